import type pg from 'pg';
import type { Logger } from '../logger';
import { Loop } from '../timing/loop';
import { pause } from '../timing/notifier';
import { Database } from './database';
import { asLockHolder } from './keep-alive';
import { withClient } from './with-client';

const ELECTION_INTERVAL_MS = 2000;

type Term = (client: pg.Client, ended: AbortSignal) => Promise<void>;

/** Runs `term` in the one replica that holds the role's advisory lock. Losing the connection ends the term. */
export function lead(database: Database, role: string, logger: Logger, term: Term): Loop {
  async function winsElection(client: pg.Client): Promise<boolean> {
    const { rows } = await client.query<{ won: boolean }>(
      'SELECT pg_try_advisory_lock(hashtext($1)) AS won',
      [`stowage.${role}.${database.name}`],
    );
    return rows[0]!.won;
  }

  return new Loop(role, logger, (stopping) =>
    withClient(database.createClient(), stopping, async (client, ended) => {
      while (!ended.aborted && !(await winsElection(client))) await pause(ELECTION_INTERVAL_MS, ended);
      if (ended.aborted) return;
      await asLockHolder(client, database.stallLimitMs, () => term(client, ended));
    }),
  );
}
