import type { InputOf, Page, Program } from '@stowage/contracts';
import { FOREIGN_LIBRARY_NAMES } from '@stowage/contracts';
import { sql } from '@stowage/event-store';
import { readCursor, toPage } from '@stowage/platform';
import type { Scope } from '../scope/scope';
import { isOneName, rangeCondition } from './names';
import { asProgram } from './resolver';

type Query = Pick<InputOf<'listCalls'>['query'], 'direction' | 'name' | 'type' | 'cursor' | 'limit'>;

/**
 * Top-down, a listing starts at objects of the current library. Bottom-up it also starts at what
 * they call: objects of other libraries, and names that may be found nowhere.
 */
export async function startingObjects(
  { db, library: current, order }: Scope,
  query: Query,
): Promise<Page<Program>> {
  const structure = [...order, ...FOREIGN_LIBRARY_NAMES];
  const [name, library, type] = readCursor(query.cursor, ['', '', '']);
  const inRange = rangeCondition(sql`name`, query.name);
  const entries = sql`SELECT library, name, type, language FROM xref_entry`;
  const candidates =
    query.direction === 'using'
      ? sql`${entries} WHERE library = ${current} AND ${inRange}`
      : sql`${entries} WHERE library = ANY(${structure}) AND ${inRange}
          UNION ${entries} WHERE library = ANY(${structure}) AND hash IN (
            SELECT hash FROM sub_name WHERE role <> 'member' AND name = ${query.name.toUpperCase()})
          UNION (SELECT NULL, target, '?', NULL FROM xref_entry JOIN invocation USING (hash)
            WHERE library = ${current} AND ${rangeCondition(sql`target`, query.name)}
              AND ${query.type && query.type !== '?' ? sql`target_type = ${query.type}` : sql`true`}
            LIMIT ${isOneName(query.name) ? 1 : null})`;
  const rows = await sql`
    SELECT * FROM (${candidates}) candidate
    WHERE ${query.type ? sql`(type = ${query.type} OR library IS NULL)` : sql`true`}
      AND (name, coalesce(library, ''), type) > (${name}, ${library}, ${type})
    ORDER BY name, coalesce(library, ''), type LIMIT ${query.limit + 1}`.rows<Program>(db);
  return toPage(rows.map(asProgram), query.limit, (row) => [row.name, row.library ?? '', row.type]);
}
