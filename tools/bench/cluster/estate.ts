// The figures of `npm run bench -- --estate`, through the six services on Kafka. SIZES varies the estates.
import { EventEmitter, once } from 'node:events';
import { Kafka, logLevel } from 'kafkajs';
import { afterAll, describe, inject, test } from 'vitest';
import { useCluster } from '../../../tests/support/cluster';
import { folderWith } from '../../../tests/support/files';
import { measureEstate } from '../estate/measure.js';
import { estateTable, sizesOf } from '../estate/table.js';
import { query } from '../../query.js';
import { source } from '../estate/writes.js';
import { cliWith } from '../local-server.js';
import { median, timesOf } from '../timing.js';

const SAMPLES = 100;
const columns = [];
afterAll(() => console.log(estateTable(columns)));

/** From a save's reply to its event at a plain consumer, and from a plain producer to the same consumer. */
async function measureDelivery(ask, topic) {
  const kafka = new Kafka({ brokers: inject('kafkaBrokers').split(','), logLevel: logLevel.NOTHING });
  const [producer, consumer, arrivals] = [
    kafka.producer(),
    kafka.consumer({ groupId: `${topic}-bench` }),
    new EventEmitter(),
  ];
  const bare = `${topic}-bare`;
  const admin = kafka.admin();
  await admin
    .createTopics({ topics: [{ topic: bare }], waitForLeaders: false })
    .finally(() => admin.disconnect());
  await Promise.all([producer.connect(), consumer.subscribe({ topics: [topic, bare] })]);
  const fetching = new Promise((resolve) => consumer.on(consumer.events.FETCH, resolve));
  await consumer.run({ eachMessage: async (record) => void arrivals.emit(record.topic, performance.now()) });
  await fetching;

  const roundTrips = await timesOf(SAMPLES, () =>
    Promise.all([
      once(arrivals, bare),
      producer.send({ topic: bare, acks: -1, messages: [{ value: source('bare') }] }),
    ]),
  );
  const delays = [];
  for (let run = 0; run < SAMPLES; run++) {
    const arrival = once(arrivals, topic);
    await ask('/v1/libraries/SAVES/objects/P0', {
      method: 'PUT',
      body: { type: 'P', text: source(`Delivered ${run}`) },
    });
    const replied = performance.now();
    delays.push(Math.max(0, (await arrival)[0] - replied) / 1000);
    await ask('/v1/libraries/SAVES/calls?direction=using');
  }
  await Promise.all([producer.disconnect(), consumer.disconnect()]);
  return { roundTrip: median(roundTrips), delivery: median(delays) };
}

describe.each(sizesOf(process.env.SIZES))('%d objects', (size) => {
  const cluster = useCluster();

  test('are measured', async () => {
    const { url, token, processes, databases, topicPrefix } = cluster;
    const env = { STOWAGE_URL: url, STOWAGE_TOKEN: token };
    const server = {
      ...{ url, token, env, stowage: cliWith(env) },
      pids: Object.fromEntries(Object.entries(processes).map(([name, { child }]) => [name, child.pid])),
      databaseUrls: Object.values(databases).map((database) => database.url),
      measureDelivery: (ask) => measureDelivery(ask, `${topicPrefix}.objects`),
      async dropViews() {
        await processes.projection.stop();
        await query(databases.projection.url, 'DROP SCHEMA projection CASCADE');
        await cluster.start('projection');
      },
    };
    columns.push(await measureEstate(server, folderWith(), size));
  });
});
