import { Access, Problem, type AsOf, type LibrarySummary } from '@stowage/contracts';
import { groupBy } from '@stowage/dictionary';
import { libraryMatches, readable } from '@stowage/directory';
import { sql, type Db, type Sql } from '@stowage/event-store';
import { namespaceOf, type Namespace, type ObjectType } from '@stowage/natural';
import { keptUntilChanged } from '../freshness/library-versions';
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
  const names = rows.map(({ name }) => name);
  const counts = await (asOf === undefined ? presentCounts(db, names) : countTypes(db, names, asOf));
  return rows.map(({ name, steplibs, security, locked, messages }, index) => ({
    name,
    steplibs,
    security: security ?? undefined,
    locked: locked ?? undefined,
    ...totalsOf(counts[index]!.filter(({ type }) => access.allows('read', name, type))),
    messages,
  }));
}

interface TypeCount {
  type: ObjectType;
  count: number;
}

/** In the order of the libraries. */
async function countTypes(db: Db, libraries: string[], asOf?: AsOf): Promise<TypeCount[][]> {
  const rows = await sql`
    SELECT library, type, count(*) FROM (${objectsAsOf(sql`library = ANY(${libraries})`, asOf)}) own
    GROUP BY library, type ORDER BY type`.rows<TypeCount & { library: string }>(db);
  const counts = groupBy(rows, ({ library }) => library);
  return libraries.map((library) => counts.get(library) ?? []);
}
const presentCounts = keptUntilChanged(async (db, library) => (await countTypes(db, [library])).flat());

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
