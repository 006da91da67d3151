import { fewOf, type LoadReport } from '@stowage/contracts';
import { count } from '../parts/objects';
import { Notice, Warnings } from '../parts/states';
import { Table } from '../parts/table';
import { Undo } from '../parts/undo';

export function ImportReport({
  id,
  report,
  isDryRun,
}: {
  id: string;
  report: LoadReport;
  isDryRun?: boolean;
}) {
  const { rows, notes, guessedEncodings, absent = [] } = report;
  const counts = ['imported', 'replaced', 'unchanged', 'skipped', 'rejected'].map(
    (status) => [rows.filter((row) => row.status === status).length, status] as const,
  );
  const leftOut = rows
    .filter(({ status }) => status === 'rejected' || status === 'skipped')
    .sort((one, other) => one.status.localeCompare(other.status));
  return (
    <>
      <Notice kind={report.result.exitCode === 0 ? 'success' : 'warning'}>
        {counts
          .filter(([number]) => number > 0)
          .map((pair) => pair.join(' '))
          .join(', ') || 'Nothing was found'}
        .
      </Notice>
      <Warnings
        warnings={[
          ...notes.map(({ path, note }) => `${path}: ${note}`),
          ...guessedEncodings.map(
            ({ encoding, files }) =>
              `${count(files, 'file')} were read as ${encoding}. If that is wrong, import again with the code page, and replace.`,
          ),
          ...(absent.length > 0
            ? [
                `Stored, but not in the source: ${fewOf(absent.map(({ library, name }) => `${library}/${name}`))}. An import deletes nothing; "stowage sync" does.`,
              ]
            : []),
        ]}
      />
      {leftOut.length > 0 && (
        <Table
          label="Left out"
          className="short"
          rows={leftOut}
          empty=""
          columns={[
            { title: 'Status', width: 7, value: (row) => row.status },
            { title: 'File', value: (row) => row.path ?? row.name, className: 'name' },
            { title: 'Cause', value: (row) => row.cause },
          ]}
        />
      )}
      <Undo commandIds={!isDryRun && counts[0]![0] + counts[1]![0] > 0 ? [id] : []} />
    </>
  );
}
