import { KEPT, resultOf, UNCHANGED, type BatchRow, type SyncReport, type SyncRow } from '@stowage/contracts';
import type { ObjectType } from '@stowage/natural';
import { causeOf } from '../imports/import-report';
import type { SyncFindings } from './order';

const placeOf = ({ library, name }: { library: string; name: string }, type: string) =>
  `${library} ${type} ${name}`;

export function syncReport(findings: SyncFindings, answers: BatchRow[]): SyncReport {
  const { libraries, guessedEncodings, notes, rows: files } = findings;
  // A rename has one row, which is that of the new name.
  const renamed = new Set(
    answers.flatMap(({ previous, type, rejected }) => (previous && !rejected ? placeOf(previous, type) : [])),
  );
  const differing = answers.filter(({ status }) => status !== UNCHANGED);
  const stays = new Set(
    differing
      .filter(({ change, rejected }) => change === 'deleted' && rejected)
      .map((row) => placeOf(row, row.type)),
  );
  const rows = differing
    .filter((row) => row.change !== 'deleted' || row.rejected || !renamed.has(placeOf(row, row.type)))
    .map((row) =>
      row.previous && stays.has(placeOf(row.previous, row.type))
        ? { ...row, change: 'added' as const, previous: undefined }
        : row,
    )
    .map(syncRowOf);
  const rejected = [
    ...rows.filter(({ status }) => status !== 'done'),
    ...files.filter(({ status }) => status === 'rejected'),
  ].length;
  return {
    libraries,
    guessedEncodings,
    notes,
    files,
    rows,
    unchanged: findings.unchanged + answers.length - differing.length,
    // Finding nothing to do is a success, and the rest has gone on whatever was kept.
    result: resultOf({ processed: 1, rejected }),
  };
}

function syncRowOf(row: BatchRow): SyncRow {
  const { library, name, type, path, previous, change = 'changed', side = 'source' } = row;
  const kind =
    type === 'library' ? 'steplibs' : type === 'message' ? 'message' : type === '9' ? 'resource' : 'object';
  return {
    kind,
    library,
    name,
    type: kind === 'object' || kind === 'resource' ? (type as ObjectType) : undefined,
    change,
    side,
    status: row.status === KEPT ? 'kept' : row.rejected ? 'rejected' : 'done',
    previous,
    path,
    cause: row.status === KEPT ? row.reason : causeOf(row),
  };
}
