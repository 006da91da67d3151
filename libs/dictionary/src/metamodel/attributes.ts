import type { AttributeModel } from '@stowage/contracts';
import {
  each,
  fileNumber,
  flag,
  flags,
  line,
  list,
  name,
  number,
  oneOf,
  pointer,
  refersTo,
  text,
  word,
} from './kinds';

const storagespace = refersTo('SC', 'Uses storagespace');
const ofProgramType = (...types: string[]) => ({ offeredIf: { type: types } });

export const SQL_VIEW_TYPES = ['B', 'E', 'YV'];
export const SQL_FILE_TYPES = ['D', ...SQL_VIEW_TYPES];
export const STANDARD_FILE = 'Z';

export const DATABASE = {
  ...each(
    { byRename: true },
    { type: oneOf('A D I P'), dbid: fileNumber, 'run-mode': oneOf('I L V'), 'vista-only': flag },
  ),
  sizes: { ...list, shownBy: 'ADA-SIZE' },
  vista: { ...list, offeredIf: { type: ['A'], 'run-mode': ['V'] } },
};

export const DATASPACE = {
  tablespace: name,
  partitions: number(0, 4096),
  'buffer-pool': word(8),
  locksize: oneOf('ANY PAGE ROW TABLE TABLESPACE LOB'),
  lockmax: number(),
  maxrows: number(1, 255),
  ccsid: word(8),
  ...flags('close lockpart member-cluster'),
  storagespace,
};

export const FIELD: Record<string, AttributeModel> = {
  type: oneOf('GR MU PE DV'),
  level: number(1, 9),
  format: word(2),
  length: number(),
  decimals: number(0, 29),
  occurrences: number(0, 65_534),
  descriptor: word(1),
  unique: flag,
  'short-name': { ...line, max: 2 },
  suppression: word(1),
  remark: line,
  'access-level': number(0, 15),
  'update-level': number(0, 15),
  vsam: line,
  synonyms: { ...list, pattern: '^\\w+:\\S+$', shownBy: 'SYNONYMS' },
  ...each({ shownBy: 'NAT-OPTIONS' }, { header1: line, header2: line, header3: line, 'edit-mask': line }),
  'standard-file': refersTo('FI', 'Has its standard in'),
  'standard-field': refersTo('EL', 'Is coupled to', 'standard-file'),
  'non-standard': flag,
  sources: { ...list, shownBy: 'COMPONENTS' },
  expression: { ...text, offeredIf: { type: ['DV'] }, shownBy: 'EXPRESSION' },
  ...each(
    { shownBy: '3GL-SPEC' },
    {
      ...flags('structure justify synchronized'),
      'initial-value': line,
      'indexed-by': name,
      'depending-on': name,
      conditions: { ...list, pattern: '^\\S+ +\\S.*$' },
      redefinition: { ...list, pattern: '^\\S+ +[ABINP]\\d+(\\.\\d+)?$' },
    },
  ),
  storagespace,
};

export const FILE = {
  ...each(
    { byRename: true },
    {
      type: oneOf('A B C D E S U V YV Z'),
      fnr: fileNumber,
      master: refersTo('FI', 'Is a view of'),
      distribution: word(1),
      'sql-usage': flag,
    },
  ),
  dbid: fileNumber,
  'external-name': line,
  'default-sequence': word(2),
  adabas: { ...list, shownBy: 'ADA-ATTR' },
  vista: list,
  subquery: { ...text, offeredIf: { type: SQL_VIEW_TYPES }, shownBy: 'SUBQUERY' },
  'check-expression': { ...text, shownBy: 'CHECK-EXP' },
  'fields-modified': { ...line, isInternal: true },
};

export const RELATION = {
  file1: refersTo('FI', 'Relates'),
  field1: refersTo('EL', 'Relates by', 'file1'),
  file2: refersTo('FI', 'Relates'),
  field2: refersTo('EL', 'Relates by', 'file2'),
  cardinality: oneOf('1:1 1:N N:1 N:M'),
};

export const PROGRAM = {
  ...pointer,
  member: name,
  type: oneOf('P N M H C L T E R I S G A K V U'),
  language: word(2),
  mode: oneOf('S R'),
  function: word(253),
  'load-library': line,
  entries: { ...word(10_000), shownBy: 'ENTRY-POINTS' },
  procedure: { ...text, offeredIf: { type: ['R'], language: ['S'] }, shownBy: 'PROCEDURE-CODE' },
  ...each(ofProgramType('K'), { 'class-name': line, guid: word(38), version: number() }),
  ...each(ofProgramType('V'), { 'file-name': line }),
  ...each(ofProgramType('R', 'U'), {
    collection: flag,
    'collection-id': name,
    'wlm-environment': name,
    asutime: number(),
    'run-options': line,
    security: oneOf('D F U'),
    'program-type': oneOf('M S'),
    'sql-data': oneOf('N R S M'),
    ...flags('deterministic null-input db-info stay-resident fenced'),
  }),
  ...each(ofProgramType('R'), {
    'result-sets': number(0, 32_767),
    'parameter-style': oneOf('D G N J'),
    'commit-on-return': flag,
  }),
  ...each(ofProgramType('U'), {
    'function-type': oneOf('S T'),
    'specific-name': name,
    scratchpad: number(),
    cardinality: number(),
    ...flags('external-action final-call allow-parallel'),
  }),
};

export const VERIFICATION = {
  status: { ...oneOf('D C F A N S'), byRename: true },
  format: oneOf('A B D L N K'),
  'compatible-formats': word(8),
  type: oneOf('E G L N R I T B U'),
  values: list,
  rule: { ...text, shownBy: 'RULE' },
};
