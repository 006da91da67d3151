import type { Metamodel, TypeModel } from '@stowage/contracts';
import { documentationTypes, parentTypesOf } from '../metamodel/types';
import { DIFFERENCE_POSITIONS } from '../retrieval/difference';
import { ALL, ANY } from '../retrieval/standard';
import { inArea, OUTLET_KEYWORDS, type Form, type Signature } from './signature';

const retrieves = inArea('retrieval', { modes: 'LDS', keywords: OUTLET_KEYWORDS, reusesId: true });
const OBJECT_VERBS = { DISPLAY: 'DLS', LIST: 'LDS', SELECT: 'SDL', SHOW: 'LDS' };
const objectVerbs = (type: string, form: Form) =>
  Object.entries(OBJECT_VERBS).map(([verb, modes]) =>
    retrieves(`${verb} ${type}`, {
      does: 'OBJECTS',
      modes,
      ...form,
      keywords: verb === 'SELECT' && type !== 'OW' ? 'QUEUE' : '',
    }),
  );

const SPECIFIC: Record<string, string[]> = {
  KY: ['UNUSED', 'XREF'],
  ET: ['UNUSED', 'XREF'],
  US: ['UNUSED', 'XREF'],
  SC: ['UNUSED'],
  EL: ['NONSTANDARD', 'STANDARD', 'RELATED'],
  FI: ['RELATED'],
  VE: ['REGENERATE'],
  DA: ['EXPLODE'],
};

export function standardRetrieval(
  metamodel: Metamodel,
  { code, positions, children, role }: TypeModel,
): Signature[] {
  const along = (verb: string, types: string[], more: string[], form: Form = {}) =>
    types.length > 0
      ? ['', ...types, ...more].map((part) =>
          retrieves(`${verb} ${code} ${part}`.trim(), { does: verb, positions, reusesId: false, ...form }),
        )
      : [];
  const [parents, childTypes] = [parentTypesOf(metamodel, code), Object.keys(children)];
  const walks = (verb: string) => retrieves(`${verb} ${code}`, { does: 'EXECMODEL', positions, modes: 'TX' });
  const history = inArea('session')(`HISTORY ${code}`, {
    does: 'HISTORY',
    positions: code === 'EL' ? 'ID FILE' : 'ID',
    reusesId: true,
  });
  if (role !== 'documentation') return [...objectVerbs(code, { positions }), history];
  return [
    ...objectVerbs(code, { positions }),
    ...along('PARENTS', parents, [ALL], { modes: 'DL' }),
    ...along('CHILDREN', childTypes, [ALL], { modes: 'DL' }),
    ...along('FREE', parents, [ALL, ANY]),
    ...along('EMPTY', childTypes, [ALL, ANY], { reusesId: true }),
    ...along('DUMMY', parents, [ALL]),
    ...(parents.length > 0
      ? []
      : [retrieves(`DUMMY ${code}`, { does: 'DUMMY', positions, reusesId: false })]),
    ...['EXECMODEL', ...(code === 'EL' ? ['IMPLODE', 'XREF'] : [])].map(walks),
    ...(SPECIFIC[code] ?? []).map((verb) => retrieves(`${verb} ${code}`, { positions })),
    ...(code === 'ET' ? [retrieves('RELATED ET', { does: 'XREF ET', positions })] : []),
    history,
  ];
}

export function otherRetrieval(metamodel: Metamodel): Signature[] {
  const ofOwner = { positions: 'ID OUT MODE', reusesId: false };
  return [
    ...objectVerbs(ALL, { positions: 'ID', reusesId: false }),
    ...objectVerbs('OW', { ...ofOwner, does: 'LIST OW' }),
    ...['XREF', 'FREE'].map((verb) => retrieves(`${verb} OW`, ofOwner)),
    ...['', ALL, ...documentationTypes(metamodel)].map((part) =>
      retrieves(`EMPTY OW ${part}`.trim(), { ...ofOwner, does: 'EMPTY OW' }),
    ),
    retrieves('LIST AT', { reusesId: false }),
    retrieves('DIFFERENCE FI', { positions: DIFFERENCE_POSITIONS, reusesId: false }),
    retrieves('DUPL-LIST EL', { positions: 'FILE', reusesId: false }),
    retrieves('DUPL-SELECT EL', { does: 'DUPL-LIST EL', positions: 'FILE', modes: 'S', reusesId: false }),
  ];
}

