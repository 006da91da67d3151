import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { SERVICE_NAMES } from '@stowage/contracts';
import { afterAll, beforeAll, inject } from 'vitest';
import { freePort } from './free-port';
import { createDatabase } from './database';
import { apiOf, cliWith, launch, ROOT } from './stowage';

const secret = () => randomBytes(16).toString('hex');

/** The six services as six processes on Kafka and Redis, each with a database of its own. */
export function useCluster(databaseFor = createDatabase) {
  const [token, serviceToken, topicPrefix] = [secret(), secret(), `test-${secret()}`];
  const cluster = { token, serviceToken, topicPrefix, urls: {}, databases: {}, processes: {}, start };

  async function start(name) {
    const urls = Object.entries(cluster.urls).map(([peer, url]) => [
      `STOWAGE_${peer.toUpperCase()}_URL`,
      url,
    ]);
    cluster.processes[name] = launch(join(ROOT, `dist/${name}.js`), [], {
      ...Object.fromEntries(urls),
      STOWAGE_HOST: '127.0.0.1',
      STOWAGE_PORT: new URL(cluster.urls[name]).port,
      STOWAGE_SERVICE_TOKEN: serviceToken,
      STOWAGE_API_TOKENS: `ANNA:${token}`,
      STOWAGE_READ_TIMEOUT_MS: '3000',
      STOWAGE_CHECK_TRANSACTIONS: 'true',
      DATABASE_URL: cluster.databases[name]?.url,
      KAFKA_BROKERS: inject('kafkaBrokers'),
      KAFKA_TOPIC_PREFIX: topicPrefix,
      REDIS_URL: inject('redisUrl'),
    });
    await cluster.processes[name].printed(/"msg":"Serving"/);
  }

  beforeAll(async () => {
    for (const name of SERVICE_NAMES) {
      cluster.urls[name] = `http://127.0.0.1:${await freePort()}`;
      if (name !== 'gateway') cluster.databases[name] = await databaseFor();
    }
    await Promise.all(SERVICE_NAMES.map(start));
    const url = cluster.urls.gateway;
    Object.assign(cluster, {
      url,
      api: apiOf(url, token),
      stowage: cliWith({ STOWAGE_URL: url, STOWAGE_TOKEN: token }),
    });
  });

  afterAll(async () => {
    await Promise.all(Object.values(cluster.processes).map((service) => service.stop('SIGKILL')));
    await Promise.all(Object.values(cluster.databases).map((database) => database.drop()));
  });
  return cluster;
}
