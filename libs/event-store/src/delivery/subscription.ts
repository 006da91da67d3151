import type { StowageEvent } from '@stowage/contracts';
import type { Database } from '../database/database';
import type { Db } from '../database/db';
import { isDatabaseAway, isPassingFault } from '../database/faults';
import type { Logger } from '../logger';
import { Loop } from '../timing/loop';
import { pause } from '../timing/notifier';
import { Attempts } from './attempts';
import { BatchRunner } from './batch-runner';
import { createCheckpoint, Diverged, readCheckpoint, setFault, type Checkpoint } from './checkpoints';
import type { Feed } from './feed';
import { heavyAmong, type Consumer, type EventHandler } from './handler';
import { requireSameLog } from './same-log';
import { releasedEvents } from './stops';

const READ_AHEAD = 100;
/** While this many commands come during one batch, the next waits for more, as a batch costs more than its events. */
const [CROWD, GATHER_MS] = [4, 200];
const VERIFY_INTERVAL_MS = 30_000;
const RELEASE_CHECK_MS = 30_000;

/** Feeds one consumer: with the new events of its log, and with those that an operator has released. */
export class Subscription {
  private readonly loops: Loop[];
  private readonly runner: BatchRunner;
  private readonly attempts = { atNew: new Attempts(), atReleased: new Attempts() };
  private verified = { at: 0, position: 0 };

  constructor(
    private readonly database: Database,
    private readonly feed: Feed,
    private readonly consumer: Consumer,
    private readonly handler: EventHandler,
    logger: Logger,
  ) {
    this.runner = new BatchRunner(database, consumer, handler, logger);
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
    await this.attempts.atNew.run(events, (batch, error) => {
      const pending = (_: Db, position: number) => {
        const fresh = batch.filter((event) => event.position > position);
        return fresh[0]?.position === position + 1 ? fresh : [];
      };
      return this.runner.run({ pending, isLate: false, error }, stopping);
    });
    const commands = new Set(events.map(({ commandid }) => commandid)).size;
    if (commands >= CROWD && events.length < batchSize) await pause(GATHER_MS, stopping);
  }

  private async consumeReleased(stopping: AbortSignal): Promise<void> {
    const { pool, signals } = this.database;
    const read = (db: Db, limit: number) => releasedEvents(db, this.consumer.name, limit);
    let events: StowageEvent[] = [];
    const found = async () => (events = await read(pool, this.consumer.batchSize)).length > 0;
    if (!(await signals.until('released', found, RELEASE_CHECK_MS, stopping))) return;
    await this.attempts.atReleased.run(events, (batch, error) => {
      const pending = async (db: Db) => {
        const current = await read(db, batch.length);
        return current[0]?.position === batch[0]!.position ? current : [];
      };
      return this.runner.run({ pending, isLate: true, error }, stopping);
    });
  }

  private oneBatch(events: StowageEvent[]): StowageEvent[] {
    const overflow = heavyAmong(events, this.consumer)[this.consumer.batchSize];
    return overflow ? events.slice(0, events.indexOf(overflow)) : events;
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
