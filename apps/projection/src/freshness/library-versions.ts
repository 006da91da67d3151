import type { StowageEvent } from '@stowage/contracts';
import { sql, sqlMigration, upsertAll, type Db } from '@stowage/event-store';
import { LRUCache } from 'lru-cache';
import { EntitySchema } from 'typeorm';

const REMEMBERED = 10_000;
/** During an upgrade, a replica of an older release changes libraries without recording a version. */
const KEPT_MS = 60_000;

/** A library's version is the last event by which a view changed it. Unlike a position, its ID is never used again after a restore. */
export const LibraryVersionEntity = new EntitySchema<{ library: string; view: string; event: string }>({
  name: 'library_stamp',
  columns: {
    library: { type: 'text', primary: true },
    view: { type: 'text', primary: true },
    event: { type: 'text' },
  },
});

export const libraryVersionTable = sqlMigration(
  'LibraryStamps1797600000062',
  'CREATE TABLE library_stamp (library text COLLATE "C", view text, event text NOT NULL, PRIMARY KEY (library, view))',
);

export function recordVersions(
  transaction: Db,
  view: 'objects' | 'xref',
  events: StowageEvent[],
): Promise<void> {
  const versions = events.map(({ partitionkey, id }) => ({ library: partitionkey, view, event: id }));
  return upsertAll(transaction, LibraryVersionEntity, versions);
}

/** Keeps what takes reading all of a library's objects or XRef entries, until they change. Call it in a snapshot. */
export function keptUntilChanged<Value extends object | number>(
  compute: (db: Db, library: string) => Promise<Value>,
): (db: Db, libraries: string[]) => Promise<Value[]> {
  const kept = new LRUCache<string, Value>({ max: REMEMBERED, ttl: KEPT_MS });
  return async (db, libraries) => {
    const current = await sql`
      SELECT library, (SELECT string_agg(event, ' ' ORDER BY view) FROM library_stamp WHERE library = wanted.library) AS version
      FROM unnest(${libraries}::text[]) WITH ORDINALITY AS wanted (library, place) ORDER BY place`.rows<{
      library: string;
      version: string | null;
    }>(db);
    const values: Value[] = [];
    for (const { library, version } of current) {
      let value = version === null ? undefined : kept.get(version);
      if (value === undefined) {
        value = await compute(db, library);
        if (version !== null) kept.set(version, value);
      }
      values.push(value);
    }
    return values;
  };
}
