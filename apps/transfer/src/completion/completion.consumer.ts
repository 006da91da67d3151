import { Injectable } from '@nestjs/common';
import { formatToken, type StowageEvent } from '@stowage/contracts';
import { causedBy, ContentStore, EventLog, type Db, type EventHandler } from '@stowage/event-store';
import { Transport } from '@stowage/platform';
import { findJob } from '../jobs/describe-job';
import { Reports } from '../jobs/reports';
import { failJobOf } from '../jobs/skipped';
import { confirmedBatches, jobEvent } from '../jobs/state';
import { workEvent, WorkJobEntity } from '../transfers/state';
import { WorkJobs } from '../transfers/work-jobs';

/** Collects the answers of objects and messages to staged batches. The last one completes the job. */
@Injectable()
export class CompletionConsumer implements EventHandler {
  constructor(
    private readonly log: EventLog,
    private readonly contents: ContentStore,
    private readonly workJobs: WorkJobs,
    private readonly reports: Reports,
    private readonly transport: Transport,
  ) {}

  async handle(events: StowageEvent[], transaction: Db): Promise<void> {
    for (const event of events) {
      if (event.type === 'stowage.load.applied.v1') await this.confirm(event, transaction);
    }
  }

  async skip(event: StowageEvent, transaction: Db, reason: string): Promise<void> {
    if (event.type === 'stowage.load.applied.v1') await failJobOf(this.log, event, transaction, reason);
  }

  private async confirm(applied: StowageEvent<'stowage.load.applied.v1'>, transaction: Db): Promise<void> {
    const { jobId, rows } = applied.data;
    const service = applied.source === '/stowage/objects' ? 'objects' : 'messages';
    await this.contents.putAll([...(await this.transport.contentsOf(service, [rows])).values()]);
    const batch = { ...applied.data, consistencyToken: formatToken({ [service]: applied.position }) };

    await this.log.commit(transaction, causedBy(applied), async (db) => {
      const work = await db.findOneBy(WorkJobEntity, { id: jobId });
      if (work)
        return {
          events: [
            workEvent({ type: 'stowage.job.confirmed.v1', data: batch }),
            await this.workJobs.next(work, batch.batch + 1),
          ],
          reply: null,
        };
      const job = await findJob(db, jobId);
      const batches = [...(await confirmedBatches(db, jobId)), batch];
      const events = [jobEvent({ type: 'stowage.load.confirmed.v1', data: batch })];
      if (batches.length === job.batches && job.findings) {
        events.push(await this.reports.completion(jobId, job.findings, batches));
      }
      return { events, reply: null };
    });
  }
}