const ACTIVE_POSITIONS: Record<string, string> = {
  ME: 'MEM LIB FROM-DATE TO-DATE ENTRY OUT FNR DBNR TYPE SET',
  EL: 'ID FILE RES OUT LANGUAGE USE MASTER SET',
  FI: 'ID PARENT RES OUT TYPE FNR USE MASTER SET',
  PR: 'ID PARENT MEM LIB ENTRY RES OUT TYPE LANGUAGE FNR DBNR SET LIB-STRUCTURE',
  SY: 'ID LIB RES OUT TYPE FNR DBNR LIB-STRUCTURE',
  VE: 'ID STATUS FILE FORMAT RES OUT SET',
};

/** Each function, the type whose parameters it takes, and those of them that it has no use for. */
const ACTIVE: [command: string, subject: string, without?: string][] = [
  ['LIST ME', 'ME'],
  ['SELECT ME', 'ME'],
  ['REFERENCED EN', 'ME', 'FROM-DATE TO-DATE'],
  ['UNUSED EN', 'ME', 'FROM-DATE TO-DATE SET'],
  ['UNDEFINED ME', 'ME', 'SET'],
  ['ELEMENTS ME', 'ME', 'SET'],
  ['DYNAMIC ME', 'ME'],
  ['REFERENCED EL', 'EL'],
  ['UNUSED EL', 'EL', 'SET'],
  ['UNDEFINED EL', 'EL', 'LANGUAGE USE MASTER SET'],
  ['REFERENCED FI', 'FI'],
  ['UNUSED FI', 'FI', 'SET'],
  ['UNDEFINED FI', 'FI', 'PARENT TYPE FNR USE MASTER'],
  ['DYNAMIC FI', 'FI', 'USE'],
  ['REFERENCED PR', 'PR', 'LIB-STRUCTURE'],
  ['UNUSED PR', 'PR', 'SET LIB-STRUCTURE'],
  ['NOTEXIST PR', 'PR', 'SET LIB-STRUCTURE'],
  ['USING PR', 'PR', 'SET'],
  ['USING FI', 'PR', 'SET LIB-STRUCTURE'],
  ['LIST LB', 'SY', 'LIB-STRUCTURE'],
  ['SELECT LB', 'SY', 'LIB-STRUCTURE'],
  ['NOTEXIST SY', 'SY', 'LIB-STRUCTURE'],
  ['UNDEFINED LB', 'SY', 'TYPE LIB-STRUCTURE'],
  ['ELEMENTS LB', 'SY', 'LIB-STRUCTURE'],
  ['CONTAINING PR', 'SY'],
  ['REFERENCED VE', 'VE'],
  ['UNUSED VE', 'VE', 'SET'],
];

export const ACTIVE_RETRIEVAL: Signature[] = ACTIVE.flatMap(([command, subject, without = '']) => {
  const form = (idle: string[]) => ({
    subject,
    does: command.replace('SELECT', 'LIST'),
    positions: ACTIVE_POSITIONS[subject]!.split(' ').map((keyword) =>
      idle.includes(keyword) ? '-' : keyword,
    ),
  });
  const active = inArea('active', { keywords: OUTLET_KEYWORDS });
  const idle = without.split(' ');
  return [
    active(command, form(idle)),
    ...(command.startsWith('REFERENCED')
      ? [active(command.replace('REFERENCED', 'COUNT'), form([...idle, 'SET']))]
      : []),
  ];
});
