import { LOG_NAMES } from '@stowage/contracts';
import fc from 'fast-check';
import { expect } from 'vitest';
import { watchTopic } from '../kafka/watch-topic';
import { faultsOf } from './faults';
import { PATIENTLY } from './fleet';
import { startTraffic } from './traffic';

const VIEWS = [
  'library',
  'object',
  'message_key',
  'xref_entry',
  'xref_data',
  'sub_name',
  'invocation',
  'search_entry',
  'search_text',
  'history',
];

const causesIn = ({ replicas }) =>
  replicas.flatMap(({ process }) => process.output.stderr.match(/.*A request failed.*/g) ?? []).join('\n');

/** Runs every fault in each round, in a seeded order and under steady writes, and then audits all that was stored. */
export async function trial(fleet, { seed, rounds }) {
  const numbers = fc.sample(fc.nat(), { seed, numRuns: 100 * rounds, unbiased: true }).values();
  const pick = (list) => list[numbers.next().value % list.length];
  const traffic = startTraffic(fleet);
  const faults = faultsOf(fleet, traffic, pick);
  let count = 0;
  await traffic.goesOn();
  for (let round = 0; round < rounds; round++) {
    for (const left = Object.keys(faults); left.length > 0; count++) {
      const [name] = left.splice(left.indexOf(pick(left)), 1);
      await faults[name]();
      await traffic.goesOn();
      expect(traffic.failures, `after ${name}, fault ${count + 1}\n${causesIn(fleet)}`).toEqual([]);
    }
  }
  const unsubscribe = await traffic.stop();
  expect(traffic.failures).toEqual([]);
  await settle(traffic.client);

  const logs = {};
  for (const log of LOG_NAMES)
    logs[log] = (await fleet.query(`SELECT body FROM ${log}.event ORDER BY position`)).map(({ body }) =>
      JSON.parse(body),
    );
  const written = [...logs.objects, ...logs.messages].filter(({ type }) =>
    /^stowage\.(object|message)\./.test(type),
  );
  expect(written.map(({ subject }) => subject).sort()).toEqual(traffic.acknowledged.toSorted());
  const analysed = logs.predict
    .filter(({ type }) => type === 'stowage.xref.recorded.v1')
    .map(({ subject }) => subject);
  expect(analysed.sort()).toEqual(
    traffic.acknowledged.filter((subject) => subject.includes('/object/')).sort(),
  );
  await expect.poll(() => traffic.streamed, PATIENTLY).toEqual(logs.objects.map(({ id }) => id));
  await unsubscribe();

  let repeats = 0;
  for (const log of LOG_NAMES) repeats += await auditTopic(fleet, log, logs[log]);
  expect(repeats).toBeGreaterThan(0);
  await auditViews(fleet, traffic.client);
  return { faults: count, writes: written.length, events: Object.values(logs).flat().length, repeats };
}

async function settle(client) {
  const unfinished = async () => {
    const { services, troubles } = await client.call('getStatus', {});
    return [
      ...troubles,
      ...services
        .filter(({ log, consumers }) => log?.backlog > 0 || consumers.some(({ lag }) => lag !== 0))
        .map(({ name }) => name),
    ];
  };
  await expect.poll(unfinished, PATIENTLY).toEqual([]);
}

/** A subscriber that drops repeats by ID sees every event, in order for each key. Gives the number of repeats. */
async function auditTopic(fleet, log, events) {
  const records = await watchTopic(`stowage.${log}`, fleet.kafka.address);
  const once = () => [...new Map(records.map(({ event }) => [event.id, event])).values()];
  await expect.poll(() => once().length, PATIENTLY).toBe(events.length);
  const byKey = (list) => list.toSorted((one, other) => one.partitionkey.localeCompare(other.partitionkey));
  expect(byKey(once())).toEqual(byKey(events));
  return records.length - events.length;
}

/** Builds a second generation of the views while the first serves, compares them, and changes over. */
async function auditViews(fleet, client) {
  const old = fleet.replicas.filter(({ name }) => name === 'projection');
  const building = fleet.start('projection', { STOWAGE_VIEW_GENERATION: '2' });
  const answer = () => client.all('searchSources', { query: { text: 'SUB3' } });
  const before = await answer();
  expect(before).not.toEqual([]);
  await building;
  for (const view of VIEWS) {
    const rows = (schema) => fleet.query(`SELECT each::text FROM ${schema}.${view} each ORDER BY 1`);
    expect(await rows('projection_2'), view).toEqual(await rows('projection'));
  }
  await Promise.all(old.map((replica) => fleet.stop(replica, 'SIGTERM')));
  await fleet.query('DROP SCHEMA projection CASCADE');
  expect(await answer()).toEqual(before);
  expect(
    await fleet.query("SELECT FROM pg_indexes WHERE indexdef LIKE '%projection_2%gin_trgm_ops%'"),
  ).toHaveLength(1);
}
