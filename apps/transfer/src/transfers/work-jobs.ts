import { Injectable } from '@nestjs/common';
import {
  mergeTokens,
  Problem,
  type TransferFindings,
  type TransferJob,
  type TransferRow,
} from '@stowage/contracts';
import { ContentStore, type Db, type NewEvent } from '@stowage/event-store';
import { Cache, type Principal } from '@stowage/platform';
import { readingProgress } from '../jobs/progress';
import { confirmedBatches, jobEvent } from '../jobs/state';
import { ended, WorkJobEntity, type Staging, type WorkJob } from './state';

/** Reads jobs, and moves them from one batch to the next. */
@Injectable()
export class WorkJobs {
  constructor(
    private readonly contents: ContentStore,
    private readonly cache: Cache,
  ) {}

  async find(db: Db, id: string, { actor, access }: Principal): Promise<WorkJob> {
    const job = await db.findOneBy(WorkJobEntity, { id });
    if (!job) throw new Problem('not-found', `There is no transfer job ${id}`);
    if (job.actor !== actor) access.require('admin');
    return job;
  }

  async describe(db: Db, job: WorkJob): Promise<TransferJob> {
    const { id, status, actor, requestedAt, workFile, batches, cause, isRefusal } = job;
    const confirmed = await confirmedBatches(db, id);
    return {
      id,
      function: job.function,
      status,
      actor,
      requestedAt,
      workFile,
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

  async findingsOf(db: Db, job: WorkJob): Promise<TransferFindings> {
    const findings = job.findings
      ? await this.contents.getJson<TransferFindings>(job.findings)
      : { rows: [], notes: [] };
    const parts = [findings.rows];
    for (const batch of await confirmedBatches(db, job.id))
      parts.push(await this.contents.getJson<TransferRow[]>(batch.rows));
    return { ...findings, rows: parts.flat().sort((one, other) => one.index - other.index) };
  }

  /** One batch is under way at a time, so that a job keeps its order and can be cancelled. */
  async next(
    { id, plan, batches, isCancelling }: Pick<WorkJob, 'id' | 'plan' | 'batches' | 'isCancelling'>,
    batch: number,
  ): Promise<NewEvent> {
    if (batch === batches) return ended(id, 'completed');
    if (isCancelling) return ended(id, 'cancelled');
    const staging = (await this.contents.getJson<Staging[]>(plan!))[batch]!;
    return jobEvent({ type: 'stowage.load.staged.v1', data: { jobId: id, batch, ...staging } });
  }
}
