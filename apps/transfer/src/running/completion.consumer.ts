import { Injectable } from '@nestjs/common';
import { formatToken, isRunning, type StowageEvent } from '@stowage/contracts';
import { ContentStore, type Db, type EventHandler } from '@stowage/event-store';
import { Transport } from '@stowage/platform';
import { confirmed } from '../jobs/job-events';
import { confirmedBatches } from '../jobs/state';
import { noteChanges } from '../mirrors/changes';
import { JobSteps } from './job-steps';

type Applied = StowageEvent<'stowage.load.applied.v1'>;
const isApplied = (event: StowageEvent): event is Applied => event.type === 'stowage.load.applied.v1';
const serviceOf = ({ source }: Applied) => (source === '/stowage/objects' ? 'objects' : 'messages');

/** Follows objects and messages. Each answer to a staged batch moves its job on, and the last completes it. */
@Injectable()
export class CompletionConsumer implements EventHandler {
  constructor(
    private readonly contents: ContentStore,
    private readonly transport: Transport,
    private readonly steps: JobSteps,
  ) {}

  async prepare(events: StowageEvent[]): Promise<void> {
    for (const applied of events.filter(isApplied))
      await this.contents.putAll([
        ...(await this.transport.contentsOf(serviceOf(applied), [applied.data.rows])).values(),
      ]);
  }

  async handle(events: StowageEvent[], transaction: Db): Promise<void> {
    await noteChanges(transaction, events);
    for (const applied of events.filter(isApplied)) {
      const batch = {
        ...applied.data,
        consistencyToken: formatToken({ [serviceOf(applied)]: applied.position }),
      };
      await this.steps.answer(transaction, applied, batch.jobId, async (job) => {
        const done = [...(await confirmedBatches(transaction, job.id)), batch].sort(
          (one, other) => one.batch - other.batch,
        );
        return [
          confirmed(job, batch),
          ...(isRunning(job) ? await this.steps.next(job, done, applied.time) : []),
        ];
      });
    }
  }

  async skip(event: StowageEvent, transaction: Db, reason: string): Promise<void> {
    if (isApplied(event)) await this.steps.skip(event, transaction, reason);
  }
}
