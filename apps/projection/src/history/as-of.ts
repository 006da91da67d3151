import type { AsOf } from '@stowage/contracts';
import { reachedBy, readCheckpoints, requireReached, sql, type Db, type Sql } from '@stowage/event-store';

/** The last change, by then, of each thing that meets the condition, if it left something. */
export function stateAsOf(condition: Sql, asOf: AsOf | undefined): Sql {
  return sql`
    SELECT * FROM (
      SELECT DISTINCT ON (library, name, namespace) * FROM history WHERE ${condition} AND ${reachedBy(asOf)}
      ORDER BY library, name, namespace, position DESC
    ) latest WHERE "exists"`;
}

/** Rows like those of the table `object`. */
export function objectsAsOf(libraries: Sql, asOf: AsOf | undefined): Sql {
  if (asOf === undefined) return sql`SELECT * FROM object WHERE ${libraries}`;
  return sql`
    SELECT library, name, namespace, type, position AS version, command_id,
      CASE WHEN data ->> 'saved' IS NOT NULL THEN data -> 'saved' END AS saved,
      CASE WHEN data ->> 'cataloged' IS NOT NULL THEN data -> 'cataloged' END AS cataloged
    FROM (${stateAsOf(sql`${libraries} AND namespace NOT IN ('library', 'message', 'dictionary')`, asOf)}) past`;
}

/** A position counts object events, so messages are taken as of that event's time. */
export function messagesAsOf(libraries: Sql, asOf: AsOf | undefined): Sql {
  const timeOfPosition = sql`(SELECT time FROM history WHERE log = 'objects' AND position <= ${asOf} ORDER BY position DESC LIMIT 1)`;
  const condition = sql`${libraries} AND namespace = 'message'`;
  return typeof asOf === 'number'
    ? stateAsOf(sql`${condition} AND time <= ${timeOfPosition}`, undefined)
    : stateAsOf(condition, asOf);
}

export async function requirePast(db: Db, asOf: AsOf | undefined): Promise<void> {
  if (typeof asOf !== 'number') return;
  requireReached(
    asOf,
    (await readCheckpoints(db)).find(({ consumer }) => consumer === 'history')?.position ?? 0,
  );
}
