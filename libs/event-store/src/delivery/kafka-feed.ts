import type { LogHead, StowageEvent } from '@stowage/contracts';
import type { KafkaBroker } from '../kafka/kafka-broker';
import { Notifier } from '../timing/notifier';
import { LONG_POLL_MS, type Feed, type LogReader } from './feed';

export interface Patience {
  /** How long an event may be overtaken by later ones before it is read from the log. */
  gapMs: number;
  /** How long Kafka may be silent before the log is watched too, in case Kafka is down. */
  silenceMs: number;
}

const DEFAULT_PATIENCE: Patience = { gapMs: 150, silenceMs: 3000 };
/** Two of the largest batches. A consumer that is further behind reads the log. */
const INBOX_LIMIT = 4000;

/**
 * Puts a topic's partitions back into log order. What Kafka does not bring, because it has expired,
 * went to another replica or did not fit the inbox, is read from the log.
 */
export class KafkaFeed implements Feed {
  readonly joined: Promise<void>;
  private readonly inbox = new Map<number, StowageEvent>();
  private readonly arrival = new Notifier();
  private readonly consumer: ReturnType<KafkaBroker['consume']>;
  private catchingUp = true;
  /** A consumer may take only a part of what it was given, and need not wait for the rest. */
  private readUpTo = 0;
  /** The log is known to reach this far. */
  private seenUpTo = 0;
  /** An earlier record may be of an event that a restore has taken out of the log. */
  private trustedFrom = Date.now();
  private waiting = { forPosition: 0, withGap: false, since: 0 };

  constructor(
    broker: KafkaBroker,
    { topic, groupId }: { topic: string; groupId: string },
    readonly log: LogReader,
    private readonly patience = DEFAULT_PATIENCE,
  ) {
    this.consumer = broker.consume(topic, groupId, (values) => this.receive(values));
    this.joined = this.consumer.joined;
  }

  distrust(): void {
    this.inbox.clear();
    [this.trustedFrom, this.catchingUp, this.seenUpTo] = [Date.now(), true, 0];
  }

  async next(after: LogHead, limit: number, signal: AbortSignal): Promise<StowageEvent[]> {
    const delivered = this.runAfter(after, limit);
    if (delivered.length > 0) return delivered;

    const isBehind = this.catchingUp || after.position < this.readUpTo;
    // Returning empty-handed lets the caller see how far other replicas have come meanwhile.
    if (!isBehind && (await this.waitsForKafka(after.position, signal))) return [];
    const events = await this.log.read(after.position, limit, 0, signal);
    this.catchingUp = events.length === limit;
    this.readUpTo = events.at(-1)?.position ?? 0;
    this.seenUpTo = 0;
    this.waiting.since = Date.now();
    return events;
  }

  close(): Promise<void> {
    return this.consumer.stop();
  }

  private receive(values: string[]): void {
    for (const value of values) {
      const event = this.inbox.size < INBOX_LIMIT ? parseEvent(value) : undefined;
      if (event && Date.parse(event.time) < this.trustedFrom) this.catchingUp = true;
      else if (event) this.inbox.set(event.position, event);
    }
    this.arrival.notify();
  }

  private runAfter(after: LogHead, limit: number): StowageEvent[] {
    for (const [position, event] of this.inbox) {
      // A topic can outlive its database, and then holds another log's events.
      if (position <= after.position || event.logid !== after.logId) this.inbox.delete(position);
    }
    const run: StowageEvent[] = [];
    while (run.length < limit) {
      const event = this.inbox.get(after.position + run.length + 1);
      if (!event) break;
      run.push(event);
    }
    return run;
  }

  /** False, and at once, if the next event is overdue. */
  private async waitsForKafka(after: number, signal: AbortSignal): Promise<boolean> {
    const withGap = this.inbox.size > 0 || this.seenUpTo > after;
    const remainingMs = this.remainingPatience(after + 1, withGap);
    if (remainingMs > 0) await this.arrival.wait(remainingMs, signal);
    else if (!withGap) await this.watchLog(after, signal);
    return remainingMs > 0 || !withGap;
  }

  /** A long poll costs an idle service far less than asking again and again. A record from Kafka ends it. */
  private async watchLog(after: number, signal: AbortSignal): Promise<void> {
    const watch = new AbortController();
    void this.arrival.wait(2 * LONG_POLL_MS, signal).then(() => watch.abort());
    try {
      const [next] = await this.log.read(after, 1, LONG_POLL_MS, watch.signal);
      this.seenUpTo = next?.position ?? 0;
    } catch (error) {
      if (!watch.signal.aborted) throw error;
    } finally {
      // It ends the wait above.
      this.arrival.notify();
    }
  }

  private remainingPatience(forPosition: number, withGap: boolean): number {
    if (forPosition !== this.waiting.forPosition || withGap !== this.waiting.withGap) {
      this.waiting = { forPosition, withGap, since: Date.now() };
    }
    return this.waiting.since + (withGap ? this.patience.gapMs : this.patience.silenceMs) - Date.now();
  }
}

/** A record that is no event is passed over: if one should have been there, the log has it. */
function parseEvent(value: string): StowageEvent | undefined {
  try {
    const event = JSON.parse(value) as StowageEvent;
    return Number.isInteger(event.position) ? event : undefined;
  } catch {
    return undefined;
  }
}
