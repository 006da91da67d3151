import { attributesOf, type EventBody, type LogHead, type StowageEvent } from '@stowage/contracts';
import { randomUUID } from 'node:crypto';
import { binaryArray } from '../database/binary-array';
import type { Database } from '../database/database';
import type { Db } from '../database/db';
import type { LogReader } from '../delivery/feed';
import { sharedCalls } from '../timing/shared-calls';
import { mapInSlices } from '../timing/slices';
import { traceparentOf } from '../tracing/spans';
import { LogTail } from './log-tail';
import type { Origin } from './origin';

export type NewEvent = EventBody & {
  /** What it changes: the unit in which conflicts are caught. */
  subject: string;
  /** The Kafka key: the library, where there is one. */
  partitionKey: string;
  origin?: Origin;
};

export interface Decision<Reply> {
  events: NewEvent[];
  /** The subjects that it has read without changing them. A change to one of them outdates it. */
  readSet?: string[];
  /** The libraries that it has read as a whole. Any change in one of them outdates it. */
  readPartitions?: string[];
  reply: Reply;
}

/** Loads state and decides. It can run several times, so it has no effects that matter. */
export type Decide<Reply> = (db: Db, now: string) => Promise<Decision<Reply>>;

/** Updates the state that decisions read, in the transaction that appends the events. */
export type Fold = (transaction: Db, events: StowageEvent[]) => Promise<void>;

export interface Committed<Reply> {
  reply: Reply;
  /** The last position written, or the one that was read if nothing was. */
  position: number;
}

/** A decision that was made outside a transaction. */
export interface Proposal<Reply> {
  origin: Origin;
  /** Where the log stood before it. */
  expected: number;
  now: string;
  decision: Decision<Reply>;
}

const REPLAY_BATCH = 2000;

export class EventLog implements LogReader {
  private readonly listeners: ((events: StowageEvent[]) => void)[] = [];
  private readonly tail = new LogTail((after, limit) => bodiesAfter(this.database.pool, after, limit));
  private readonly sharedHead = sharedCalls(async (askers: readonly true[]) => {
    const head = await headOf(this.database.pool);
    return askers.map(() => head);
  });

  constructor(
    private readonly database: Database,
    private readonly fold: Fold,
  ) {}

  /**
   * Decides without the log's lock, expecting the subjects involved to stay at the version read.
   * If one did not, it decides again while holding the lock, so a writer can never starve.
   */
  async commit<Reply>(transaction: Db, origin: Origin, decide: Decide<Reply>): Promise<Committed<Reply>> {
    const expected = await headOf(transaction);
    let now = new Date().toISOString();
    let decision = await decide(transaction, now);
    if (decision.events.length === 0) {
      return { reply: decision.reply, position: (await headOf(transaction)).position };
    }

    // The row lock lasts until the commit, which keeps positions dense and in commit order.
    const head = await headOf(transaction, 'FOR UPDATE');
    if (
      head.position > expected.position &&
      (await changesSince(transaction, expected.position, [decision], 1)).length > 0
    ) {
      now = new Date().toISOString();
      decision = await decide(transaction, now);
    }
    const events = this.envelopAll({ origin, now, decision }, head.logId, head.position);
    await this.append(transaction, events);
    return { reply: decision.reply, position: head.position + events.length };
  }

  async propose<Reply>(origin: Origin, decide: Decide<Reply>): Promise<Proposal<Reply>> {
    const [{ position: expected }, now] = [await this.head(), new Date().toISOString()];
    const traced = { ...origin, traceparent: origin.traceparent ?? traceparentOf() };
    return { origin: traced, expected, now, decision: await decide(this.database.pool, now) };
  }

  /** Appends the proposals that still hold. An outdated one comes to nothing. */
  async commitAll<Reply>(
    transaction: Db,
    proposals: Proposal<Reply>[],
  ): Promise<(Committed<Reply> | undefined)[]> {
    const head = await headOf(transaction, 'FOR UPDATE');
    const oldest = Math.min(...proposals.map(({ expected }) => expected));
    const decisions = proposals.map(({ decision }) => decision);
    const changes = head.position > oldest ? await changesSince(transaction, oldest, decisions) : [];
    const events: StowageEvent[] = [];
    const outcomes = proposals.map((proposal) => {
      if (
        proposal.expected > head.position ||
        [...changes, ...events].some((change) => outdates(change, proposal))
      )
        return undefined;
      for (const event of this.envelopAll(proposal, head.logId, head.position + events.length))
        events.push(event);
      return { reply: proposal.decision.reply, position: head.position + events.length };
    });
    if (events.length > 0) await this.append(transaction, events);
    return outcomes;
  }

  /** The listener hears of events before they commit, so it may only drop what can be had again. */
  onAppend(listener: (events: StowageEvent[]) => void): void {
    this.listeners.push(listener);
  }

