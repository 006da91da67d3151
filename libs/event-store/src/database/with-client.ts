import type pg from 'pg';

/**
 * Runs `work` on a connection of its own. `ended` aborts when the connection breaks, which is then
 * thrown, or when `stopping` does.
 */
export async function withClient(
  client: pg.Client,
  stopping: AbortSignal,
  work: (client: pg.Client, ended: AbortSignal) => Promise<void>,
): Promise<void> {
  const ended = new AbortController();
  const stop = () => ended.abort();
  let failure: Error | undefined;
  client.on('error', (error) => {
    failure ??= error;
    ended.abort();
  });
  client.on('end', stop);
  stopping.addEventListener('abort', stop);
  try {
    await client.connect();
    await work(client, ended.signal);
    if (failure) throw failure;
  } finally {
    stopping.removeEventListener('abort', stop);
    await client.end();
  }
}

export async function untilAborted(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
}
