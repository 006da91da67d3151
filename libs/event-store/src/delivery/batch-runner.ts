import type { StowageEvent } from '@stowage/contracts';
import { isDeepStrictEqual } from 'node:util';
import type { Database } from '../database/database';
import type { Db } from '../database/db';
import type { Logger } from '../logger';
import { moveCheckpoint, readCheckpoint } from './checkpoints';
import { countingCrashes } from './crashes';
import { handleInTraces, heavyAmong, type Consumer, type EventHandler } from './handler';
import { Quarantine, type Triage } from './quarantine';
import { readStops } from './stops';

export interface Offer {
  /** Those of the events that are still to be handled, by a consumer at this position. Another replica may have been faster. */
  pending(db: Db, position: number): StowageEvent[] | Promise<StowageEvent[]>;
  /** They were held back, and have been released. */
  isLate: boolean;
  /** The one event offered has failed for good. */
  error?: Error;
}

type Turn = Triage & { position: number };

/** Takes one batch through the quarantine and the handler. Replicas take turns on the checkpoint's row lock. */
export class BatchRunner {
  private readonly quarantine: Quarantine;

  constructor(
    private readonly database: Database,
    private readonly consumer: Consumer,
    private readonly handler: EventHandler,
    logger: Logger,
  ) {
    this.quarantine = new Quarantine(consumer.name, handler, logger);
  }

  run(offer: Offer, stopping: AbortSignal): Promise<void> {
    if (!this.handler.prepare)
      return this.database.transaction((transaction) => this.runIn(transaction, offer));
    const lock = `stowage.consumer.${this.database.name}.${this.consumer.name}`;
    return this.database.locks.holding(lock, stopping, () => this.prepareAndRun(offer));
  }

  private async runIn(transaction: Db, offer: Offer): Promise<void> {
    const turn = await this.plan(transaction, offer, 'FOR UPDATE');
    if (turn) await this.watching(turn, (events) => this.apply(transaction, turn, events));
  }

  private async prepareAndRun(offer: Offer): Promise<void> {
    const turn = await this.plan(this.database.pool, offer);
    if (!turn) return;
    await this.watching(turn, async (events) => {
      const prepared = await this.handler.prepare!(events, turn);
      await this.database.transaction(async (transaction) => {
        if (await this.stillHolds(transaction, turn)) await this.apply(transaction, turn, events, prepared);
      });
    });
  }

  private async plan(db: Db, offer: Offer, lock?: 'FOR UPDATE'): Promise<Turn | undefined> {
    const checkpoint = await readCheckpoint(db, this.consumer.name, lock);
    const events = checkpoint ? await offer.pending(db, checkpoint.position) : [];
    if (events.length === 0) return undefined;
    return {
      ...(await this.quarantine.triage(db, events, offer.isLate, offer.error)),
      position: checkpoint!.position,
    };
  }

  /** Every batch moves the checkpoint or a stop, and so does an operator's release. */
  private async stillHolds(transaction: Db, { position, stops }: Turn): Promise<boolean> {
    const { name } = this.consumer;
    const checkpoint = await readCheckpoint(transaction, name, 'FOR UPDATE');
    return checkpoint?.position === position && isDeepStrictEqual(await readStops(transaction, name), stops);
  }

  private async apply(
    transaction: Db,
    turn: Turn,
    events: StowageEvent[],
    prepared?: unknown,
  ): Promise<void> {
    const { last, isLate } = turn;
    const stopped = await this.quarantine.record(transaction, turn);
    await this.handler.handle(events, transaction, { last, isLate, stopped }, prepared);
    if (!isLate) await moveCheckpoint(transaction, this.consumer.name, last);
    await this.database.signals.send(transaction, 'consumed');
  }

  /** Traces the work on the events that pass, and counts the crashes that it causes. */
  private watching({ passed }: Turn, work: (events: StowageEvent[]) => Promise<void>): Promise<void> {
    const { name } = this.consumer;
    const traced = () => handleInTraces(name, passed, work);
    const [heavy] = heavyAmong(passed, this.consumer);
    return heavy ? countingCrashes(this.database.sidePool, name, heavy, traced) : traced();
  }
}
