import * as z from 'zod';
import { printable, textTable } from '../reports/text-table';
import { consistencyToken } from '../values';
import { dictionaryKey } from './objects';

const word = z.string().max(40).toUpperCase();
const parameters = z.record(z.string().max(40), z.string());
export type Parameters = z.infer<typeof parameters>;

/** A Predict command with its words resolved. */
export const predictCall = z.strictObject({
  verb: word.describe('Such as `ADD` or `UNDEFINED`'),
  type: word.optional().describe('A code, such as `PR`'),
  part: word.optional().describe('The word after the type: an association, or what EDIT edits'),
  parameters: parameters.default({}).describe('By keyword. A list has an item on each line'),
});
export type PredictCall = z.infer<typeof predictCall>;

export const predictSession = z
  .strictObject({
    type: word,
    hot: z.record(word, z.string().max(200)).describe('The last ID of each type'),
    association: word,
    last: z.string().max(4096),
    mode: word,
    restrictions: parameters,
    output: parameters,
    profile: z.string().max(64),
    virtualMachine: word,
    inStaging: z.boolean(),
  })
  .partial();
export type PredictSession = z.infer<typeof predictSession>;

export const reportRow = z.object({
  level: z.int().min(1).describe('1 for a current object; deeper ones belong to the row above'),
  type: z.string().describe('A type of the dictionary, or ME member, LB library, OW owner, EN entry'),
  id: z.string(),
  file: z.string().optional(),
  library: z.string().optional().describe('Of a member'),
  label: z.string().optional().describe('Of the link that leads here'),
  flags: z.string().optional(),
  facts: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
  remark: z.string().optional(),
  lines: z.array(z.string()).optional(),
});
export type ReportRow = z.infer<typeof reportRow>;

export const predictReport = z.object({
  title: z.string(),
  notes: z.array(z.string()).optional(),
  rows: z.array(reportRow),
  isNumbered: z.boolean().optional(),
  pageSize: z.int().optional(),
  text: z.string().optional().describe('What was generated, exported or asked for'),
  hasFindings: z.boolean().optional().describe('A check has found something'),
  warnings: z.array(z.string()).optional(),
  changed: z.int().optional().describe('How many objects'),
  commandId: z.string().optional(),
  consistencyToken: consistencyToken.optional(),
});
export type PredictReport = z.infer<typeof predictReport>;

export const keyOfRow = ({ type, id, file }: z.infer<typeof dictionaryKey>) => ({
  type,
  id,
  ...(file && { file }),
});

const END_OF_REPORT = '*** End of report ***';

export function predictReportLines({
  title,
  notes = [],
  rows,
  isNumbered,
  pageSize,
  text,
}: PredictReport): string[] {
  let number = 0;
  const heads = textTable(
    rows.map(({ level, type, id, file, library, label, flags, facts = {}, remark }) => [
      ...(isNumbered ? [level === 1 ? ++number : ''] : []),
      `${'  '.repeat(level - 1)}${[label, label?.split(' ').includes(type) ? '' : type, file ? `${file}.${id}` : id].filter(Boolean).join(' ')}`,
      [flags, library, ...Object.entries(facts).map((fact) => fact.join('=')), remark]
        .filter(Boolean)
        .join('  '),
    ]),
  );
  const body = rows.flatMap(({ level, lines = [] }, index) => [
    heads[index]!,
    ...lines.map((line) => `${'  '.repeat(level + (isNumbered ? 3 : 1))}${line}`.trimEnd()),
  ]);
  const paged = body.flatMap((line, index) =>
    pageSize && index > 0 && index % pageSize === 0
      ? ['', `${title}, page ${index / pageSize + 1}`, line]
      : line,
  );
  return [title, ...notes, ...paged, ...(text ? [text.trimEnd()] : []), END_OF_REPORT].map(printable);
}
