import { fewOf, isRunning, type Job, type TransferRow } from '@stowage/contracts';
import { useQuery } from '@tanstack/react-query';
import { Fragment, useEffect } from 'react';
import { Link, useParams } from 'react-router';
import { api } from '../api/client';
import { queries, useCall } from '../api/queries';
import { ImportReport } from '../import/import-report';
import { Action } from '../parts/forms';
import { Badge, type Tone } from '../parts/headings';
import { count, LibraryLink, localTime, typeName } from '../parts/objects';
import { Loaded, Notice, Warnings } from '../parts/states';
import { Table, useSelection } from '../parts/table';
import { Undo } from '../parts/undo';
import { JobProgress } from './job-progress';
import { LoadForm } from './load-form';
import { SyncReport } from './sync-report';
import { downloadWorkFile, jobAddress } from './work-files';

const POLL_MS = 500;
const TONES: Record<string, Tone> = { completed: 'good', failed: 'bad', cancelled: 'warn' };

const functionOf = (job: Job) => job.function + (job.dryRun ? ' (dry run)' : '');

function Cancel({ job }: { job: Job }) {
  return (
    isRunning(job) && (
      <Action label="Cancel" run={() => api().call('cancelJob', { params: { id: job.id } })} />
    )
  );
}

export function JobsPage() {
  return (
    <Loaded query={useCall('listJobs', { query: { limit: 200 } }, { refetchInterval: 3000 })}>
      {({ items }) => (
        <Table
          label="Jobs"
          rows={items}
          rowKey={(job) => job.id}
          empty="You have started no job yet."
          columns={[
            {
              title: 'Started',
              width: 11,
              value: (job) => job.requestedAt,
              cell: (job) => <Link to={jobAddress(job)}>{localTime(job.requestedAt)}</Link>,
            },
            { title: 'Function', width: 9, value: functionOf },
            { title: 'Source or work file', value: (job) => job.source, className: 'name' },
            {
              title: 'State',
              width: 8,
              value: (job) => job.status,
              cell: (job) => <Badge tone={TONES[job.status]}>{job.status}</Badge>,
            },
            { title: 'Cause', value: (job) => job.cause },
            { title: 'Actions', width: 7, cell: (job) => <Cancel job={job} /> },
          ]}
        />
      )}
    </Loaded>
  );
}

export function JobPage() {
  const params = { id: useParams().id! };
  const state = useQuery({
    queryKey: ['job', params],
    queryFn: () => api().call('getJob', { params }),
    refetchInterval: ({ state: { data } }) => (data && isRunning(data) ? POLL_MS : false),
  });
  return (
    <Loaded query={state}>
      {(job) => (
        <Fragment key={job.id}>
          <div className="heading">
            <h2>
              {functionOf(job).replace(/^./, (first) => first.toUpperCase())}{' '}
              <span className="name">{job.source}</span>
            </h2>
            <Badge tone={TONES[job.status]}>{job.status}</Badge>
            <span className="end" />
            <Cancel job={job} />
            {job.function === 'unload' && job.status === 'completed' && (
              <Action label="Download" primary run={() => downloadWorkFile(job.source)} />
            )}
          </div>
          {job.cause && <Notice kind="error">{job.cause}</Notice>}
          {isRunning(job) ? <JobProgress job={job} /> : job.status !== 'failed' && <Report job={job} />}
        </Fragment>
      )}
    </Loaded>
  );
}

function Report({ job }: { job: Job }) {
  // A load in this tab has changed the store.
  useEffect(() => void queries.invalidateQueries({ refetchType: 'none' }), []);
  if (!['import', 'sync'].includes(job.function)) return <TransferReport job={job} />;
  if (job.status === 'cancelled') return <WhatWasStored job={job} />;
  return job.function === 'sync' ? <SyncReport job={job} /> : <ReportOfImport job={job} />;
}

function WhatWasStored({ job }: { job: Job }) {
  return (
    <Loaded query={useCall('listCommands', { query: { commandId: job.id } })}>
      {({ items: [command] }) => (
        <>
          <p role="status">
            {command
              ? `It had made ${count(command.changes, 'change')} in ${fewOf(command.libraries)}.`
              : 'It had changed nothing.'}
          </p>
          <Undo commandIds={command ? [job.id] : []} />
        </>
      )}
    </Loaded>
  );
}

function ReportOfImport({ job: { id, dryRun } }: { job: Job }) {
  return (
    <Loaded query={useCall('getImportReport', { params: { id } }, { staleTime: Infinity })}>
      {(report) => <ImportReport id={id} report={report} isDryRun={dryRun} />}
    </Loaded>
  );
}

function TransferReport({ job }: { job: Job }) {
  const report = useCall('getTransferReport', { params: { id: job.id } }, { staleTime: Infinity });
  const selection = useSelection(
    (row: TransferRow) => String(row.index),
    (row) => row.name,
  );
  return (
    <Loaded query={report}>
      {({ rows, notes }) => {
        const [isScan, rejected] = [job.function === 'scan', rows.filter((row) => row.rejected).length];
        return (
          <>
            <Warnings warnings={notes} />
            {isScan ? (
              <LoadForm
                workFile={job.source}
                all={rows}
                chosen={rows.filter((row) => selection.keys.has(String(row.index)))}
              />
            ) : (
              <p role="status">
                {(rows.length - rejected).toLocaleString('en')} processed, {rejected.toLocaleString('en')}{' '}
                rejected.
              </p>
            )}
            <Table
              label="Entries"
              rows={rows}
              selection={isScan ? selection : undefined}
              empty="Nothing was found."
              columns={[
                {
                  title: 'Library',
                  width: 8,
                  value: (row) => row.library,
                  cell: (row) =>
                    isScan || row.type === 'file' ? row.library : <LibraryLink library={row.library} />,
                  className: 'name',
                },
                { title: 'Name', width: 14, value: (row) => row.name, className: 'name' },
                { title: 'Type', width: 11, value: (row) => typeName(row.type) },
                {
                  title: 'Status',
                  width: 9,
                  value: (row) => row.status,
                  cell: (row) => (
                    <Badge tone={row.rejected ? 'bad' : isScan ? undefined : 'good'}>{row.status}</Badge>
                  ),
                },
                { title: 'Saved', width: 11, value: (row) => row.at, cell: (row) => localTime(row.at) },
                { title: 'Reason', value: (row) => row.reason },
              ]}
            />
            {['load', 'delete'].includes(job.function) && rows.length > rejected && (
              <Undo commandIds={[job.id]} />
            )}
          </>
        );
      }}
    </Loaded>
  );
}
