import type { ObjectAddress, Program } from '@stowage/contracts';
import { sql, type Db, type Sql } from '@stowage/event-store';
import type { XrefData, XrefEntry } from './xref-tables';

export type Part = Exclude<keyof XrefData, 'hash'>;
export type Analysed = Pick<XrefEntry, 'library' | 'name' | 'type'> & Omit<XrefData, 'hash'>;

const BATCH = 500;

export const PART_COLUMNS: Record<Part, Sql> = {
  refs: sql`refs`,
  variables: sql`variables`,
  fields: sql`fields`,
  details: sql`details`,
};

/** Joined freely, a condition on the parts would be tried on every analysis of the estate. OFFSET keeps them apart. */
export const ENTRIES_WITH_PARTS = sql`xref_entry, LATERAL (
  SELECT refs, variables, fields, details FROM xref_data WHERE hash = xref_entry.hash OFFSET 0) parts`;

/** Objects with parts of their analysis, by library and name. The other parts are empty. */
export function selectAnalysed(db: Db, parts: Part[], condition: Sql, limit?: number): Promise<Analysed[]> {
  const column = (part: Part) => (parts.includes(part) ? sql`${PART_COLUMNS[part]}::json` : sql`'[]'::json`);
  return sql`
    SELECT library, name, type, ${column('refs')} AS refs, ${column('variables')} AS variables,
      ${column('fields')} AS fields, ${parts.includes('details') ? sql`details` : sql`'{"diagnostics":[]}'::json`} AS details
    FROM ${ENTRIES_WITH_PARTS} WHERE ${condition}
    ORDER BY library, name LIMIT ${limit ?? null}`.rows(db);
}

/** As `selectAnalysed`, a few at a time: the analyses of a large library take hundreds of megabytes. */
export async function* analysedInBatches(db: Db, parts: Part[], condition: Sql): AsyncGenerator<Analysed[]> {
  const found = await sql`
    SELECT library, name FROM ${ENTRIES_WITH_PARTS} WHERE ${condition} ORDER BY library, name`.rows<ObjectAddress>(
    db,
  );
  for (let start = 0; start < found.length; start += BATCH)
    yield await selectAnalysed(db, parts, isOneOf(found.slice(start, start + BATCH)));
}

export const isOneOf = (programs: Pick<Program, 'library' | 'name'>[]) => sql`
  (library, name) IN (SELECT * FROM unnest(
    ${programs.map(({ library }) => library)}::text[], ${programs.map(({ name }) => name)}::text[]))`;

/** True at least where a part holds this text: it spares reading the analyses that cannot matter. */
export function mentions(part: Part, text: string): Sql {
  if (!text) return sql`true`;
  return sql`strpos(${PART_COLUMNS[part]}::text, ${text}) > 0`;
}

/** As a string stands in JSON, without its quotes. */
export const asInJson = (text: string) => JSON.stringify(text).slice(1, -1);
