import { Injectable } from '@nestjs/common';
import type { StowageEvent } from '@stowage/contracts';
import {
  causedBy,
  ContentStore,
  EventLog,
  Logger,
  type Db,
  type EventHandler,
  type NewEvent,
} from '@stowage/event-store';
import { FormatError, readImport, type ImportPlan } from '@stowage/formats';
import { Cache } from '@stowage/platform';
import { noteReading } from '../jobs/progress';
import { Reports } from '../jobs/reports';
import { failJobOf } from '../jobs/skipped';
import { jobEvent } from '../jobs/state';
import { StoredUpload } from '../upload/stored-upload';
import { shapePlan } from './shape-plan';
import { findingsOf, stageBatches } from './stage';

type Requested = StowageEvent<'stowage.load.requested.v1'>;

/** Reads an upload and stages all of it or, if it is damaged, none. */
@Injectable()
export class StagingConsumer implements EventHandler {
  constructor(
    private readonly log: EventLog,
    private readonly contents: ContentStore,
    private readonly reports: Reports,
    private readonly cache: Cache,
    private readonly logger: Logger,
  ) {}

  async handle(events: StowageEvent[], transaction: Db): Promise<void> {
    for (const event of events) {
      if (event.type !== 'stowage.load.requested.v1') continue;
      const upload = await StoredUpload.read(this.contents, event.data.chunks);
      const read = await this.read(event, upload);
      const outcome =
        'cause' in read
          ? [
              jobEvent({
                type: 'stowage.load.failed.v1',
                data: { jobId: event.data.jobId, cause: read.cause },
              }),
            ]
          : await this.stage(event, read, upload);
      await this.log.commit(transaction, causedBy(event), () =>
        Promise.resolve({ events: outcome, reply: null }),
      );
    }
  }

  async skip(event: StowageEvent, transaction: Db, reason: string): Promise<void> {
    if (event.type === 'stowage.load.requested.v1') await failJobOf(this.log, event, transaction, reason);
  }

  private async read(
    { data: { jobId, options } }: Requested,
    upload: StoredUpload,
  ): Promise<ImportPlan | { cause: string }> {
    try {
      const plan = await readImport(upload, options, async (done, total) => {
        await noteReading(this.cache, jobId, { done, total });
      });
      return shapePlan(plan, options);
    } catch (error) {
      if (error instanceof FormatError) return { cause: error.message };
      // Reading is pure, so it would fail again and hold up every later job.
      this.logger.error({ err: error, jobId }, 'Reading an upload failed');
      return { cause: `Internal error while reading ${options.fileName}: ${(error as Error).message}` };
    }
  }

  private async stage(requested: Requested, plan: ImportPlan, upload: StoredUpload): Promise<NewEvent[]> {
    const { jobId, options, claims } = requested.data;
    const batches = await stageBatches(this.contents, plan, upload, {
      ...requested,
      savedOnly: options.selection?.forms === 'saved' || undefined,
    });
    const findings = await this.contents.putJson(findingsOf(plan));
    const planned = jobEvent({
      type: 'stowage.load.planned.v1',
      data: { jobId, batches: batches.length, findings },
    });
    if (batches.length === 0) return [planned, await this.reports.completion(jobId, findings, [])];
    const staged = batches.map((contents, batch) =>
      jobEvent({
        type: 'stowage.load.staged.v1',
        data: {
          jobId,
          batch,
          replace: options.replace,
          terminal: options.terminal,
          dryRun: options.dryRun,
          claims,
          ...contents,
        },
      }),
    );
    return [planned, ...staged];
  }
}
