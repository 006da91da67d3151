import type { PredictReport, ReportRow } from '@stowage/contracts';
import { useMemo } from 'react';
import { Link } from 'react-router';
import { Badge } from '../parts/headings';
import { LibraryLink, ObjectLink } from '../parts/objects';
import { Warnings } from '../parts/states';
import { Table } from '../parts/table';
import { dictionaryAddress } from './predict';

const WITHOUT_PAGE = ['OW', 'EN', 'EXT', 'DEF', 'PRF', 'WPL'];

export function RowLink({ row }: { row: Pick<ReportRow, 'type' | 'id' | 'file' | 'library' | 'flags'> }) {
  const { type, id, file, library, flags } = row;
  const name = file ? `${file}.${id}` : id;
  if (type === 'ME') return <ObjectLink library={library} name={id} />;
  if (type === 'LB') return <LibraryLink library={id} />;
  if (WITHOUT_PAGE.includes(type) || flags?.startsWith('--')) return <span className="name">{name}</span>;
  return (
    <Link className="name" to={dictionaryAddress(row)}>
      {name}
    </Link>
  );
}

const detailsOf = ({ library, facts = {}, remark, lines = [] }: ReportRow) =>
  [remark, library, ...Object.entries(facts).map((fact) => fact.join(' ')), lines.join(' ')]
    .filter(Boolean)
    .join(' · ');

export function ReportTable({
  report,
  label,
  empty,
}: {
  report: PredictReport;
  label: string;
  empty: string;
}) {
  const hasFlags = useMemo(() => report.rows.some(({ flags }) => flags), [report]);
  return (
    <>
      <Warnings warnings={report.warnings} />
      <Table
        label={label}
        rows={report.rows}
        empty={empty}
        columns={[
          {
            title: 'Object',
            width: 26,
            cell: (row) => (
              <span style={{ paddingLeft: `${Math.min(row.level - 1, 12)}rem` }}>
                <span className="muted">{row.label ?? row.type}</span> <RowLink row={row} />
              </span>
            ),
          },
          ...(hasFlags
            ? [
                {
                  title: 'Flags',
                  width: 6,
                  cell: ({ flags }: ReportRow) =>
                    flags && <Badge tone={flags === 'LDIU' ? 'good' : 'warn'}>{flags}</Badge>,
                },
              ]
            : []),
          { title: 'Details', cell: (row) => <span title={detailsOf(row)}>{detailsOf(row)}</span> },
        ]}
      />
    </>
  );
}
