import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICE_NAMES } from '@stowage/contracts';
import { expect, onTestFinished } from 'vitest';
import { freePort } from '../free-port';
import { startLocalPostgres } from '../../../apps/cli/src/serve/postgres/local-postgres';
import { query } from '../database';
import { startKafka } from '../kafka/kafka-server';
import { startRedis } from '../redis-server';
import { launch, ROOT } from '../stowage';
import { temporaryFolder } from '../temporary-folder';
import { startBalancer } from './balancer';

export const PATIENTLY = { timeout: 180_000, interval: 250 };
const secret = () => randomBytes(16).toString('hex');

/** Two replicas of each service behind balancers, on a Kafka, a Postgres and a Redis that the test may break. */
export async function startFleet(settings = {}) {
  const [home, redisPort, token, serviceToken] = [
    temporaryFolder('fleet'),
    await freePort(),
    secret(),
    secret(),
  ];
  const fleet = {
    token,
    replicas: [],
    start,
    restart,
    crashPostgres,
    stopRedis,
    query: (text) => query(databaseUrl, text),
  };
  const balancers = {};
  let postgres, redis;
  onTestFinished(async () => {
    await Promise.all(fleet.replicas.map((replica) => replica.process.stop('SIGKILL')));
    for (const balancer of Object.values(balancers)) balancer.stop();
    await Promise.all([fleet.kafka?.stop(), postgres?.stop(), redis?.stop()]);
    home.remove();
  }, 60_000);
  [fleet.kafka, postgres, redis] = await Promise.all([
    startKafka(),
    startLocalPostgres(home.path),
    startRedis(redisPort),
  ]);

  // Postgres comes back on another port.
  balancers.postgres = await startBalancer(() => [Number(new URL(postgres.url).port)]);
  const databaseUrl = Object.assign(new URL(postgres.url), { port: balancers.postgres.port }).href;
  for (const name of SERVICE_NAMES)
    balancers[name] = await startBalancer(() =>
      fleet.replicas.filter((each) => each.name === name && each.isReady).map(({ port }) => port),
    );
  const urlOf = (name) => `http://127.0.0.1:${balancers[name].port}`;
  Object.assign(fleet, { url: urlOf('gateway'), redisUrl: redis.url });
  const environment = {
    ...Object.fromEntries(SERVICE_NAMES.map((name) => [`STOWAGE_${name.toUpperCase()}_URL`, urlOf(name)])),
    STOWAGE_HOST: '127.0.0.1',
    STOWAGE_SERVICE_TOKEN: serviceToken,
    STOWAGE_API_TOKENS: `ANNA:${token},BERT:${token}bert`,
    STOWAGE_STALL_LIMIT_MS: '5000',
    STOWAGE_CHECK_TRANSACTIONS: 'true',
    DATABASE_URL: databaseUrl,
    KAFKA_BROKERS: fleet.kafka.address,
    REDIS_URL: redis.url,
    ...settings,
  };

  async function start(name, own = {}) {
    const port = await freePort();
    const replica = {
      name,
      port,
      own,
      process: launch(join(ROOT, `dist/${name}.js`), [], { ...environment, STOWAGE_PORT: port, ...own }),
    };
    fleet.replicas.push(replica);
    await replica.process.printed(/"msg":"Serving"/);
    await expect
      .poll(async () => (await fetch(`http://127.0.0.1:${port}/health/ready`)).status, PATIENTLY)
      .toBe(200);
    return Object.assign(replica, { isReady: true });
  }

  async function stop(replica, signal) {
    if (replica.process.child.exitCode !== null)
      throw new Error(`${replica.name} died unasked:\n${replica.process.output.stderr.slice(-3000)}`);
    replica.isReady = false;
    const { code } = await replica.process.stop(signal);
    fleet.replicas.splice(fleet.replicas.indexOf(replica), 1);
    return code;
  }
  fleet.stop = stop;

  async function restart(replica, signal) {
    const code = await stop(replica, signal);
    await start(replica.name, replica.own);
    return code;
  }

  async function crashPostgres() {
    // An immediate shutdown: nothing is flushed, and the next start recovers from the write-ahead log.
    process.kill(parseInt(readFileSync(join(home.path, 'postgres/postmaster.pid'), 'utf8')), 'SIGQUIT');
    await postgres.exited;
    await postgres.stop();
    postgres = await startLocalPostgres(home.path);
  }

  async function stopRedis(meanwhile) {
    await redis.stop();
    await meanwhile();
    redis = await startRedis(redisPort);
  }

  await Promise.all([...SERVICE_NAMES, ...SERVICE_NAMES].map((name) => start(name)));
  return fleet;
}
