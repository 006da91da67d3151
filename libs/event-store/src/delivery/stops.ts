import { Problem, type ConsumerStop, type SkippedEvent, type StowageEvent } from '@stowage/contracts';
import type { Db } from '../database/db';
import { sqlMigration } from '../database/migration';
import { sql } from '../database/sql';
import { readCheckpoint } from './checkpoints';

/** A library whose events a consumer holds back, from a position on. */
export interface Stop extends Omit<ConsumerStop, 'held' | 'type' | 'subject'> {
  consumer: string;
  /** Who has asked to skip the event at the position. */
  skippedBy?: string | null;
}

export const stopTables = sqlMigration(
  'Stops1797600000002',
  `
  ALTER TABLE checkpoint ADD event_id text, ADD fault text, ADD is_diverged boolean NOT NULL DEFAULT false;
  CREATE TABLE stop (
    consumer text, library text, position bigint NOT NULL, error text NOT NULL, waits_for text,
    since text NOT NULL, is_released boolean NOT NULL, skipped_by text,
    PRIMARY KEY (consumer, library)
  );
  CREATE TABLE held_event (
    consumer text, position bigint, library text NOT NULL, body text NOT NULL,
    PRIMARY KEY (consumer, position)
  );
  CREATE INDEX ON held_event (consumer, library, position);
  CREATE TABLE attempt (consumer text, position bigint, count integer NOT NULL, PRIMARY KEY (consumer, position));
  CREATE TABLE skipped_event (
    consumer text NOT NULL, position bigint NOT NULL, library text NOT NULL, error text NOT NULL,
    actor text NOT NULL, at text NOT NULL
  );
  `,
);

export async function readStops(db: Db, consumer?: string): Promise<Stop[]> {
  const rows = await sql`
    SELECT consumer, library, position, error, waits_for AS "waitsFor", since, is_released AS "isReleased", skipped_by AS "skippedBy"
    FROM stop WHERE ${consumer ? sql`consumer = ${consumer}` : sql`true`} ORDER BY position, library`.rows<Stop>(
    db,
  );
  return rows.map((row) => ({ ...row, waitsFor: row.waitsFor ?? undefined }));
}

export async function describeStop(
  db: Db,
  { consumer, library, position, error, waitsFor, since, isReleased }: Stop,
): Promise<ConsumerStop> {
  const [row] = await sql`
    SELECT count(*) AS held, min(body) FILTER (WHERE position = ${position}) AS body
    FROM held_event WHERE consumer = ${consumer} AND library = ${library}`.rows<{
    held: number;
    body: string | null;
  }>(db);
  const { type = '', subject = '' } = JSON.parse(row!.body ?? '{}') as Partial<StowageEvent>;
  return { library, position, type, subject, error, waitsFor, since, isReleased, held: row!.held };
}

export async function saveStop(
  db: Db,
  { consumer, library, position, error, waitsFor, since, isReleased }: Stop,
): Promise<void> {
  await sql`
    INSERT INTO stop VALUES (${consumer}, ${library}, ${position}, ${error}, ${waitsFor ?? null}, ${since}, ${isReleased})
    ON CONFLICT (consumer, library) DO UPDATE SET (position, error, waits_for, since, is_released, skipped_by) =
      (excluded.position, excluded.error, excluded.waits_for, excluded.since, excluded.is_released, NULL)`.rows(
    db,
  );
}

/**
 * Lets a stopped library go on, with those that wait for it. It takes the consumer's turn, or it could
 * miss a library that is just being stopped, or skip the event after the one that was meant.
 */
export async function releaseStop(
  transaction: Db,
  consumer: string,
  library: string,
  skip?: { position: number; actor: string },
): Promise<void> {
  await readCheckpoint(transaction, consumer, 'FOR UPDATE');
  const stop = await requireReleasable(transaction, consumer, library, skip?.position);
  await sql`
    UPDATE stop SET is_released = true, skipped_by = CASE WHEN library = ${stop.library} THEN ${skip?.actor ?? null} END
    WHERE consumer = ${consumer} AND ${stop.library} IN (library, waits_for)`.rows(transaction);
  await sql`DELETE FROM attempt WHERE consumer = ${consumer} AND position = ${stop.position}`.rows(
    transaction,
  );
}

export async function requireReleasable(
  db: Db,
  consumer: string,
  library: string,
  skipped?: number,
): Promise<Stop> {
  const stops = await readStops(db, consumer);
  const stop = stopOf(stops, library);
  if (!stop) throw new Problem('not-found', `The consumer ${consumer} has not stopped ${library}`);
  if (stop.waitsFor && stops.some((each) => each.library === stop.waitsFor && !each.waitsFor))
    throw new Problem('conflict', `${library} waits for ${stop.waitsFor}, and goes on with it`);
  if (skipped !== undefined && skipped !== stop.position)
    throw new Problem('conflict', `${library} is stopped at event ${stop.position}, not at ${skipped}`);
  return stop;
}

export const stopOf = (stops: Stop[], library: string) =>
  stops.find((stop) => stop.library.toUpperCase() === library.toUpperCase());

export async function holdEvents(db: Db, consumer: string, events: StowageEvent[]): Promise<void> {
  if (events.length === 0) return;
  await sql`
    INSERT INTO held_event SELECT ${consumer}, * FROM unnest(
      ${events.map((event) => event.position)}::bigint[],
      ${events.map((event) => event.partitionkey)}::text[],
      ${events.map((event) => JSON.stringify(event))}::text[])
    ON CONFLICT DO NOTHING`.rows(db);
}

/** A consumer that is reading the log again has to reach them first. */
export async function releasedEvents(db: Db, consumer: string, limit: number): Promise<StowageEvent[]> {
  const rows = await sql`
    SELECT body FROM held_event JOIN stop USING (consumer, library) JOIN checkpoint USING (consumer)
    WHERE consumer = ${consumer} AND is_released AND held_event.position <= checkpoint.position
    ORDER BY held_event.position LIMIT ${limit}`.rows<{ body: string }>(db);
  return rows.map(({ body }) => JSON.parse(body) as StowageEvent);
}

/** Moves each stop to the next event that it holds, and ends those that hold none. */
export async function letGo(db: Db, consumer: string, events: StowageEvent[]): Promise<void> {
  const next = sql`(SELECT min(position) FROM held_event WHERE (consumer, library) = (stop.consumer, stop.library))`;
  await sql`DELETE FROM held_event WHERE consumer = ${consumer} AND position = ANY(${events.map((event) => event.position)})`.rows(
    db,
  );
  await sql`DELETE FROM stop WHERE consumer = ${consumer} AND ${next} IS NULL`.rows(db);
  await sql`UPDATE stop SET position = ${next}, skipped_by = NULL WHERE consumer = ${consumer} AND position < ${next}`.rows(
    db,
  );
}

export async function noteSkipped(
  db: Db,
  { consumer, position, library, error, skippedBy }: Stop,
): Promise<void> {
  await sql`INSERT INTO skipped_event VALUES (${consumer}, ${position}, ${library}, ${error}, ${skippedBy}, ${new Date().toISOString()})`.rows(
    db,
  );
}

export function readSkipped(db: Db, consumer: string): Promise<SkippedEvent[]> {
  return sql`SELECT position, library, error, actor, at FROM skipped_event WHERE consumer = ${consumer} ORDER BY at`.rows(
    db,
  );
}
