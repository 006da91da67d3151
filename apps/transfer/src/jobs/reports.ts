import { Injectable } from '@nestjs/common';
import {
  resultOf,
  type LoadFindings,
  type LoadReport,
  type LoadRow,
  type LoadTotals,
} from '@stowage/contracts';
import { ContentStore, type NewEvent } from '@stowage/event-store';
import { jobEvent, type JobBatch } from './state';

/** A job's report is what reading found, followed by the rows that each batch was answered with. */
@Injectable()
export class Reports {
  constructor(private readonly contents: ContentStore) {}

  async assemble(findingsHash: string, batches: JobBatch[]): Promise<LoadReport> {
    const findings = await this.contents.getJson<LoadFindings>(findingsHash);
    const parts = [findings.rows];
    for (const batch of batches) parts.push(await this.contents.getJson<LoadRow[]>(batch.rows));
    const rows = parts.flat();
    const rejected = rows.filter((row) => row.status === 'rejected').length;
    const processed = rows.filter((row) => row.status !== 'skipped').length - rejected;
    return { ...findings, rows, totals: totalsOf(rows), result: resultOf({ processed, rejected }) };
  }

  async completion(jobId: string, findingsHash: string, batches: JobBatch[]): Promise<NewEvent> {
    const { totals, result } = await this.assemble(findingsHash, batches);
    return jobEvent({ type: 'stowage.load.completed.v1', data: { jobId, totals, result } });
  }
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
