import { Injectable } from '@nestjs/common';
import type { StowageEvent, SyncReport } from '@stowage/contracts';
import { ContentStore, type NewEvent } from '@stowage/event-store';
import { completed } from '../jobs/job-events';
import type { JobKind, Plan } from '../jobs/job-kind';
import type { JobRights, JobRun } from '../jobs/job-run';
import { Jobs } from '../jobs/jobs';
import type { JobBatch, JobState } from '../jobs/state';
import { mirrorEvent } from '../mirrors/state';
import type { SyncFindings, SyncOrder } from './order';
import { planSync } from './plan-sync';
import { syncReport } from './sync-report';

/** Jobs that make libraries equal to a source. */
@Injectable()
export class Syncs implements JobKind {
  constructor(
    private readonly contents: ContentStore,
    private readonly jobs: Jobs,
  ) {}

  async plan(job: JobState, _: StowageEvent, begin: (rights: JobRights) => JobRun): Promise<Plan> {
    const order = await this.contents.getJson<SyncOrder>(job.order!);
    return planSync(begin({ claims: order.claims, terminal: order.terminal, dryRun: order.dryRun }), order);
  }

  async completion(job: JobState, batches: JobBatch[], asOf: string): Promise<NewEvent[]> {
    if (job.isDryRun) return [completed(job)];
    const { request } = await this.contents.getJson<SyncOrder>(job.order!);
    const findings = await this.contents.getJson<SyncFindings>(job.findings!);
    const left = syncReport(findings, await this.jobs.rowsOf(batches)).rows.filter(
      ({ status }) => status !== 'done',
    );
    const { libraries, vanished, untouched, withSteplibs, layout } = findings;
    const data = {
      mirrorId: job.mirrorId!,
      jobId: job.id,
      // A library that the source has dropped stays the mirror's until it is empty.
      libraries: [
        ...libraries,
        ...untouched,
        ...vanished.filter((name) => left.some(({ library }) => library === name)),
      ].sort(),
      withSteplibs: [
        ...new Set([
          ...withSteplibs,
          ...left.filter(({ kind }) => kind === 'steplibs').map(({ library }) => library),
        ]),
      ],
      commit: request.commit,
      layout,
      kept: left.length,
      rejectedFiles: findings.rows.filter(({ status }) => status === 'rejected').length || undefined,
      asOf,
    };
    return [mirrorEvent({ type: 'stowage.mirror.synced.v1', data }), completed(job)];
  }

  async report(job: JobState): Promise<SyncReport> {
    return syncReport(
      await this.contents.getJson<SyncFindings>(job.findings!),
      await this.jobs.rowsOf(await this.jobs.batchesOf(job)),
    );
  }
}
