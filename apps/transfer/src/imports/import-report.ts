import {
  resultOf,
  UNCHANGED,
  type BatchRow,
  type LoadFindings,
  type LoadReport,
  type LoadRow,
  type LoadTotals,
} from '@stowage/contracts';
import type { ObjectType } from '@stowage/natural';

const STATUSES: Partial<Record<string, LoadRow['status']>> = {
  Loaded: 'imported',
  Replaced: 'replaced',
  [UNCHANGED]: 'unchanged',
  Skipped: 'skipped',
};

/** What reading found, followed by the answers to the batches. Those of the first release are in the report's form already. */
export function importReport(findings: LoadFindings, answers: (BatchRow | LoadRow)[]): LoadReport {
  const rows = findings.rows.concat(answers.map((row) => ('kind' in row ? row : loadRowOf(row))));
  const rejected = rows.filter((row) => row.status === 'rejected').length;
  const processed = rows.filter((row) => row.status !== 'skipped').length - rejected;
  return { ...findings, rows, totals: totalsOf(rows), result: resultOf({ processed, rejected }) };
}

export const causeOf = ({ status, rejected, reason }: BatchRow): string | undefined =>
  rejected ? [status, reason].filter(Boolean).join(': ') : reason;

function loadRowOf(row: BatchRow): LoadRow {
  const { library, name, type, path, forms, rejected } = row;
  const outcome = { status: rejected ? 'rejected' : STATUSES[row.status]!, cause: causeOf(row) } as const;
  if (type === 'library' && name === '*')
    return { kind: 'file', status: 'rejected', path: `a batch for ${library}`, library, cause: row.reason };
  if (type === 'library') return { kind: 'steplibs', library, name: name.replaceAll(' ', ', '), ...outcome };
  if (type === 'message') {
    const cause = row.status === 'Text Error' ? row.reason : outcome.cause;
    return {
      kind: 'message',
      path,
      library,
      name: name.replace(/\/(.*)/, ' (language $1)'),
      ...outcome,
      cause,
    };
  }
  // Its source is stored, and has a row of its own.
  if (row.status === 'Not in Prd')
    return {
      kind: 'file',
      status: 'rejected',
      path,
      cause: `${name} is saved, but not cataloged: ${row.reason}`,
    };
  return {
    kind: type === '9' ? 'resource' : 'object',
    path,
    library,
    name,
    type: type as ObjectType,
    forms,
    ...outcome,
  };
}

function totalsOf(rows: LoadRow[]): LoadTotals {
  const count = (kind: LoadRow['kind'], status: LoadRow['status']) =>
    rows.filter((row) => row.kind === kind && row.status === status).length;
  const countsOf = (kind: LoadRow['kind']) => ({
    imported: count(kind, 'imported'),
    replaced: count(kind, 'replaced'),
    unchanged: count(kind, 'unchanged'),
    rejected: count(kind, 'rejected'),
  });
  return {
    objects: countsOf('object'),
    resources: countsOf('resource'),
    messages: countsOf('message'),
    files: { skipped: count('file', 'skipped'), rejected: count('file', 'rejected') },
  };
}
