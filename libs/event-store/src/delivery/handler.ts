import { SpanKind } from '@opentelemetry/api';
import type { EventType, StowageEvent } from '@stowage/contracts';
import type { Db } from '../database/db';
import { inEachTrace } from '../tracing/spans';

export interface Batch {
  /** The last event that was looked at, even if it is held back. */
  last: StowageEvent;
  /** The events were held back, so later ones of other libraries have gone before them. */
  isLate: boolean;
}

export interface AdmittedBatch extends Batch {
  /** The libraries that are stopped after this batch. */
  stopped: string[];
}

export interface EventHandler<Prepared = unknown> {
  /**
   * Asks other services for what `handle` needs, before the transaction begins. The consumer's tables stay as it
   * finds them, or `handle` is not called. It can run again for the same events.
   */
  prepare?(events: StowageEvent[], batch: Batch): Promise<Prepared>;
  /**
   * Gets each event once, in log order but for stopped libraries, and so perhaps none.
   * Its writes commit together with the consumer's progress.
   */
  handle(events: StowageEvent[], transaction: Db, batch: AdmittedBatch, prepared: Prepared): Promise<void>;
  /** Lets work that can wait give way to other work, outside any transaction. */
  awaitTurn?(stopping: AbortSignal): Promise<void>;
  /** For each event, the other libraries that it cannot be handled without. */
  dependenciesOf?(events: StowageEvent[], db: Db): Promise<string[][]>;
  /** Tells whoever waits for the outcome of an event that there will be none. */
  skip?(event: StowageEvent, transaction: Db, reason: string): Promise<void>;
}

export interface Consumer {
  name: string;
  batchSize: number;
  /** The only types that cost it work. With this, others do not count towards a batch. */
  countsOnly?: EventType | EventType[];
}

export const heavyAmong = (events: StowageEvent[], { countsOnly = [] }: Consumer): StowageEvent[] =>
  events.filter(({ type }) => [countsOnly].flat().includes(type));

/** Each event names the consumer's span as its trace, so that what it causes follows from there. */
export function handleInTraces(
  consumer: string,
  events: StowageEvent[],
  handle: (events: StowageEvent[]) => Promise<void>,
): Promise<void> {
  const options = { kind: SpanKind.CONSUMER, attributes: { 'messaging.batch.message_count': events.length } };
  return inEachTrace(
    events.map((event) => event.traceparent),
    `process ${consumer}`,
    options,
    (spans) =>
      handle(events.map((event, index) => (spans[index] ? { ...event, traceparent: spans[index] } : event))),
  );
}