  head(): Promise<LogHead> {
    return this.sharedHead(true);
  }

  async read(after: number, limit: number, waitMs = 0, signal?: AbortSignal): Promise<StowageEvent[]> {
    return mapInSlices(await this.readJson(after, limit, waitMs, signal), parseEvent);
  }

  /** As `read`, for a caller that only passes the events on. */
  async readJson(after: number, limit: number, waitMs: number, signal?: AbortSignal): Promise<string[]> {
    let bodies: string[] = [];
    const found = async () => (bodies = await this.tail.after(after, limit)).length > 0;
    await this.database.signals.until('appended', found, waitMs, signal);
    return bodies;
  }

  private envelopAll(
    { origin, now, decision }: Omit<Proposal<unknown>, 'expected'>,
    logId: string,
    after: number,
  ): StowageEvent[] {
    return decision.events.map((event, index) =>
      this.envelop(event, event.origin ?? origin, { logId, position: after + index + 1 }, now),
    );
  }

  private envelop(event: NewEvent, origin: Origin, place: LogHead, time: string): StowageEvent {
    return {
      specversion: '1.0',
      id: randomUUID(),
      source: `/stowage/${this.database.name}`,
      type: event.type,
      subject: event.subject,
      time,
      datacontenttype: 'application/json',
      partitionkey: event.partitionKey,
      logid: place.logId,
      position: place.position,
      actor: origin.actor,
      commandid: origin.commandId,
      cause: origin.cause,
      commandtext: origin.commandText,
      undoes: origin.undoes,
      ...(origin.provenance && attributesOf(origin.provenance)),
      traceparent: origin.traceparent ?? traceparentOf(),
      data: event.data,
    } as StowageEvent;
  }

  private async append(transaction: Db, events: StowageEvent[]): Promise<void> {
    const bodies = await mapInSlices(events, (event) => JSON.stringify(event));
    await transaction.query(
      `WITH moved AS (UPDATE log_head SET position = position + cardinality($1::bigint[]))
       INSERT INTO event SELECT * FROM unnest($1::bigint[], $2::text[], $3::text[], $4::text[], $5::text[], $6::text[], $7::text[])`,
      [
        events.map((event) => event.position),
        events.map((event) => event.subject),
        events.map((event) => event.partitionkey),
        binaryArray('text', bodies),
        events.map((event) => event.commandid),
        events.map((event) => event.time),
        events.map((event) => event.undoes ?? null),
      ],
    );
    await this.fold(transaction, events);
    for (const listener of this.listeners) listener(events);
    await this.database.signals.send(transaction, 'appended');
  }
}

/** Folds the whole log into empty state tables. */
export async function replay(transaction: Db, fold: Fold): Promise<void> {
  const { position } = await headOf(transaction, 'FOR UPDATE');
  for (let after = 0; after < position; after += REPLAY_BATCH) {
    await fold(transaction, (await bodiesAfter(transaction, after, REPLAY_BATCH)).map(parseEvent));
  }
}

const parseEvent = (body: string) => JSON.parse(body) as StowageEvent;

async function headOf(db: Db, lock: '' | 'FOR UPDATE' = ''): Promise<LogHead> {
  const [head] = await db.query<[LogHead]>(`SELECT log_id AS "logId", position FROM log_head ${lock}`);
  return head;
}

async function bodiesAfter(db: Db, after: number, limit: number): Promise<string[]> {
  const rows = await db.query<{ body: string }[]>(
    'SELECT body FROM event WHERE position > $1 ORDER BY position LIMIT $2',
    [after, limit],
  );
  return rows.map((row) => row.body);
}

type Change = Pick<StowageEvent, 'subject' | 'partitionkey' | 'position'>;

const subjectsOf = ({ events, readSet = [] }: Decision<unknown>) => [
  ...events.map(({ subject }) => subject),
  ...readSet,
];

/** The events after a position that bear on these decisions. */
function changesSince(
  db: Db,
  position: number,
  decisions: Decision<unknown>[],
  limit: number | null = null,
): Promise<Change[]> {
  return db.query(
    `SELECT subject, partition_key AS partitionkey, position FROM event
     WHERE position > $1 AND (subject = ANY($2) OR partition_key = ANY($3)) LIMIT $4`,
    [
      position,
      decisions.flatMap(subjectsOf),
      decisions.flatMap(({ readPartitions = [] }) => readPartitions),
      limit,
    ],
  );
}

function outdates(
  { subject, partitionkey, position }: Change,
  { expected, decision }: Proposal<unknown>,
): boolean {
  return (
    position > expected &&
    (subjectsOf(decision).includes(subject) || !!decision.readPartitions?.includes(partitionkey))
  );
}
