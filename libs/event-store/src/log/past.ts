import { Problem, type AsOf, type StowageEvent } from '@stowage/contracts';
import type { Db } from '../database/db';
import { Sql, sql } from '../database/sql';

/** What one command did to one subject, and what has become of it. */
export interface Change {
  before?: StowageEvent;
  after: StowageEvent;
  current: StowageEvent;
  /** Whatever was done to the subject since has been undone. */
  stands: boolean;
}

const parse = (body: string) => JSON.parse(body) as StowageEvent;

export async function changesOf(db: Db, commandId: string): Promise<Change[]> {
  const latest = (condition: Sql) =>
    sql`(SELECT body FROM event WHERE subject = own.subject AND ${condition} ORDER BY position DESC LIMIT 1)`;
  const rows = await sql`
    SELECT ${latest(sql`position < own.first`)} AS before, ${latest(sql`position = own.last`)} AS after,
      ${latest(sql`position > own.last`)} AS later,
      (SELECT json_agg(json_build_array(command_id, undoes) ORDER BY position) FROM event WHERE subject = own.subject) AS writes
    FROM (SELECT subject, min(position) AS first, max(position) AS last FROM event
          WHERE command_id = ${commandId} GROUP BY subject) own
    ORDER BY own.first`.rows<{ before: string | null; after: string; later: string | null; writes: Write[] }>(
    db,
  );
  return rows.map(({ before, after, later, writes }) => ({
    before: before ? parse(before) : undefined,
    after: parse(after),
    current: parse(later ?? after),
    stands: !later || stillStands(writes, commandId),
  }));
}

type Write = [commandId: string, undoes: string | null];

/** Follows whose work the subject shows: an undo brings back that of the writer before the undone command. */
function stillStands(writes: Write[], commandId: string): boolean {
  const writerBefore = new Map<string, string | undefined>();
  let writer: string | undefined;
  let leftByCommand: string | undefined;
  for (const [id, undoes] of writes) {
    if (!writerBefore.has(id)) writerBefore.set(id, writer);
    writer = undoes && writerBefore.has(undoes) ? writerBefore.get(undoes) : id;
    if (id === commandId) leftByCommand = writer;
  }
  return writer === leftByCommand;
}

/** For a table with the columns `position` and `time`. */
export function reachedBy(asOf: AsOf | undefined): Sql {
  if (asOf === undefined) return sql`true`;
  return typeof asOf === 'number' ? sql`position <= ${asOf}` : sql`time <= ${asOf}`;
}

/** A date without its hyphens would otherwise pass for a position, and show the present. */
export function requireReached(asOf: AsOf | undefined, lastPosition: number): void {
  if (typeof asOf !== 'number' || asOf <= lastPosition) return;
  throw new Problem(
    'invalid-request',
    `The log ends at position ${lastPosition}, before ${asOf}. A date is written like 2026-03-01`,
  );
}

/** The last event, by then, of each subject that meets the condition. */
export async function eventsAsOf(db: Db, subjects: Sql, asOf: AsOf): Promise<StowageEvent[]> {
  const [head] = await sql`SELECT position FROM log_head`.rows<{ position: number }>(db);
  requireReached(asOf, head!.position);
  const rows = await sql`
    SELECT DISTINCT ON (subject) body FROM event WHERE ${subjects} AND ${reachedBy(asOf)}
    ORDER BY subject, position DESC`.rows<{ body: string }>(db);
  return rows.map(({ body }) => parse(body));
}

/** Every event of these subjects, in log order. */
export async function eventsOfSubjects(db: Db, subjects: string[]): Promise<StowageEvent[]> {
  if (subjects.length === 0) return [];
  const rows = await sql`SELECT body FROM event WHERE subject = ANY(${subjects}) ORDER BY position`.rows<{
    body: string;
  }>(db);
  return rows.map(({ body }) => parse(body));
}
