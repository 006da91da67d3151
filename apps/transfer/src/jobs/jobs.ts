import { Injectable } from '@nestjs/common';
import {
  isRunning,
  mergeTokens,
  Problem,
  transferJob,
  type BatchRow,
  type InputOf,
  type Job,
} from '@stowage/contracts';
import { Commands, ContentStore, Database, sql, type Caller, type Db } from '@stowage/event-store';
import { Cache, OwnStatus, Shutdown, type Principal } from '@stowage/platform';
import { jobEvent } from './job-events';
import { readingProgress } from './progress';
import { confirmedBatches, JobEntity, type JobBatch, type JobState } from './state';

/** Which jobs a route knows, and what it calls them. */
export interface JobScope {
  noun: string;
  has(job: JobState): boolean;
}
export const ANY_JOB: JobScope = { noun: 'job', has: () => true };

/** Finds, describes and cancels jobs of every kind. */
@Injectable()
export class Jobs {
  constructor(
    private readonly database: Database,
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly cache: Cache,
    private readonly shutdown: Shutdown,
    status: OwnStatus,
  ) {
    status.addPart(async () => ({ jobs: await this.counts() }));
  }

  async find(
    id: string,
    { actor, access }: Principal,
    scope: JobScope,
    db = this.database.pool,
  ): Promise<JobState> {
    const job = await db.findOneBy(JobEntity, { id });
    if (!job || !scope.has(job)) throw new Problem('not-found', `There is no ${scope.noun} ${id}`);
    if (job.actor !== actor) access.require('admin');
    access.requireFile(job.options?.file);
    return job;
  }

  /** The job once it has ended, or as it is after `waitMs`. */
  async whenEnded(id: string, caller: Principal, scope: JobScope, waitMs: number): Promise<JobState> {
    let job!: JobState;
    const hasEnded = async () => !isRunning((job = await this.find(id, caller, scope)));
    await this.database.signals.until('appended', hasEnded, waitMs, this.shutdown.signal);
    return job;
  }

  async list({ query }: InputOf<'listJobs'>, { actor }: Caller): Promise<Job[]> {
    const items = [];
    for (const job of await this.database.pool.find(JobEntity, {
      where: { actor },
      order: { position: 'DESC' },
      take: query.limit,
    }))
      items.push(await this.describe(job));
    return items;
  }

  async describe(job: JobState, db = this.database.pool): Promise<Job> {
    const { id, status, actor, requestedAt, source, batches, cause, isRefusal, isDryRun } = job;
    const confirmed = await confirmedBatches(db, id);
    return {
      id,
      function: job.function,
      status,
      actor,
      requestedAt,
      source,
      dryRun: isDryRun || undefined,
      progress:
        status === 'reading'
          ? await readingProgress(this.cache, id)
          : { done: confirmed.length, total: batches },
      cause: cause ?? undefined,
      isRefusal: isRefusal ?? undefined,
      consistencyToken:
        confirmed.length > 0 ? mergeTokens(confirmed.map((batch) => batch.consistencyToken)) : undefined,
    };
  }

  async cancel<Reply>(
    id: string,
    caller: Caller,
    scope: JobScope,
    present: (job: Job) => Reply,
  ): Promise<Reply> {
    const { reply } = await this.commands.begin(caller, { id }).step(async (db) => {
      const job = await this.find(id, caller, scope, db);
      if (!isRunning(job)) throw new Problem('conflict', `Job ${id} has already ended`);
      return {
        events: [jobEvent({ type: 'stowage.job.cancelling.v1', data: { jobId: id } })],
        reply: present(await this.describe(job, db)),
      };
    });
    return reply;
  }

  /** The rows that these batches were answered with. */
  async rowsOf<Row = BatchRow>(batches: JobBatch[]): Promise<Row[]> {
    const parts: Row[][] = [];
    for (const batch of batches) parts.push(await this.contents.getJson<Row[]>(batch.rows));
    return parts.flat();
  }

  batchesOf(job: JobState, db: Db = this.database.pool): Promise<JobBatch[]> {
    return confirmedBatches(db, job.id);
  }

  private async counts(): Promise<Record<string, number>> {
    const rows = await sql`SELECT status, count(*) FROM transfer_job GROUP BY status`.rows<{
      status: string;
      count: number;
    }>(this.database.pool);
    const counts = new Map(rows.map(({ status, count }) => [status, count]));
    return Object.fromEntries(
      transferJob.shape.status.options.map((status) => [status, counts.get(status) ?? 0]),
    );
  }
}
