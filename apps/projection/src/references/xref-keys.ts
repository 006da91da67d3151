import { sql, sqlMigration, type Sql } from '@stowage/event-store';
import { splitLibrary, type Analysis } from '@stowage/natural';
import { EntitySchema } from 'typeorm';

/** Finds the analyses that use a DDM, or take something from a library other than their own. */
export const XrefKeyEntity = new EntitySchema<{ key: string; hash: string }>({
  name: 'xref_key',
  columns: { key: { type: 'text', primary: true }, hash: { type: 'text', primary: true } },
});

export const xrefKeyTable = sqlMigration(
  'XrefKeys1797600000063',
  `
  CREATE TABLE xref_key (key text COLLATE "C", hash text COLLATE "C", PRIMARY KEY (key, hash));
  ALTER TABLE xref_data ADD has_keys boolean;
  CREATE INDEX ON xref_data (hash) WHERE has_keys IS NULL;
  `,
);

/** A cut key finds more than was asked for, which is harmless. */
const MAX_NAME = 64;
const keyOf = (kind: 'ddm' | 'from', name: string) =>
  `${kind} ${name.toUpperCase().slice(0, MAX_NAME).replaceAll('\0', '').toWellFormed()}`;

/** `json` is the whole analysis, whose variables are not parsed. */
export function xrefKeysOf({ references, fields = [] }: Analysis, json: string): string[] {
  const ddms = [
    ...references.flatMap(({ kind, target }) => (kind === 'view' ? target : [])),
    ...fields.map(({ name }) => name),
  ];
  const libraries = [...json.matchAll(/"library":"([^":]+)/g)].map(([, name]) => name!);
  return [
    ...new Set([...ddms.map((name) => keyOf('ddm', name)), ...libraries.map((name) => keyOf('from', name))]),
  ];
}

/** During an upgrade, a replica of an older release stores analyses without keys. Those could have any. */
const hashesWith = (key: string) =>
  sql`SELECT hash FROM xref_key WHERE key = ${key} UNION ALL SELECT hash FROM xref_data WHERE has_keys IS NULL`;

/** As an array, the hashes are looked up. As a join, the whole library would be read. */
export const usesDdm = (name: string): Sql => sql`hash = ANY(ARRAY(${hashesWith(keyOf('ddm', name))}))`;

/** The entries of these libraries, and those anywhere that took something from a library of this name. */
export function inOrTakingFrom(libraries: string[], provider: string): Sql {
  const takes = sql`hash IN (${hashesWith(keyOf('from', splitLibrary(provider).name))})`;
  // The OR alone would read every entry of the estate.
  return sql`library = ANY(${libraries}::text[] || ARRAY(SELECT DISTINCT library FROM xref_entry WHERE ${takes}))
    AND (library = ANY(${libraries}) OR ${takes})`;
}
