import type { StowageClient } from '@stowage/client';
import { statisticsLines, transferRowLines, type Job } from '@stowage/contracts';
import { importReport } from '../import/report';
import { print, warnAll } from '../support/output';
import { syncReportLines } from '../sync/report';
import { progressOf } from './watch';

const headOf = (job: Pick<Job, 'id' | 'function' | 'status' | 'progress' | 'cause'>) =>
  `Job ${job.id}: ${job.function}, ${progressOf(job)}${job.cause ? `. ${job.cause}` : ''}`;

export async function showJob(client: StowageClient, id: string): Promise<void> {
  const params = { id };
  const job = await client.call('getJob', { params });
  if (job.function !== 'import' && job.function !== 'sync') {
    const report = await client.call('getTransferReport', { params });
    print(report, () => [
      headOf(report.job),
      ...transferRowLines(report.rows),
      '',
      ...statisticsLines(report.counters),
    ]);
    return warnAll(report.notes);
  }
  if (job.status !== 'completed') return print({ job }, () => [headOf(job)]);
  if (job.function === 'import') {
    const report = await client.call('getImportReport', { params });
    return print({ job, ...report }, () => [headOf(job), ...importReport(report, false, [])]);
  }
  const report = await client.call('getSyncReport', { params });
  print({ job, ...report }, () => [
    headOf(job),
    ...syncReportLines(report, { dryRun: job.dryRun, verbose: true }),
  ]);
}
