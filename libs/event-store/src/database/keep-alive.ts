import type pg from 'pg';

const SIGNS_PER_LIMIT = 3;

/**
 * Postgres ends a session that holds locks and stays silent, so that a frozen or cut-off replica cannot
 * hold up the others. This shows that a slow one is alive.
 */
export async function keepingAlive<Result>(
  client: pg.ClientBase,
  limitMs: number,
  work: () => Promise<Result>,
): Promise<Result> {
  const timer = setInterval(() => {
    // A failure shows at the work's next statement.
    if ((client as { readyForQuery?: boolean }).readyForQuery) client.query('SELECT').catch(() => undefined);
  }, limitMs / SIGNS_PER_LIMIT);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}

/** For a session whose locks outlast its transactions: Postgres ends it once this replica falls silent. */
export async function asLockHolder(
  client: pg.Client,
  limitMs: number,
  work: () => Promise<void>,
): Promise<void> {
  await client.query("SELECT set_config('idle_session_timeout', $1, false)", [limitMs]);
  await keepingAlive(client, limitMs, work);
}
