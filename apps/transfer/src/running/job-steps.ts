import { Injectable } from '@nestjs/common';
import { isRunning, type StowageEvent } from '@stowage/contracts';
import { causedBy, ContentStore, EventLog, type Db, type NewEvent } from '@stowage/event-store';
import { Imports } from '../imports/imports';
import { cancelled, failed, jobEvent, type Staging } from '../jobs/job-events';
import type { JobKind } from '../jobs/job-kind';
import { JobEntity, type JobBatch, type JobState } from '../jobs/state';
import { Syncs } from '../sync/syncs';
import { Transfers } from '../transfers/transfers';
import { UploadArea } from '../uploads/upload-area';

/** Moves a job from one step to the next. */
@Injectable()
export class JobSteps {
  constructor(
    private readonly log: EventLog,
    private readonly contents: ContentStore,
    private readonly uploads: UploadArea,
    private readonly imports: Imports,
    private readonly syncs: Syncs,
    private readonly transfers: Transfers,
  ) {}

  kindOf(job: JobState): JobKind {
    return job.function === 'import' ? this.imports : job.function === 'sync' ? this.syncs : this.transfers;
  }

  /** Appends what follows for a job from an event. A job that this ends gives up its upload. */
  async answer(
    transaction: Db,
    event: StowageEvent,
    id: string,
    decide: (job: JobState, now: string) => NewEvent[] | Promise<NewEvent[]>,
  ): Promise<void> {
    await this.log.commit(transaction, causedBy(event), async (db, now) => ({
      events: await decide(await db.findOneByOrFail(JobEntity, { id }), now),
      reply: null,
    }));
    const job = await transaction.findOneByOrFail(JobEntity, { id });
    if (!isRunning(job)) await this.uploads.drop(transaction, job.upload);
  }

  /** One batch is under way at a time, so that a job keeps its order and can be cancelled. */
  async next(job: JobState, done: JobBatch[], at: string): Promise<NewEvent[]> {
    const batch = done.length;
    if (batch === job.batches) return this.kindOf(job).completion(job, done, at);
    if (!job.plan) return [];
    if (job.isCancelling) return [cancelled(job, batch)];
    const staging = (await this.contents.getJson<Staging[]>(job.plan))[batch]!;
    return [jobEvent({ type: 'stowage.load.staged.v1', data: { jobId: job.id, batch, ...staging } })];
  }

  /** Ends the job of an event that an operator has skipped, as nothing else would. */
  async skip(event: StowageEvent, transaction: Db, cause: string): Promise<void> {
    if ('jobId' in event.data)
      await this.answer(transaction, event, event.data.jobId, (job) => [failed(job, cause)]);
  }
}
