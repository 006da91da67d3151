import * as z from 'zod';

const VIEW_USAGES = 'ADNUMROTP';

/** What programs use besides each other, with the usage codes that each can be filtered by. */
export const USE_KINDS = {
  variable: 'MUS',
  'data-area': '',
  view: VIEW_USAGES,
  'data-area-view': VIEW_USAGES,
  field: 'ACSHLTNUMRO',
  copycode: 'DI',
  error: '',
  printer: '',
  'work-file': 'RWDCP',
  'retained-set': 'BUR',
  rule: 'AFI',
  resource: 'U',
} as const;
export type UseKind = keyof typeof USE_KINDS;
export const useKind = z.enum(Object.keys(USE_KINDS) as UseKind[]);

const usedItem = z.object({
  kind: useKind,
  name: z.string(),
  type: z
    .string()
    .optional()
    .describe("The type of a data area, also of a variable's; an error's type; a rule's status"),
  owner: z.string().optional().describe('The data area of a variable; the DDM of a field or data-area view'),
  group: z.string().optional().describe('The level-1 name that qualifies a variable'),
  label: z.string().optional().describe("A data area's block; a printer's name"),
  foundIn: z
    .string()
    .optional()
    .describe('The library that the data area, DDM, copycode or resource came from'),
});

export const useRow = usedItem.extend({
  library: z.string(),
  object: z.string(),
  objectType: z.string(),
  usage: z.string().describe('Usage codes side by side'),
  lines: z.array(z.int()),
  recatalogFrom: z
    .string()
    .optional()
    .describe('The library that cataloging now would take it from, if another'),
  possible: z.literal(true).optional().describe('A guess: a number that a variable is given'),
});
export type UseRow = z.infer<typeof useRow>;

export const useCount = usedItem.extend({ programs: z.int() });
export type UseCount = z.infer<typeof useCount>;

/** Tells items apart, and sorts them: numbers by value, the rest by name. */
export function itemKey({ name, owner, group, type, label, foundIn }: Omit<UseCount, 'programs'>): string {
  return [/^\d+$/.test(name) ? name.padStart(16, '0') : name, owner, group, type, label, foundIn].join('\n');
}

const objectKey = ({ object, library }: UseRow) => `${object}\n${library}`;
const compare = (one: string, other: string) => (one < other ? -1 : Number(one > other));

/** As by `itemKey`, which takes long to build. */
function compareItems(one: UseRow, other: UseRow): number {
  const isNumber = ({ name }: UseRow) => name[0]! <= '9' && name[0]! >= '0';
  if (one.name === other.name || isNumber(one) || isNumber(other))
    return compare(itemKey(one), itemKey(other));
  return compare(one.name, other.name);
}

export const byItemThenObject = (one: UseRow, other: UseRow) =>
  compareItems(one, other) || compare(objectKey(one), objectKey(other));
export const byObjectThenItem = (one: UseRow, other: UseRow) =>
  compare(objectKey(one), objectKey(other)) || compareItems(one, other);

export const programOfUse = ({ library, object, objectType }: UseRow) => ({
  library,
  name: object,
  type: objectType,
});
