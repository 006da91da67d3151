import {
  counted,
  fewOf,
  resultLine,
  shortHash,
  type GitCommit,
  type SyncReport,
  type SyncRow,
} from '@stowage/contracts';
import { isForeignSource } from '../foreign/scan-foreign';

const ROWS_SHOWN = 20;
const CHANGES: SyncRow['change'][] = ['added', 'changed', 'moved', 'renamed', 'deleted', 'analysed'];
/** Only the first rows are shown, and a deletion must not hide behind additions. */
const BY_WEIGHT: SyncRow['change'][] = ['deleted', 'renamed', 'moved', 'changed', 'added', 'analysed'];
const SIDES: Record<SyncRow['side'], string> = {
  source: 'in the source',
  stowage: 'in Stowage',
  both: 'on both sides',
};
const WOULD: Record<SyncRow['change'], string> = {
  added: 'add it',
  changed: 'replace it',
  moved: 'move it',
  renamed: 'rename it',
  deleted: 'delete it',
  analysed: 'analyse it again',
};

export interface Showing {
  dryRun?: boolean;
  verbose?: boolean;
  /** A replay has told each commit's changes already. */
  withoutChanges?: boolean;
}

const line = (word: string, text: string) => `${(word[0]!.toUpperCase() + word.slice(1)).padEnd(10)} ${text}`;

const byWeight = (one: SyncRow, other: SyncRow) =>
  BY_WEIGHT.indexOf(one.change) - BY_WEIGHT.indexOf(other.change);

/** An analysis is only the consequence of a difference. */
export const driftOf = ({ rows }: SyncReport): SyncRow[] =>
  rows.filter(({ change }) => change !== 'analysed');

export const commitLine = ({ hash, author, time, subject }: GitCommit): string =>
  `${shortHash(hash)} ${time.slice(0, 10)} ${author.replace(/ <[^<]*>$/, '')}: ${subject}`;

/** What needs attention comes last, where it stays on the screen. */
export function syncReportLines(report: SyncReport, showing: Showing = {}): string[] {
  const { rows, files, notes, guessedEncodings, libraries, unchanged } = report;
  const { dryRun, verbose, withoutChanges } = showing;
  const withStatus = (wanted: SyncRow['status']) => rows.filter(({ status }) => status === wanted);
  const [skipped, rejected] = (['skipped', 'rejected'] as const).map((wanted) =>
    files.filter(({ status }) => status === wanted),
  ) as [typeof files, typeof files];
  const foreign = skipped.filter(({ path = '' }) => isForeignSource(path)).length;
  const rowLine = dryRun ? driftLine : changeLine;
  const summary = dryRun ? driftSummary(report) : changeSummary(rows);
  return [
    ...(withoutChanges ? [] : someOf(withStatus('done').sort(byWeight).map(rowLine), verbose ?? dryRun)),
    ...(verbose ? skipped : []).map(({ path, cause }) => line('skipped', `${path}: ${cause}`)),
    ...someOf(
      notes.map(({ path, note }) => line('note', `${path}: ${note}`)),
      verbose,
    ),
    ...rejected.map(({ path, cause }) => line('rejected', `${path}: ${cause}`)),
    ...[...withStatus('rejected'), ...withStatus('kept')].map(rowLine),
    libraries.length > 0 && `Libraries: ${verbose ? libraries.join(', ') : fewOf(libraries)}`,
    files.length > 0 && `Other files: ${skipped.length} skipped, ${rejected.length} rejected`,
    foreign > 0 &&
      `A sync leaves out ${counted(foreign, 'source')} in other languages. "stowage preprocess" records their references.`,
    ...guessedEncodings.map(
      ({ encoding, files: count }) =>
        `Guessed ${encoding} for ${counted(count, 'file')} not in valid Unicode. The bytes are kept as they are; ` +
        'if the guess is wrong, sync again with --encoding.',
    ),
    !withoutChanges &&
      `${summary[0]!.toUpperCase()}${summary.slice(1)}${unchanged > 0 ? `; ${unchanged} unchanged` : ''}.`,
    withStatus('kept').length > 0 && 'To let the source win over what was changed in Stowage, add --force.',
    resultLine(report.result),
  ].filter((text) => typeof text === 'string');
}

/** The lines of one commit of a replay. */
export function replayLines(commit: GitCommit, { rows, files }: SyncReport, verbose = false): string[] {
  const changes = verbose ? rows.map((row) => `  ${changeLine(row)}`) : [];
  const rejected = files.filter(({ status }) => status === 'rejected').length;
  const rest = rejected > 0 ? `; ${counted(rejected, 'file')} rejected` : '';
  return [`${commitLine(commit)} (${changeSummary(rows)}${rest})`, ...changes];
}

function someOf(lines: string[], showsAll = false): string[] {
  if (showsAll || lines.length <= ROWS_SHOWN) return lines;
  return [
    ...lines.slice(0, ROWS_SHOWN),
    line('...', `${lines.length - ROWS_SHOWN} more, which --verbose lists`),
  ];
}

function subjectOf({ kind, name, library, previous, change, path }: SyncRow): string {
  if (kind === 'steplibs') return `steplibs of ${library} (${name || 'none'})`;
  const place = previous
    ? ` (was ${previous.name} in ${previous.library})`
    : change === 'moved'
      ? ` (${path})`
      : '';
  return `${kind} ${name} in ${library}${place}`;
}

function changeLine(row: SyncRow): string {
  const { status, change, side, cause } = row;
  if (status !== 'done') return line(status, `${subjectOf(row)}: ${cause}`);
  return line(
    change,
    `${subjectOf(row)}${side === 'source' ? '' : ': the source wins over a change in Stowage'}`,
  );
}

function driftLine(row: SyncRow): string {
  const { status, change, side, cause } = row;
  const fate =
    status === 'done'
      ? `a sync would ${WOULD[change]}`
      : `${cause}, so ${status === 'kept' ? `only --force would ${WOULD[change]}` : 'a sync would leave it'}`;
  return line(change === 'analysed' ? 'affected' : side, `${subjectOf(row)}: ${fate}`);
}

function changeSummary(rows: SyncRow[]): string {
  const words = rows.map(({ status, change }) => (status === 'done' ? change : status));
  const parts = [...CHANGES, 'kept', 'rejected'].flatMap((word) => {
    const count = words.filter((each) => each === word).length;
    return count > 0 ? `${count} ${word === 'analysed' ? 'analysed again' : word}` : [];
  });
  return parts.join(', ') || 'nothing changed';
}

function driftSummary(report: SyncReport): string {
  const drift = driftOf(report);
  const parts = Object.entries(SIDES).flatMap(([wanted, place]) => {
    const count = drift.filter(({ side }) => side === wanted).length;
    return count > 0 ? `${count} changed ${place}` : [];
  });
  return drift.length > 0 ? `${counted(drift.length, 'difference')}: ${parts.join(', ')}` : 'no drift';
}
