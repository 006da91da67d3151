import { sqlMigration } from '@stowage/event-store';
import type { Analysis, NameUses, Reference } from '@stowage/natural';
import { EntitySchema } from 'typeorm';

/** An object that has XRef data. `type` is an XRef type letter. */
export interface XrefEntry {
  library: string;
  name: string;
  type: string;
  hash: string;
  language?: string | null;
  user: string;
  terminal?: string | null;
  at: string;
}

/** An analysis, shared by all objects whose result is the same. It is kept in parts, as few reads need all. */
export interface XrefData {
  hash: string;
  refs: Reference[];
  variables: NameUses[];
  fields: NameUses[];
  details: Omit<Analysis, 'references' | 'variables' | 'fields'>;
}

/** A name other than the object's own by which it is invoked. */
export interface SubName {
  hash: string;
  role: 'external' | 'member' | 'entry';
  name: string;
}

export interface Call {
  hash: string;
  target: string;
  via: string;
  possible: boolean;
  targetType: string;
  lines: number[];
}

const key = { type: 'text', primary: true } as const;
const [text, optionalText, json] = [
  { type: 'text' },
  { type: 'text', nullable: true },
  { type: 'json' },
] as const;

export const XrefEntryEntity = new EntitySchema<XrefEntry>({
  name: 'xref_entry',
  columns: {
    library: key,
    name: key,
    type: text,
    hash: text,
    language: optionalText,
    user: text,
    terminal: optionalText,
    at: text,
  },
});

export const XrefDataEntity = new EntitySchema<
  Omit<XrefData, 'variables'> & { variables: string; hasKeys?: true }
>({
  name: 'xref_data',
  columns: {
    hash: key,
    refs: json,
    variables: text,
    fields: json,
    details: json,
    hasKeys: { type: 'boolean', name: 'has_keys', nullable: true },
  },
});

export const SubNameEntity = new EntitySchema<SubName>({
  name: 'sub_name',
  columns: { hash: key, role: key, name: key },
});

export const CallEntity = new EntitySchema<Call>({
  name: 'invocation',
  columns: {
    hash: key,
    target: key,
    via: key,
    possible: { type: 'boolean', primary: true },
    targetType: { type: 'text', name: 'target_type' },
    lines: json,
  },
});

export const XrefProgressEntity = new EntitySchema<{
  source: string;
  position: number;
  stopped?: string[] | null;
}>({
  name: 'xref_progress',
  columns: { source: key, position: { type: 'bigint' }, stopped: { type: 'json', nullable: true } },
});

export const xrefEntities = [XrefEntryEntity, XrefDataEntity, SubNameEntity, CallEntity, XrefProgressEntity];

export const xrefTables = sqlMigration(
  'XrefViews1797600000051',
  `
  CREATE TABLE xref_entry (
    library text COLLATE "C",
    name text COLLATE "C",
    type text NOT NULL,
    hash text COLLATE "C" NOT NULL,
    language text,
    "user" text NOT NULL,
    terminal text,
    at text NOT NULL,
    PRIMARY KEY (library, name)
  );
  CREATE INDEX ON xref_entry (hash);
  CREATE TABLE xref_data (
    hash text COLLATE "C" PRIMARY KEY,
    refs json NOT NULL,
    variables text NOT NULL,
    fields json NOT NULL,
    details json NOT NULL
  );
  ALTER TABLE xref_data ALTER refs SET STORAGE EXTERNAL, ALTER variables SET STORAGE EXTERNAL,
    ALTER fields SET STORAGE EXTERNAL, ALTER details SET STORAGE EXTERNAL;
  CREATE TABLE sub_name (hash text COLLATE "C", role text, name text COLLATE "C", PRIMARY KEY (hash, role, name));
  CREATE INDEX ON sub_name (name);
  CREATE TABLE invocation (
    hash text COLLATE "C",
    target text COLLATE "C",
    via text COLLATE "C",
    possible boolean,
    target_type text NOT NULL,
    lines json NOT NULL,
    PRIMARY KEY (hash, target, via, possible)
  );
  CREATE INDEX ON invocation (target);
  CREATE TABLE xref_progress (source text PRIMARY KEY, position bigint NOT NULL);
  `,
);

export const stoppedColumn = sqlMigration(
  'XrefStopped1797600000054',
  'ALTER TABLE xref_progress ADD stopped json',
);
