import type { AssociationModel, Metamodel, TypeModel } from '@stowage/contracts';
import { DATABASE, DATASPACE, FIELD, FILE, PROGRAM, RELATION, VERIFICATION } from './attributes';
import { fileNumber, flag, line, list, name, oneOf, pointer, text, word } from './kinds';

const link = (label: string, passive: string, more?: Partial<AssociationModel>) => ({
  label,
  passive,
  ...more,
});
const PLAIN = 'ID RES OUT MODEL MODE';
const WITH_PARENT = 'ID PARENT RES OUT MODEL MODE';
const policy = oneOf('A D F');
const required = { required: true };

type Entry = Pick<TypeModel, 'word'> & Partial<TypeModel>;

const DOCUMENTATION: Record<string, Entry> = {
  DA: {
    word: 'DATABASE',
    attributes: DATABASE,
    children: {
      FI: link('Contains FI', 'Contained in DA', { attributes: { 'physical-fnr': fileNumber } }),
      DC: link('Has DC', 'Located in DA'),
      US: link('Used by US', 'Uses DA'),
    },
    parent: 'VM',
    subtype: 'type',
    positions: 'ID PARENT RES OUT TYPE DBNR MODEL MODE',
  },
  DC: {
    word: 'DATASPACE',
    attributes: DATASPACE,
    children: { FI: link('Contains FI', 'Contained in DC') },
    parent: 'DA',
  },
  EL: {
    word: 'ELEMENT',
    alias: 'FIELD',
    attributes: FIELD,
    children: { VE: link('Is verified by VE', 'Verifies EL'), TR: link('Has TR', 'Triggers EL') },
    positions: 'ID FILE RES OUT LANGUAGE TYPE MODEL MODE',
  },
  ET: { word: 'EXTRACT' },
  FI: {
    word: 'FILE',
    attributes: FILE,
    children: { EL: link('Has fields', 'Belongs to FI'), TR: link('Has TR', 'Triggers FI') },
    parent: 'DA',
    subtype: 'type',
    positions: 'ID PARENT EXTERNAL RES OUT TYPE FNR MODEL MODE',
  },
  IE: {
    word: 'INTERFACE',
    children: { MD: link('Has MD', 'Belongs to IE'), PY: link('Has PY', 'Defined in IE') },
  },
  KY: { word: 'KEYWORD' },
  LS: { word: 'LIBRARYSTRUCTURE', children: { SY: link('Searches SY', 'Contained in LS') } },
  MD: { word: 'METHOD', parent: 'IE' },
  NO: { word: 'NODE', children: { SV: link('Has SV', 'Contained in NO') }, parent: 'NW' },
  NW: {
    word: 'NETWORK',
    children: { NO: link('Has NO', 'Contained in NW'), VM: link('Has VM', 'Contained in NW') },
  },
  PG: {
    word: 'PACKAGELIST',
    attributes: { type: word(2) },
    parent: 'SY',
    subtype: 'type',
    positions: 'ID PARENT RES OUT TYPE MODEL MODE',
  },
  PR: {
    word: 'PROGRAM',
    attributes: PROGRAM,
    children: {
      PR: link('Uses PR concept.', 'Used by PR'),
      FI: link('Uses FI concept.', 'Used by PR', { attributes: { usage: word(8) } }),
      IE: link('Offers IE', 'Offered by PR', { offeredIf: { type: ['K'] } }),
    },
    parent: 'SY',
    subtype: 'type',
    positions: 'ID PARENT MEM LIB RES OUT TYPE LANGUAGE FNR DBNR MODEL MODE',
  },
  PY: { word: 'PROPERTY', parent: 'IE' },
  RL: { word: 'FILERELATION', attributes: RELATION, positions: 'ID FILE RES OUT MODEL MODE' },
  RT: { word: 'REPORTLISTING' },
  SC: { word: 'STORAGESPACE' },
  SV: { word: 'SERVER', parent: 'NO' },
  SY: {
    word: 'SYSTEM',
    attributes: { ...pointer, type: word(2), plan: name },
    children: {
      PR: link('Uses PR concept.', 'Belongs to SY'),
      PG: link('Has PG', 'Contained in SY'),
      SY: link('Has subsystem', 'Is part of SY'),
    },
    subtype: 'type',
    positions: 'ID TYPE RES MODEL OUT LIB FNR DBNR MODE',
  },
  TR: { word: 'TRIGGER', attributes: { code: text }, parent: 'FI' },
  US: { word: 'USER', attributes: { name: line }, positions: 'ID NAME RES OUT MODEL MODE' },
  VE: {
    word: 'VERIFICATION',
    attributes: VERIFICATION,
    subtype: 'type',
    positions: 'ID RES OUT STATUS FORMAT MODEL MODE',
  },
  VM: { word: 'VIRTUALMACHINE', children: { DA: link('Has DA', 'Belongs to VM') }, parent: 'NW' },
};

/** They describe the dictionary itself, and are maintained with the same functions. */
const ADMINISTRATION: Record<string, Entry> = {
  UDT: {
    word: 'OBJECTTYPE',
    attributes: { word: { ...word(32), ...required, pattern: '^[A-Z][A-Z0-9-]{2,}$' }, attributes: list },
  },
  UDA: { word: 'ASSOCIATION', attributes: { label: line, passive: line, attributes: list } },
  RMO: {
    word: 'MODEL',
    attributes: {
      type: { ...word(2), ...required },
      paths: { ...list, ...required },
      details: list,
      layout: oneOf('TREE FLAT'),
    },
  },
};

const INTERNAL: Record<string, Entry> = {
  DEF: {
    word: 'DEFAULTS',
    attributes: {
      description: policy,
      owner: policy,
      'upper-case': flag,
      'store-user': flag,
      markers: { ...line, min: 2, max: 2 },
      options: list,
    },
  },
  PRF: { word: 'PROFILE', attributes: { restrictions: list, output: list } },
  WPL: { word: 'WORKPLAN', attributes: { commands: list } },
  EXT: {
    word: 'EXTERNAL',
    attributes: {
      name: line,
      library: line,
      options: list,
      log: line,
      generated: line,
      text: { ...text, max: 500_000 },
    },
  },
};

export function typeModelOf(code: string, role: TypeModel['role'], entry: Entry): TypeModel {
  return {
    code,
    role,
    attributes: {},
    children: {},
    positions: entry.parent ? WITH_PARENT : PLAIN,
    ...entry,
  };
}

const inRole = (role: TypeModel['role'], entries: Record<string, Entry>) =>
  Object.entries(entries).map(([code, entry]) => [code, typeModelOf(code, role, entry)] as const);

/** The one table from which every standard function, report and form follows. */
export const BUILT_IN: Metamodel = Object.fromEntries([
  ...inRole('documentation', DOCUMENTATION),
  ...inRole('administration', ADMINISTRATION),
  ...inRole('internal', INTERNAL),
]);

/** Profiles and workplans are one user's own: they need no right, and are not in the history. */
export const isPersonal = (type: string) => type === 'PRF' || type === 'WPL';

export const documentationTypes = (model: Metamodel) =>
  Object.keys(model).filter((code) => model[code]!.role === 'documentation');

export const parentTypesOf = (model: Metamodel, type: string) =>
  Object.keys(model).filter((code) => type in model[code]!.children);
