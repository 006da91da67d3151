import { counted, resultLine, type LoadRow, type LoadTotals } from '@stowage/contracts';
import type { FullReport } from './foreign-programs';

const ORDER: LoadRow['status'][] = ['unchanged', 'imported', 'skipped', 'replaced', 'rejected'];
const ABSENT_SHOWN = 20;
const INCLUDED_TYPES = ['C', 'G', 'L', 'A', 'V'];

/** What needs attention comes last, where it stays on the screen. */
export function importReport(report: FullReport, verbose: boolean, foreignLines: string[]): string[] {
  const { rows, notes, guessedEncodings, totals, libraries } = report;
  const listed = ORDER.slice(verbose ? 0 : 2).flatMap((status) =>
    rows.filter((row) => row.status === status),
  );
  const changed = [...rows, ...(report.foreignPrograms ?? [])].some(
    ({ status }) => status === 'imported' || status === 'replaced',
  );
  const staleIncluders = rows.some(
    ({ status, type = '' }) => status === 'replaced' && INCLUDED_TYPES.includes(type),
  );
  const { skipped, rejected } = totals.files;
  return [
    ...listed.map(rowLine),
    ...absentLines(report.absent ?? [], verbose),
    ...notes.map(({ path, note }) => `Note       ${path}: ${note}`),
    libraries.length > 0 && `Libraries: ${libraries.join(', ')}`,
    totalLine(totals.objects, 'object'),
    totalLine(totals.resources, 'resource'),
    totalLine(totals.messages, 'message'),
    ...foreignLines,
    skipped + rejected > 0 && `Other files: ${skipped} skipped, ${rejected} rejected`,
    ...guessedEncodings.map(
      ({ encoding, files }) =>
        `Guessed ${encoding} for ${counted(files, 'file')} not in valid Unicode. The bytes are kept as they are; ` +
        'if the guess is wrong, import again with --encoding and --replace.',
    ),
    rows.some(({ cause }) => cause?.startsWith('Not Replaced')) &&
      'To overwrite what is stored, add --replace.',
    staleIncluders &&
      'Copycode, data areas or DDMs were replaced. Unchanged objects that use them keep their XRef data until cataloged again.',
    report.absent &&
      `${counted(report.absent.length, 'stored item')} not in the source. An import deletes nothing; "stowage sync" makes the libraries equal to it.`,
    !changed && 'Nothing changed.',
    resultLine(report.result),
  ].filter((line) => typeof line === 'string');
}

function absentLines(absent: NonNullable<FullReport['absent']>, verbose: boolean): string[] {
  const shown = verbose ? absent : absent.slice(0, ABSENT_SHOWN);
  return [
    ...shown.map(
      ({ kind, name, library }) =>
        `Not there  ${kind} ${name} in ${library}: it is stored, but not in the source`,
    ),
    ...(shown.length < absent.length
      ? [`Not there  ${absent.length - shown.length} more, which --verbose lists`]
      : []),
  ];
}

function rowLine({ kind, status, library, name, path, cause }: LoadRow): string {
  const what = kind === 'file' ? path : `${kind} ${name} in ${library}${path ? ` (${path})` : ''}`;
  return `${(status[0]!.toUpperCase() + status.slice(1)).padEnd(10)} ${what}${cause ? `: ${cause}` : ''}`;
}

function totalLine(counts: LoadTotals['objects'], noun: string): string | false {
  const parts = Object.entries(counts).filter(([, count]) => count > 0);
  const total = parts.reduce((sum, [, count]) => sum + count, 0);
  return (
    total > 0 && `${counted(total, noun)}: ${parts.map(([status, count]) => `${count} ${status}`).join(', ')}`
  );
}
