import type pg from 'pg';
import { pause } from '../timing/notifier';
import { asLockHolder } from './keep-alive';
import { untilAborted, withClient } from './with-client';

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [10, 200];

/**
 * Lets replicas take turns at work that is outside any transaction. A lock is lost with its connection,
 * so it only spares them doing the same work twice: what must hold is checked in the transaction that follows.
 */
export class SessionLocks {
  /** Postgres would grant a session the same lock twice. */
  private readonly held = new Set<string>();
  private readonly closing = new AbortController();
  private session?: Promise<pg.Client>;
  private ended?: Promise<void>;
  private lastStatement: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly createClient: () => pg.Client,
    private readonly stallLimitMs: number,
  ) {}

  /** Waits for the lock, and does the work while holding it. Does nothing if `stopping` aborts first. */
  async holding(name: string, stopping: AbortSignal, work: () => Promise<void>): Promise<void> {
    for (let pauseMs = FIRST_PAUSE_MS; !stopping.aborted; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
      if (await this.tryHolding(name, work)) return;
      await pause(pauseMs, stopping);
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.ended;
  }

  private async tryHolding(name: string, work: () => Promise<void>): Promise<boolean> {
    if (this.held.has(name)) return false;
    this.held.add(name);
    try {
      const client = await this.connect();
      if (!(await this.run(client, 'pg_try_advisory_lock', name))) return false;
      // Ending the session is the other way to let go.
      await work().finally(() => this.run(client, 'pg_advisory_unlock', name).catch(() => client.end()));
      return true;
    } finally {
      this.held.delete(name);
    }
  }

  /** A connection runs one statement at a time. */
  private async run(client: pg.Client, lockFunction: string, name: string): Promise<boolean> {
    const statement = this.lastStatement.then(() =>
      client.query<{ done: boolean }>(`SELECT ${lockFunction}(hashtext($1)) AS done`, [name]),
    );
    this.lastStatement = statement.catch(() => undefined);
    return (await statement).rows[0]!.done;
  }

  private connect(): Promise<pg.Client> {
    return (this.session ??= new Promise((resolve, reject) => {
      this.ended = withClient(this.createClient(), this.closing.signal, (client, ended) =>
        asLockHolder(client, this.stallLimitMs, () => (resolve(client), untilAborted(ended))),
      )
        .catch(reject)
        .finally(() => (this.session = undefined));
    }));
  }
}
