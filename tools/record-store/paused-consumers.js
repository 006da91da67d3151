import pg from 'pg';

/** `pause(service, consumer)` holds the row lock on which the consumer's replicas take turns, until the work ends. */
export async function withPausedConsumers(databaseUrl, work) {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  await client.query('BEGIN');
  return work(async (service, consumer) => {
    const lock = `SELECT FROM ${service}.checkpoint WHERE consumer = $1 FOR UPDATE`;
    const { rowCount } = await client.query(lock, [consumer]);
    if (rowCount !== 1) throw new Error(`${service} has no consumer ${consumer}`);
  }).finally(() => client.end());
}
