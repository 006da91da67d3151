import { Injectable } from '@nestjs/common';
import { Problem, type StowageEvent, type TransferRequest } from '@stowage/contracts';
import {
  causedBy,
  ContentStore,
  Database,
  EventLog,
  isPassingFault,
  Logger,
  type Db,
  type EventHandler,
  type NewEvent,
} from '@stowage/event-store';
import { FormatError } from '@stowage/formats';
import { Cache, ServiceConfig, Transport, UserExits } from '@stowage/platform';
import { QueryFailedError } from 'typeorm';
import { noteReading } from '../jobs/progress';
import { failJobOf } from '../jobs/skipped';
import { load } from '../load/load';
import { send } from '../peers/send';
import { findOrDelete } from '../unload/find-or-delete';
import { unload } from '../unload/unload';
import { ended, workEvent, WorkJobEntity, type Order } from './state';
import { Cancelled, Work, type Outcome } from './work';
import { WorkJobs } from './work-jobs';
const FUNCTIONS: Record<Exclude<TransferRequest['function'], 'restart'>, (work: Work) => Promise<Outcome>> = {
  unload,
  instruct: unload,
  load,
  scan: load,
  find: findOrDelete,
  delete: findOrDelete,
  send,
};

/** Runs the first phase of each job. It has no effect before its events commit, so any replica can run it again. */
@Injectable()
export class WorkConsumer implements EventHandler {
  constructor(
    private readonly log: EventLog,
    private readonly contents: ContentStore,
    private readonly database: Database,
    private readonly jobs: WorkJobs,
    private readonly cache: Cache,
    private readonly transport: Transport,
    private readonly exits: UserExits,
    private readonly config: ServiceConfig,
    private readonly logger: Logger,
  ) {}

  async handle(events: StowageEvent[], transaction: Db): Promise<void> {
    for (const event of events)
      if (event.type === 'stowage.job.requested.v1') await this.run(event, transaction);
  }

  async skip(event: StowageEvent, transaction: Db, reason: string): Promise<void> {
    if (event.type === 'stowage.job.requested.v1') await failJobOf(this.log, event, transaction, reason);
  }

  private async run(requested: StowageEvent<'stowage.job.requested.v1'>, transaction: Db): Promise<void> {
    const { jobId } = requested.data;
    const order = await this.contents.getJson<Order>(requested.data.order);
    const work = new Work(
      requested,
      order,
      this.transport,
      this.exits,
      this.config,
      this.contents,
      this.database.pool,
      (progress) => noteReading(this.cache, jobId, progress),
    );
    const commit = (events: (db: Db) => NewEvent[] | Promise<NewEvent[]>) =>
      this.log.commit(transaction, causedBy(requested), async (db) => ({
        events: await events(db),
        reply: null,
      }));

    let outcome: Outcome;
    try {
      await work.progress(0, 0);
      outcome = await FUNCTIONS[order.request.function as keyof typeof FUNCTIONS](work);
    } catch (error) {
      const ending = this.endingFor(error, jobId, order);
      return void (await commit(() => [ending]));
    }
    const { stagings = [], events = [] } = outcome;
    const data = {
      jobId,
      findings: await this.contents.putJson(work.findings),
      plan: await this.contents.putJson(stagings),
      batches: stagings.length,
    };
    await commit(async (db) => {
      const { isCancelling } = await db.findOneByOrFail(WorkJobEntity, { id: jobId });
      return [
        ...events,
        workEvent({ type: 'stowage.job.planned.v1', data }),
        await this.jobs.next({ id: jobId, ...data, isCancelling }, 0),
      ];
    });
  }

  private endingFor(error: unknown, jobId: string, { request }: Order): NewEvent {
    if (error instanceof Cancelled) return ended(jobId, 'cancelled');
    // Anything else would fail again.
    if (isPassingFault(error) || error instanceof QueryFailedError) throw error;
    const isExpected = error instanceof Problem || error instanceof FormatError;
    if (!isExpected) this.logger.error({ err: error, jobId }, 'A transfer job failed');
    const { message } = error as Error;
    const cause =
      error instanceof FormatError
        ? `Work file ${request.workFile} ${message.replace(/^record/, 'is damaged: record')}`
        : isExpected
          ? message
          : `Internal error: ${message}`;
    const isRefusal = error instanceof Problem && error.code === 'forbidden';
    return workEvent({ type: 'stowage.job.ended.v1', data: { jobId, status: 'failed', cause, isRefusal } });
  }
}
