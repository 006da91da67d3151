import { isLibraryEvent, isObjectEvent, type StowageEvent } from '@stowage/contracts';
import { sql, type Db } from '@stowage/event-store';

// Which libraries have changed since their last whole sync, and by whom: the source of a sync, or '' for all else.

export async function noteChanges(transaction: Db, events: StowageEvent[]): Promise<void> {
  const changes = events.filter(
    (event) => isObjectEvent(event) || isLibraryEvent(event) || event.type.startsWith('stowage.message'),
  );
  if (changes.length === 0) return;
  await sql`
    INSERT INTO changed_library
    SELECT DISTINCT * FROM unnest(${changes.map(({ partitionkey }) => partitionkey)}::text[], ${changes.map(({ syncsource = '' }) => syncsource)}::text[])
    ORDER BY 1, 2 ON CONFLICT DO NOTHING`.rows(transaction);
}

/** Call it before the libraries are read, so that no change falls between. */
export async function forgetChanges(db: Db, libraries: string[]): Promise<void> {
  await sql`DELETE FROM changed_library WHERE library = ANY(${libraries})`.rows(db);
}

export async function wereChangedByOthers(db: Db, libraries: string[], source: string): Promise<boolean> {
  return (
    (
      await sql`SELECT FROM changed_library WHERE library = ANY(${libraries}) AND changed_by <> ${source} LIMIT 1`.rows(
        db,
      )
    ).length > 0
  );
}
