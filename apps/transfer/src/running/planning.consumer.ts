import { Injectable } from '@nestjs/common';
import { Problem, type EventType, type StowageEvent } from '@stowage/contracts';
import {
  ContentStore,
  Database,
  isPassingFault,
  Logger,
  type Batch,
  type Db,
  type EventHandler,
  type NewEvent,
} from '@stowage/event-store';
import { FormatError } from '@stowage/formats';
import { Cache, Transport } from '@stowage/platform';
import { QueryFailedError } from 'typeorm';
import { cancelled, failed, planned, type Planned } from '../jobs/job-events';
import { Cancelled, JobRun, type JobRights } from '../jobs/job-run';
import { noteReading } from '../jobs/progress';
import { JobEntity, type JobState } from '../jobs/state';
import { UploadArea } from '../uploads/upload-area';
import { JobSteps } from './job-steps';

interface Prepared {
  requested: StowageEvent;
  jobId: string;
  /** Without a plan, the events end the job. */
  plan?: Planned;
  events: NewEvent[];
}

/** Runs the first phase of jobs, which reads their source. It has no effect before its events commit. */
@Injectable()
abstract class PlanningConsumer implements EventHandler<Prepared[]> {
  protected abstract readonly requests: EventType[];

  constructor(
    private readonly database: Database,
    private readonly contents: ContentStore,
    private readonly uploads: UploadArea,
    private readonly transport: Transport,
    private readonly cache: Cache,
    private readonly steps: JobSteps,
    private readonly logger: Logger,
  ) {}

  async prepare(events: StowageEvent[]): Promise<Prepared[]> {
    const prepared: Prepared[] = [];
    for (const requested of events) {
      if (!this.requests.includes(requested.type) || !('jobId' in requested.data)) continue;
      const job = await this.database.pool.findOneByOrFail(JobEntity, { id: requested.data.jobId });
      const outcome = await this.plan(job, requested).catch((error: unknown) => ({
        events: [this.endingFor(error, job)],
      }));
      prepared.push({ requested, jobId: job.id, ...outcome });
    }
    return prepared;
  }

  async handle(_: StowageEvent[], transaction: Db, __: Batch, prepared: Prepared[]): Promise<void> {
    for (const { requested, jobId, plan, events } of prepared)
      await this.steps.answer(transaction, requested, jobId, async (job, now) =>
        plan
          ? [...events, planned(job, plan), ...(await this.steps.next({ ...job, ...plan }, [], now))]
          : events,
      );
  }

  async skip(event: StowageEvent, transaction: Db, reason: string): Promise<void> {
    if (this.requests.includes(event.type)) await this.steps.skip(event, transaction, reason);
  }

  private async plan(job: JobState, requested: StowageEvent): Promise<Pick<Prepared, 'plan' | 'events'>> {
    if (job.isCancelling) throw new Cancelled();
    const { contents, uploads, transport } = this;
    const begin = (rights: JobRights) =>
      new JobRun(job, rights, {
        db: this.database.pool,
        contents,
        uploads,
        transport,
        onProgress: (progress) => noteReading(this.cache, job.id, progress),
      });
    const { findings, stagings = [], events = [] } = await this.steps.kindOf(job).plan(job, requested, begin);
    const [found, plan] = await Promise.all([contents.putJson(findings), contents.putJson(stagings)]);
    return { events, plan: { jobId: job.id, findings: found, plan, batches: stagings.length } };
  }

  private endingFor(error: unknown, job: JobState): NewEvent {
    if (error instanceof Cancelled) return cancelled(job, 0);
    // Anything else would fail again, and hold up every later job.
    if (isPassingFault(error) || error instanceof QueryFailedError) throw error;
    const { message } = error as Error;
    if (error instanceof Problem || error instanceof FormatError)
      return failed(job, message, error instanceof Problem && error.code === 'forbidden');
    this.logger.error({ err: error, jobId: job.id }, 'A job failed');
    return failed(job, `Internal error: ${message}`, false);
  }
}

// Two lanes, so that a long unload does not hold up the sync of a commit.

@Injectable()
export class SourcePlanning extends PlanningConsumer {
  protected readonly requests: EventType[] = ['stowage.load.requested.v1', 'stowage.sync.requested.v1'];
}

@Injectable()
export class TransferPlanning extends PlanningConsumer {
  protected readonly requests: EventType[] = ['stowage.job.requested.v1'];
}
