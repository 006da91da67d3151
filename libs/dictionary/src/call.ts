import {
  ID_PATTERN,
  ID_RULE,
  keyOfRow,
  type Access,
  type CallInSession,
  type DictionaryKey,
  type MemberChange,
  type Parameters,
  type PredictReport,
  type ReportRow,
  type Survey,
} from '@stowage/contracts';
import { matchesPattern, parseNamePattern } from '@stowage/natural';
import { invalid } from './problems';
import type { Dictionary } from './store/dictionary';

/** One function, as it was asked for. */
export interface Call extends CallInSession {
  type: string;
  dictionary: Dictionary;
  user: string;
}

/** Its dictionary is a draft: nothing of it is stored unless all of it is. */
export interface Maintenance extends Call {
  /** The real dictionary and the Coordinator's. `dictionary` is one of them. */
  main: Dictionary;
  staging: Dictionary;
  access: Access;
  now: string;
  survey?: Survey;
  /** Of the retrieval that BUILD EXTRACT names. */
  hits?: DictionaryKey[];
}

export type Outcome = Partial<PredictReport> & { members?: MemberChange[] };
export type MaintenanceFunction = (call: Maintenance) => Outcome | void;

type Given = { parameters: Parameters };

export const upper = ({ parameters }: Given, keyword: string) =>
  parameters[keyword]?.toUpperCase() || undefined;

export function needed(call: Given, keyword: string): string {
  const value = upper(call, keyword);
  if (!value) throw invalid(`${keyword} is needed`);
  return value;
}

export function checkedId(id: string, keyword: string): string {
  if (!ID_PATTERN.test(id)) throw invalid(`${keyword}: "${id.slice(0, 40)}": ${ID_RULE}`);
  return id;
}

export const neededId = (call: Given, keyword: string) => checkedId(needed(call, keyword), keyword);

export function choice<const Value extends string>(
  call: Given,
  keyword: string,
  values: readonly Value[],
): Value | undefined {
  const value = upper(call, keyword);
  if (value && !values.includes(value as Value))
    throw invalid(`${keyword}: expected ${values.join(', ')}, not "${value.slice(0, 40)}"`);
  return value as Value | undefined;
}

export const isYes = (call: Given, keyword: string, byDefault = false) =>
  (choice(call, keyword, ['Y', 'N']) ?? (byDefault ? 'Y' : 'N')) === 'Y';

export function wholeNumber(call: Given, keyword: string, min: number, max: number): number | undefined {
  const value = upper(call, keyword);
  if (value && !(/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max))
    throw invalid(`${keyword}: expected a number from ${min} to ${max}, not "${value.slice(0, 40)}"`);
  return value ? Number(value) : undefined;
}

export function day(call: Given, keyword: string): string | undefined {
  const value = upper(call, keyword);
  if (value && value !== '0000-00-00' && new Date(value).toJSON()?.slice(0, 10) !== value)
    throw invalid(`${keyword}: expected a date such as 2026-03-01, not "${value.slice(0, 40)}"`);
  return value;
}

/** The one object that a maintenance function is about. */
export const subjectOf = (call: Given & { type: string }): DictionaryKey =>
  keyOfRow({
    type: call.type,
    id: neededId(call, 'ID'),
    file: call.type === 'EL' ? neededId(call, 'FILE') : undefined,
  });

export const isExact = (range: string | undefined): range is string =>
  Boolean(range) && !range!.includes('*');

/** A blank range takes everything. Only `*` is special, as the other signs of ranges can be part of an ID. */
export function inRange(range: string | undefined): (id: string) => boolean {
  if (!range) return () => true;
  if (isExact(range) || /^\*SYS...\*$/.test(range)) return (id) => id === range;
  const pattern = parseNamePattern(range);
  return (id) => matchesPattern(id, pattern);
}

export const rowOf = (key: DictionaryKey, more: Partial<ReportRow> = {}): ReportRow => ({
  level: 1,
  ...keyOfRow(key),
  ...more,
});
