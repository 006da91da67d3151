import { randomUUID } from 'node:crypto';
import {
  checkpointTable,
  Commands,
  ContentStore,
  Database,
  EventLog,
  logTables,
  replay,
  sqlMigration,
  stopTables,
  upsertAll,
} from '@stowage/event-store';
import { pino } from 'pino';
import { EntitySchema } from 'typeorm';

export const silent = pino({ level: 'silent' });
export const anna = { actor: 'ANNA', cause: 'test' };

export const Steplibs = new EntitySchema({
  name: 'steplibs',
  columns: { library: { type: 'text', primary: true }, steplibs: { type: 'json' } },
});
const fold = (transaction, events) =>
  upsertAll(
    transaction,
    Steplibs,
    events.map((event) => event.data),
  );

export const changed = (library, steplibs = []) => ({
  type: 'stowage.library.changed.v1',
  subject: library,
  partitionKey: library,
  data: { library, steplibs },
});

/** The storage of a small service that keeps steplibs, and notes in `seen` what it consumes. */
export async function openStore(url, name = 'objects', moreMigrations = []) {
  const seen = sqlMigration(
    'Seen1797600000100',
    'CREATE TABLE seen (turn serial, position int, library text)',
  );
  const state = sqlMigration(
    'State1797600000101',
    'CREATE TABLE steplibs (library text PRIMARY KEY, steplibs json)',
  );
  const database = new Database(
    url,
    {
      name,
      migrations: [logTables, checkpointTable, stopTables, seen, ...moreMigrations],
      derived: {
        entities: [Steplibs],
        migrations: [state],
        refill: (transaction) => replay(transaction, fold),
      },
    },
    silent,
  );
  await database.open().catch(async (error) => {
    await database.close();
    throw error;
  });
  const log = new EventLog(database, fold);
  const commit = (decide) =>
    database.transaction((transaction) =>
      log.commit(transaction, { ...anna, commandId: randomUUID() }, decide),
    );
  return {
    database,
    log,
    commit,
    commands: new Commands(database, log),
    contents: new ContentStore(database),
    append: (...events) => commit(async () => ({ events, reply: null })),
    query: (text) => database.pool.query(text),
  };
}

export const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
