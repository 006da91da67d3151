import type { Job, SyncRow } from '@stowage/contracts';
import { useCall } from '../api/queries';
import { Badge, type Tone } from '../parts/headings';
import { count, LibraryLink, typeName } from '../parts/objects';
import { Loaded, Warnings } from '../parts/states';
import { Table } from '../parts/table';
import { Undo } from '../parts/undo';

const TONES: Record<SyncRow['status'], Tone> = { done: 'good', kept: 'warn', rejected: 'bad' };
const SIDES: Record<SyncRow['side'], string> = { source: 'the source', stowage: 'Stowage', both: 'both' };

export function SyncReport({ job: { id, dryRun } }: { job: Job }) {
  const outcomeOf = ({ status, change }: SyncRow) =>
    `${dryRun ? 'would be ' : ''}${status === 'done' ? change : status}`;
  return (
    <Loaded query={useCall('getSyncReport', { params: { id } }, { staleTime: Infinity })}>
      {({ rows, files, notes }) => (
        <>
          <Warnings
            warnings={[
              ...files.flatMap(({ status, path, cause }) =>
                status === 'rejected' ? `${path} was rejected: ${cause}` : [],
              ),
              ...notes.map(({ path, note }) => `${path}: ${note}`),
            ]}
          />
          {rows.length > 0 && <p role="status">{count(rows.length, 'difference')}.</p>}
          <Table
            label="Differences"
            rows={rows}
            empty="Nothing differed."
            columns={[
              {
                title: 'Library',
                width: 8,
                value: (row) => row.library,
                cell: (row) => <LibraryLink library={row.library} />,
              },
              { title: 'Name', width: 14, value: (row) => row.name, className: 'name' },
              { title: 'Type', width: 11, value: (row) => typeName(row.type ?? row.kind) },
              { title: 'Changed in', width: 8, value: (row) => SIDES[row.side] },
              {
                title: 'Outcome',
                width: 11,
                value: outcomeOf,
                cell: (row) => <Badge tone={TONES[row.status]}>{outcomeOf(row)}</Badge>,
              },
              {
                title: 'Detail',
                value: ({ cause, previous }) =>
                  cause ?? (previous && `was ${previous.name} in ${previous.library}`),
              },
            ]}
          />
          <Undo commandIds={!dryRun && rows.some(({ status }) => status === 'done') ? [id] : []} />
        </>
      )}
    </Loaded>
  );
}
