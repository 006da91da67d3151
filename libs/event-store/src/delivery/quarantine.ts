import type { StowageEvent } from '@stowage/contracts';
import type { Db } from '../database/db';
import type { Logger } from '../logger';
import type { Batch, EventHandler } from './handler';
import { holdEvents, letGo, noteSkipped, readStops, saveStop, type Stop } from './stops';

const MAX_ERROR_LENGTH = 1000;

/** What is to become of each event of a batch. */
export interface Triage extends Batch {
  passed: StowageEvent[];
  held: StowageEvent[];
  skipped: { event: StowageEvent; stop: Stop }[];
  /** The stops that it found, and those that it adds. */
  stops: Stop[];
  newStops: Stop[];
  error?: Error;
}

/** Keeps the events of stopped libraries from a consumer's handler, until an operator releases them. */
export class Quarantine {
  constructor(
    private readonly consumer: string,
    private readonly handler: EventHandler,
    private readonly logger: Logger,
  ) {}

  /**
   * Writes nothing. It stops the library of an event that has failed with `error`, and each library with an event
   * that depends on a stopped one.
   */
  async triage(db: Db, events: StowageEvent[], isLate: boolean, error?: Error): Promise<Triage> {
    const stops = await readStops(db, this.consumer);
    const triage: Triage = {
      last: events.at(-1)!,
      isLate,
      error,
      stops,
      newStops: [],
      passed: [],
      held: [],
      skipped: [],
    };
    const rest: StowageEvent[] = [];
    for (const event of events) {
      const stop =
        isLate && stops.find(({ skippedBy, position }) => skippedBy && position === event.position);
      if (stop) triage.skipped.push({ event, stop });
      else rest.push(event);
    }

    const standing = stops.filter(({ isReleased }) => !isLate || !isReleased);
    const dependencies = standing.length > 0 ? await this.handler.dependenciesOf?.(rest, db) : undefined;
    for (const [index, event] of rest.entries()) {
      const holderOf = (library: string) =>
        standing.find((stop) => stop.library === library && stop.position <= event.position);
      const cause = dependencies?.[index]!.map(holderOf).find(Boolean);
      if (!holderOf(event.partitionkey) && (cause ?? error)) {
        const stop = this.stopAt(event, cause, error);
        standing.push(stop);
        triage.newStops.push(stop);
      }
      (holderOf(event.partitionkey) ? triage.held : triage.passed).push(event);
    }
    return triage;
  }

  /** Carries out a triage, and gives the libraries that are stopped afterwards. Hold the checkpoint's lock. */
  async record(
    transaction: Db,
    { isLate, stops, newStops, passed, held, skipped, error }: Triage,
  ): Promise<string[]> {
    for (const { event, stop } of skipped) {
      await noteSkipped(transaction, stop);
      await this.handler.skip?.(
        event,
        transaction,
        `${stop.skippedBy} skipped an event that failed: ${stop.error}`,
      );
      this.logger.warn({ ...stop }, 'Skipping an event');
    }
    for (const stop of newStops) {
      await saveStop(transaction, stop);
      this.logger.error({ err: error, ...stop }, 'Stopping a library; see "stowage status"');
    }
    if (!isLate) {
      await holdEvents(transaction, this.consumer, held);
      return librariesOf([...stops, ...newStops]);
    }
    await letGo(transaction, this.consumer, [...skipped.map(({ event }) => event), ...passed]);
    return librariesOf(await readStops(transaction, this.consumer));
  }

  private stopAt({ partitionkey, position }: StowageEvent, cause: Stop | undefined, error?: Error): Stop {
    return {
      consumer: this.consumer,
      library: partitionkey,
      position,
      since: new Date().toISOString(),
      error: cause
        ? `It rests on ${cause.library}, which is stopped`
        : String(error!.message).replaceAll('\0', '').slice(0, MAX_ERROR_LENGTH),
      waitsFor: cause && (cause.waitsFor ?? cause.library),
      isReleased: cause?.isReleased ?? false,
    };
  }
}

const librariesOf = (stops: Stop[]) => [...new Set(stops.map(({ library }) => library))];
