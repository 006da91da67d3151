import {
  entryName,
  isDictionaryEvent,
  keyOfRow,
  type DictionaryKey,
  type DictionaryObject,
  type StowageEvent,
} from '@stowage/contracts';
import { bestHit, groupBy, pointerOf } from '@stowage/dictionary';
import { deleteAll, findAll, insertAll, sql, sqlMigration, upsertAll, type Db } from '@stowage/event-store';
import { EntitySchema } from 'typeorm';

/** Marks the type of what is in the Coordinator's staging dictionary. */
export const STAGED = '~';

interface RowKey {
  type: string;
  /** Of a field, `FILE,ID`. */
  id: string;
}

interface DictionaryRow extends RowKey {
  /** Of a program's pointer. */
  member: string | null;
  object: DictionaryObject;
}

const key = { type: 'text', primary: true } as const;

export const DictionaryEntity = new EntitySchema<DictionaryRow>({
  name: 'dictionary',
  columns: { type: key, id: key, member: { type: 'text', nullable: true }, object: { type: 'json' } },
});

/** Tells a copy in memory which objects to read again. */
const ChangeEntity = new EntitySchema<RowKey & { position: number; eventId: string }>({
  name: 'dictionary_change',
  columns: {
    position: { type: 'bigint', primary: true },
    eventId: { type: 'text', name: 'event_id' },
    type: { type: 'text' },
    id: { type: 'text' },
  },
});

export const dictionaryEntities = [DictionaryEntity, ChangeEntity];

export const dictionaryTable = sqlMigration(
  'Dictionary1797600000011',
  `
  CREATE TABLE dictionary (type text, id text COLLATE "C", member text, object json NOT NULL, PRIMARY KEY (type, id));
  CREATE INDEX ON dictionary (member);
  `,
);

export const dictionaryChangeTable = sqlMigration(
  'DictionaryChanges1797600000060',
  'CREATE TABLE dictionary_change (position bigint PRIMARY KEY, event_id text NOT NULL, type text NOT NULL, id text COLLATE "C" NOT NULL)',
);

export const rowKeyOf = (given: DictionaryKey): RowKey => ({
  type: given.type,
  id: entryName(given).slice(given.type.length + 1),
});

export async function foldDictionary(transaction: Db, events: StowageEvent[]): Promise<void> {
  const changes = events.filter(isDictionaryEvent).map(({ type: eventType, data, position, id: eventId }) => {
    const { type, id } = rowKeyOf(keyOfRow(data));
    const object = 'attributes' in data ? data : undefined;
    const member =
      (object && !eventType.includes('staged') && type === 'PR' && pointerOf(object).member) || null;
    return {
      type: eventType.includes('staged') ? STAGED + type : type,
      id,
      member,
      object,
      position,
      eventId,
    };
  });
  const latest = [...new Map(changes.map((change) => [entryName(change), change])).values()];
  await insertAll(transaction, ChangeEntity, changes);
  await upsertAll(
    transaction,
    DictionaryEntity,
    latest.flatMap(({ object, ...row }) => (object ? { ...row, object } : [])),
  );
  await deleteAll(
    transaction,
    DictionaryEntity,
    latest.filter(({ object }) => !object),
  );
}

/** Those that exist, in the order asked for. */
export async function findDictionaryObjects(
  db: Db,
  type: string,
  ids: readonly string[],
): Promise<DictionaryObject[]> {
  const rows = await findAll(
    db,
    DictionaryEntity,
    ids.map((id) => ({ type, id })),
  );
  const byId = new Map(rows.map(({ id, object }) => [id, object]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}

/** For each member of a library, the program with the fullest pointer to it; of equals, the first by ID. */
export async function findDocumentation(
  db: Db,
  library: string,
  members?: string[],
): Promise<Map<string, DictionaryObject>> {
  const rows = await sql`
    SELECT member, object FROM dictionary WHERE ${members ? sql`member = ANY(${members})` : sql`member IS NOT NULL`}
    ORDER BY id`.rows<DictionaryRow & { member: string }>(db);
  return new Map(
    [...groupBy(rows, ({ member }) => member)].flatMap(([member, own]) => {
      const program = bestHit(
        own.map(({ object }) => object),
        library,
      );
      return program ? [[member, program]] : [];
    }),
  );
}
