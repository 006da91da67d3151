import type { DictionaryObject } from '@stowage/contracts';
import { listOf, textOf } from '../store/values';

export interface Value {
  value: string;
  label?: string;
}

interface RuleForm {
  counts?: number[];
  /** True for input that is not valid. */
  natural: (values: string[]) => string;
  /** True for input that is valid. */
  sql: (values: string[]) => string;
}

const anyOf = (values: string[]) => `(&= ${values.join(' OR= ')})`;
const between = ([from, to]: string[]) => `between ${from} and ${to}`;

const FORMS: Record<string, RuleForm> = {
  E: { counts: [1], natural: (values) => `IF NOT ${anyOf(values)}`, sql: ([value]) => `& = ${value}` },
  G: { counts: [1], natural: ([value]) => `IF & LE ${value}`, sql: ([value]) => `& > ${value}` },
  L: { counts: [1], natural: ([value]) => `IF & GE ${value}`, sql: ([value]) => `& < ${value}` },
  N: {
    natural: (values) => `IF ${anyOf(values)}`,
    sql: (values) => values.map((value) => `& ^= ${value}`).join(' and '),
  },
  R: {
    counts: [2],
    natural: (values) => `IF NOT (&= ${values.join(' THRU ')})`,
    sql: (values) => `& ${between(values)}`,
  },
  I: {
    counts: [2],
    natural: (values) => `IF (&= ${values.join(' THRU ')})`,
    sql: (values) => `& not ${between(values)}`,
  },
  T: { natural: (values) => `IF NOT ${anyOf(values)}`, sql: (values) => `& in (${values.join(', ')})` },
  B: {
    counts: [3, 4],
    natural: ([from, to, ...gap]) => `IF NOT (&= ${from} THRU ${to} BUT NOT ${gap.join(' THRU ')})`,
    sql: ([from, to, ...gap]) =>
      `& ${between([from!, to!])} and & ${gap.length > 1 ? `not ${between(gap)}` : `^= ${gap[0]}`}`,
  },
};
const LOGICAL_FORMS: Record<string, string> = { E: 'IF NOT &', N: 'IF &' };
const SPELLINGS: Record<string, RegExp> = {
  N: /^[+-]?\d+(\.\d+)?$/,
  B: /^([0-9A-F]{2})+$/i,
  L: /^(TRUE|FALSE)$/i,
};

export function valuesOf(verification: DictionaryObject): Value[] {
  return listOf(verification, 'values').map((item) => {
    const [, quoted, plain = '', label] = /^(?:'((?:[^']|'')*)'\s*|(.*?))(?:\/\*(.*))?$/.exec(item)!;
    return { value: quoted?.replaceAll("''", "'") ?? plain.trim(), label: label?.trim() };
  });
}

export function checkValues(verification: DictionaryObject, refuse: (reason: string) => Error): void {
  const [type, format, values] = [
    textOf(verification, 'type'),
    textOf(verification, 'format'),
    valuesOf(verification),
  ];
  const counts = FORMS[type]?.counts;
  if (counts ? !counts.includes(values.length) : values.length === 0)
    throw refuse(
      `type ${type} takes ${counts?.join(' or ') ?? 'some'} value${counts?.at(-1) === 1 ? '' : 's'}, not ${values.length}`,
    );
  const odd = values.find(({ value }) => SPELLINGS[format]?.test(value) === false);
  if (odd) throw refuse(`the value "${odd.value}" does not have the format ${format}`);
}

function constant(value: string, format: string, isSql: boolean): string {
  if (format === 'N' || format === 'L') return value.toUpperCase();
  const prefix = { B: isSql ? 'X' : 'H', D: isSql ? '' : 'D' }[format] ?? '';
  return `${prefix}'${value.replaceAll("'", "''")}'`;
}

/** The code that follows from the values. A user routine has none. */
export function ruleCode(
  verification: DictionaryObject,
  isSql: boolean,
  refuse: (reason: string) => Error,
): string[] {
  const [type, format] = [textOf(verification, 'type'), textOf(verification, 'format')];
  const form = FORMS[type];
  if (!form) return [];
  const logical = format === 'L' && !isSql ? LOGICAL_FORMS[type] : undefined;
  if (!logical) checkValues(verification, refuse);
  const values = valuesOf(verification).map(({ value }) => constant(value, format, isSql));
  if (isSql) return [form.sql(values)];
  const test =
    logical && values[0] !== 'FALSE'
      ? logical
      : logical
        ? LOGICAL_FORMS[type === 'E' ? 'N' : 'E']!
        : form.natural(values);
  const message = verification.abstract.join(' ') || 'The value is not valid';
  return [test, `  REINPUT ${constant(message.slice(0, 72), 'A', false)} MARK *&`, 'END-IF'];
}
