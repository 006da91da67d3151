import * as z from 'zod';
import { printableName, queryInteger } from './values';

const INSTANT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(\.\d{1,9})?(Z|[+-]\d\d:\d\d)?)?$/;
const EXPECTED = 'a date or a time such as 2026-03-01 or 2026-03-01T14:30, in UTC unless it has an offset';

/** What is left out is filled with the first or the last moment that it could be. */
function instantOf(text: string, bound: 'start' | 'end'): string | undefined {
  const rest = bound === 'start' ? ['00:00', ':00', '.000'] : ['23:59', ':59', '.999'];
  const [, day, minute = rest[0], second = rest[1], fraction = rest[2], zone = 'Z'] =
    INSTANT.exec(text) ?? [];
  const time = new Date(`${day}T${minute}${second}${fraction}${zone}`);
  const isReal = day && !Number.isNaN(time.getTime()) && new Date(day).toISOString().startsWith(day);
  return isReal ? time.toISOString() : undefined;
}

export const instant = (bound: 'start' | 'end') =>
  z
    .string()
    .refine((text) => instantOf(text, bound), `expected ${EXPECTED}`)
    .transform((text) => instantOf(text, bound)!)
    .describe('A date or a time');

const POSITION = /^@?\d{1,15}$/;
/** The gateway puts a time in place of a commit hash, so no service sees one. */
export const asOf = z
  .string()
  .refine(
    (text) => POSITION.test(text) || instantOf(text, 'end'),
    `expected a position, or ${EXPECTED}; or a commit hash of 4 or more digits`,
  )
  .transform((text) => (POSITION.test(text) ? Number(text.replace('@', '')) : instantOf(text, 'end')!))
  .optional()
  .describe(
    'As it was at a time, after the synced commit with this hash, or after a position of the log. `@` in front marks a position',
  );
export type AsOf = NonNullable<z.infer<typeof asOf>>;

const id = printableName.max(64).toUpperCase().optional();

/** Tested for each form of an object. */
export const criteria = z.object({
  since: instant('start').optional(),
  until: instant('end').optional(),
  user: id.describe('Who stored the form'),
  terminal: id,
  ddmDbid: queryInteger(0, 65_535).optional().describe('The database that a DDM describes; 0 for any'),
  ddmFnr: queryInteger(0, 65_535).optional(),
});
export type Criteria = z.infer<typeof criteria>;
