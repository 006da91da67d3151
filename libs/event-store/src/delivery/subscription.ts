import type { StowageEvent } from '@stowage/contracts';
import type { Logger } from 'pino';
import { Database, type Db } from '../database/database';
import { isDatabaseAway, isPassingFault } from '../database/faults';
import { pause } from '../timing/bell';
import { Loop } from '../timing/loop';
import { Attempts } from './attempts';
import { createCheckpoint, moveCheckpoint, readCheckpoint, setFault, type Checkpoint } from './checkpoints';
import type { Feed } from './feed';
import type { Consumer, EventHandler } from './handler';
import { Diverged, requireSameLog } from './same-log';
import { Sluice } from './sluice';
import { releasedEvents } from './stops';

const READ_AHEAD = 100;
/** While this many commands come during one batch, the next waits for more, as a batch costs more than its events. */
const [CROWD, GATHER_MS] = [4, 200];
const VERIFY_INTERVAL_MS = 30_000;
const RELEASE_CHECK_MS = 30_000;

/** Runs one consumer. Its replicas take turns on the checkpoint's row lock. */
export class Subscription {
  private readonly loops: Loop[];
  private readonly sluice: Sluice;
  private readonly attempts = { atNew: new Attempts(), atReleased: new Attempts() };
  private verified = { at: 0, position: 0 };

  constructor(
    private readonly database: Database,
    private readonly feed: Feed,
    private readonly consumer: Consumer,
    private readonly handler: EventHandler,
    logger: Logger,
  ) {
    this.sluice = new Sluice(database, consumer, handler, logger);
    this.loops = [
      new Loop(consumer.name, logger, (stopping) =>
        this.consumeNext(stopping).catch((error: Error) => this.noteFault(error, stopping)),
      ),
      new Loop(`${consumer.name} (released)`, logger, (stopping) => this.consumeReleased(stopping)),
    ];
  }

  async stop(): Promise<void> {
    await Promise.all([...this.loops.map((loop) => loop.stop()), this.feed.close()]);
  }

  private async consumeNext(stopping: AbortSignal): Promise<void> {
    const { name, batchSize, countsOnly } = this.consumer;
    const checkpoint = await readCheckpoint(this.database.pool, name);
    if (!checkpoint) return this.startAtFirstEvent();
    await this.verify(checkpoint);
    const events = this.oneBatch(
      await this.feed.next(checkpoint, countsOnly ? READ_AHEAD : batchSize, stopping),
    );
    if (events[0] && events[0].logid !== checkpoint.logId)
      throw new Diverged(checkpoint, `is log ${events[0].logid}`);
    if (events[0]) await this.handler.awaitTurn?.(stopping);
    if (!events[0] || stopping.aborted) return;
    await this.attempts.atNew.run(events, (batch, error) =>
      this.inTurn(async (transaction, { position }) => {
        const fresh = batch.filter((event) => event.position > position);
        if (fresh[0]?.position !== position + 1) return;
        await this.sluice.passNew(transaction, fresh, error);
        await moveCheckpoint(transaction, name, fresh.at(-1)!);
        await this.database.signals.send(transaction, 'consumed');
      }),
    );
    const commands = new Set(events.map(({ commandid }) => commandid)).size;
    if (commands >= CROWD && events.length < batchSize) await pause(GATHER_MS, stopping);
  }

  private async consumeReleased(stopping: AbortSignal): Promise<void> {
    const { pool, signals } = this.database;
    const read = (db: Db, limit: number) => releasedEvents(db, this.consumer.name, limit);
    let events: StowageEvent[] = [];
    const found = async () => (events = await read(pool, this.consumer.batchSize)).length > 0;
    if (!(await signals.until('released', found, RELEASE_CHECK_MS, stopping))) return;
    await this.attempts.atReleased.run(events, (batch, error) =>
      this.inTurn(async (transaction) => {
        const current = await read(transaction, batch.length);
        // Another replica may have been faster.
        if (current[0]?.position !== batch[0]!.position) return;
        await this.sluice.passReleased(transaction, current, error);
        await signals.send(transaction, 'consumed');
      }),
    );
  }

  private oneBatch(events: StowageEvent[]): StowageEvent[] {
    const overflow = events.filter(({ type }) => type === this.consumer.countsOnly)[this.consumer.batchSize];
    return overflow ? events.slice(0, events.indexOf(overflow)) : events;
  }

  private inTurn(work: (transaction: Db, checkpoint: Checkpoint) => Promise<void>): Promise<void> {
    return this.database.transaction(async (transaction) => {
      const checkpoint = await readCheckpoint(transaction, this.consumer.name, 'FOR UPDATE');
      if (checkpoint) await work(transaction, checkpoint);
    });
  }

  private async startAtFirstEvent(): Promise<void> {
    const head = await this.feed.log.head();
    await this.database.transaction(async (transaction) => {
      await createCheckpoint(transaction, this.consumer.name, head);
      await this.database.signals.send(transaction, 'consumed');
    });
  }

  /** Either database may have been restored, and Kafka may still hold events that the log has lost. */
  private async verify(checkpoint: Checkpoint): Promise<void> {
    const wentBack = checkpoint.position < this.verified.position;
    if (wentBack) this.feed.distrust?.();
    this.verified.position = checkpoint.position;
    if (!wentBack && Date.now() - this.verified.at < VERIFY_INTERVAL_MS) return;
    await requireSameLog(checkpoint, this.feed.log);
    if (checkpoint.fault) await setFault(this.database.pool, this.consumer.name, null);
    this.verified.at = Date.now();
  }

  private async noteFault(error: Error, stopping: AbortSignal): Promise<never> {
    this.verified.at = 0;
    if (isPassingFault(error)) this.feed.distrust?.();
    // Without the database there is nowhere to note it. The loop logs it either way.
    if (!stopping.aborted && !isDatabaseAway(error))
      await setFault(this.database.pool, this.consumer.name, error);
    throw error;
  }
}
