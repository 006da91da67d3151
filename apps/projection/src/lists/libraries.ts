import { Access, Problem, type AsOf, type LibrarySummary } from '@stowage/contracts';
import { libraryMatches, readable } from '@stowage/directory';
import { sql, type Db, type Sql } from '@stowage/event-store';
import { namespaceOf, type Namespace, type ObjectType } from '@stowage/natural';
import { keptUntilChanged } from '../freshness/library-stamps';
import { messagesAsOf, objectsAsOf, requirePast, stateAsOf } from '../history/as-of';

/** The tables that a list of libraries reads, as they are or as they were. */
function tablesAsOf(asOf: AsOf | undefined): Sql {
  if (asOf === undefined) return sql``;
  return sql`WITH
    library AS (
      SELECT name, data -> 'steplibs' AS steplibs, data -> 'security' AS security, (data ->> 'locked')::boolean AS locked
      FROM (${stateAsOf(sql`namespace = 'library'`, asOf)}) past),
    message_key AS (${messagesAsOf(sql`true`, asOf)})`;
}

/** A library exists once it has been given objects, steplibs or messages. */
const known = (name: Sql, after = '') => sql`
  SELECT name FROM (SELECT name FROM library UNION SELECT library FROM message_key) known
  WHERE ${name} AND name > ${after} ORDER BY name`;

export async function selectLibraries(
  db: Db,
  access: Access,
  range: string,
  after: string,
  limit: number,
  asOf?: AsOf,
): Promise<LibrarySummary[]> {
  await requirePast(db, asOf);
  const rows = await sql`
    ${tablesAsOf(asOf)}
    SELECT name, coalesce(steplibs, '[]') AS steplibs, security, locked,
      (SELECT count(*) FROM message_key WHERE library = page.name AND ${readable(access, sql`library`, sql`'message'`)}) AS messages
    FROM (${known(sql`${libraryMatches(sql`name`, range)} AND ${readable(access, sql`name`)}`, after)} LIMIT ${limit}) page
    LEFT JOIN library USING (name)
    ORDER BY name`.rows<LibrarySummary>(db);
  const counts =
    asOf === undefined
      ? await presentCounts(
          db,
          rows.map(({ name }) => name),
        )
      : [];
  const summaries: LibrarySummary[] = [];
  for (const [index, { name, steplibs, security, locked, messages }] of rows.entries()) {
    const shown = (counts[index] ?? (await countTypes(db, name, asOf))).filter(({ type }) =>
      access.allows('read', name, type),
    );
    summaries.push({
      name,
      steplibs,
      security: security ?? undefined,
      locked: locked ?? undefined,
      ...totalsOf(shown),
      messages,
    });
  }
  return summaries;
}

interface TypeCount {
  type: ObjectType;
  count: number;
}

const countTypes = (db: Db, library: string, asOf?: AsOf) =>
  sql`SELECT type, count(*) FROM (${objectsAsOf(sql`library = ${library}`, asOf)}) own GROUP BY type ORDER BY type`.rows<TypeCount>(
    db,
  );
const presentCounts = keptUntilChanged(countTypes);

const TOTAL_OF: Partial<Record<Namespace, 'objects' | 'resources'>> = {
  object: 'objects',
  ddm: 'objects',
  resource: 'resources',
};

function totalsOf(counts: TypeCount[]) {
  const totals = {
    objects: 0,
    types: Object.fromEntries(counts.map(({ type, count }) => [type, count])),
    resources: 0,
    others: 0,
  };
  for (const { type, count } of counts) totals[TOTAL_OF[namespaceOf(type)] ?? 'others'] += count;
  return totals;
}

/** An empty answer about a mistyped library would pass for a fact. */
export async function requireLibrary(db: Db, name: string): Promise<void> {
  const found = await known(sql`name = ${name}`).rows(db);
  if (found.length === 0) throw new Problem('not-found', `There is no library ${name}`);
}
