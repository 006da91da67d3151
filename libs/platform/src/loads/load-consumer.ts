import type { BatchRow, StowageEvent } from '@stowage/contracts';
import {
  causedBy,
  type Batch,
  type ContentStore,
  type Db,
  type EventHandler,
  type EventLog,
  type NewEvent,
} from '@stowage/event-store';
import type { UserExits } from '../exits/user-exits';
import type { Transport } from '../transport/transport';
import type { Staged } from './earlier-manifests';
import { StagedBatch } from './staged-batch';

export interface Stored {
  events: NewEvent[];
  rows: BatchRow[];
  /** What the user exit for processed objects is told. */
  processed?: object[];
}

/** Loads state and decides. It can run twice. */
export type DecideBatch = (db: Db, now: string) => Promise<Stored>;

interface Prepared {
  batch: StagedBatch;
  decide: DecideBatch;
}

/** Stores the batches that transfer stages for this service, and answers each with its rows of the job's report. */
export abstract class LoadConsumer implements EventHandler<Prepared[]> {
  protected abstract readonly steps: Staged['data']['step'][];

  constructor(
    private readonly log: EventLog,
    protected readonly contents: ContentStore,
    protected readonly transport: Transport,
    protected readonly exits: UserExits,
  ) {}

  /** Gets from other services what the decision needs. */
  protected abstract prepareBatch(batch: StagedBatch): Promise<DecideBatch>;

  async prepare(events: StowageEvent[]): Promise<Prepared[]> {
    const prepared: Prepared[] = [];
    for (const event of events.filter((each) => this.isOwn(each))) {
      const batch = await StagedBatch.read(this.transport, event);
      prepared.push({ batch, decide: await this.prepareBatch(batch) });
    }
    return prepared;
  }

  async handle(_: StowageEvent[], transaction: Db, __: Batch, prepared: Prepared[]): Promise<void> {
    for (const { batch, decide } of prepared) {
      const processed = await this.answer(transaction, batch.event, decide);
      await this.exits.tell('afterObject', batch.caller, ...processed);
    }
  }

  /** The job goes on, and reports the batch. */
  async skip(event: StowageEvent, transaction: Db, reason: string): Promise<void> {
    if (!this.isOwn(event)) return;
    const row = {
      index: 0,
      status: 'Not Loaded',
      rejected: true,
      library: event.data.library,
      name: '*',
      type: 'library',
      parts: [],
      reason,
    };
    await this.answer(transaction, event, () => Promise.resolve({ events: [], rows: [row] }));
  }

  /** Keeps those of these contents that are not here yet. A dry run keeps none. */
  protected async takeContents(batch: StagedBatch, hashes: string[]): Promise<void> {
    if (batch.caller.dryRun) return;
    const fetched = await batch.fetch(await this.contents.missing(hashes));
    const [expected, stored] = [[...fetched.keys()], await this.contents.putAll([...fetched.values()])];
    if (stored.some((hash, index) => hash !== expected[index]))
      throw new Error('A staged source does not match its hash');
  }

  private async answer(transaction: Db, staged: Staged, decide: DecideBatch): Promise<object[]> {
    const { jobId, batch, library, dryRun } = staged.data;
    const { reply } = await this.log.commit(transaction, causedBy(staged), async (db, now) => {
      const { events, rows, processed = [] } = await decide(db, now);
      const data = { jobId, batch, rows: await this.contents.putJson(rows) };
      const applied: NewEvent = {
        type: 'stowage.load.applied.v1',
        subject: staged.subject,
        partitionKey: library,
        data,
      };
      return { events: [...(dryRun ? [] : events), applied], readPartitions: [library], reply: processed };
    });
    return reply;
  }

  private isOwn(event: StowageEvent): event is Staged {
    return event.type === 'stowage.load.staged.v1' && this.steps.includes(event.data.step);
  }
}
