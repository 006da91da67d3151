import { join } from 'node:path';
import { SERVICE_NAMES } from '@stowage/contracts';
import { Redis } from 'ioredis';
import supertest from 'supertest';
import { describe, expect, inject, test } from 'vitest';
import { useCluster } from '../support/cluster';
import { query } from '../support/database';
import { filesIn, folderWith, stow } from '../support/files';
import { watchTopic } from '../support/kafka/watch-topic';
import { launch, ROOT, SAMPLE } from '../support/stowage';

const cluster = useCluster();
const patiently = { timeout: 60_000, interval: 250 };

async function callersOf(name, library) {
  const { listings } = await cluster.stowage.json('xref', '-l', library, `PROG ${name} REF PROG`);
  return listings[0].rows.map((row) => row.name);
}

test('import, copy and ask, while a plain consumer sees every change in order', async () => {
  const records = await watchTopic(`${cluster.topicPrefix}.objects`);

  expect(await cluster.stowage('import', SAMPLE)).toMatchObject({ code: 0 });
  expect(await cluster.stowage('sysmain', 'COPY * FM FREIGHT TO TEST WITH XREF S')).toMatchObject({
    code: 0,
  });
  expect(await callersOf('TARIFFN', 'TEST')).toEqual(['BOOK', 'QUOTE', 'REPRICE']);
  expect(await cluster.stowage('sysmain', 'RENAME QUOTE AS OFFER IN TEST WITH XREF S')).toMatchObject({
    code: 0,
  });
  expect(await callersOf('TARIFFN', 'TEST')).toEqual(['BOOK', 'OFFER', 'REPRICE']);

  const exported = folderWith();
  await cluster.stowage('export', 'FREIGHT', exported);
  const library = 'Natural-Libraries/FREIGHT';
  expect(filesIn(join(exported, library))).toEqual(filesIn(join(SAMPLE, library)));

  const log = await query(cluster.databases.objects.url, 'SELECT body FROM objects.event ORDER BY position');
  await expect.poll(() => records.length, patiently).toBe(log.length);
  for (const key of ['COMMON', 'FREIGHT', 'TEST']) {
    const logged = log.map(({ body }) => JSON.parse(body)).filter((event) => event.partitionkey === key);
    expect(records.filter((record) => record.key === key).map(({ event }) => event)).toEqual(logged);
  }
  const ofQuote = records.map(({ event }) => event).filter(({ subject }) => subject === 'TEST/object/QUOTE');
  expect(ofQuote).toMatchObject([
    { type: 'stowage.object.copied.v1', actor: 'ANNA', data: { from: { library: 'FREIGHT' } } },
    { type: 'stowage.object.deleted.v1', actor: 'ANNA', data: { to: { name: 'OFFER' } } },
  ]);
});

test('how far an import has been read is shared through Redis', async () => {
  const { id } = await cluster.stowage.json('import', folderWith({ 'ONE.NSP': 'END' }), '--library', 'SMALL');
  const redis = new Redis(inject('redisUrl'));
  const noted = await redis.get(`stowage:job-progress:${id}`).finally(() => redis.disconnect());
  // It was noted as its one library was begun.
  expect(JSON.parse(noted)).toEqual({ done: 0, total: 1 });
});

test('while predict is dead, writes go on and XRef reads refuse; then it catches up', async () => {
  await cluster.processes.predict.stop('SIGKILL');
  await stow(cluster.api, 'LATE', { 'CALLER.P': "CALLNAT 'WANTED'\nEND" });
  const refusal = await cluster.api.get('/v1/libraries/LATE/references').expect(503);
  expect(refusal.headers['retry-after']).toBe('1');

  await cluster.start('predict');
  expect(await callersOf('WANTED', 'LATE')).toEqual(['CALLER']);
});

test('an import that objects was not there for ends once it is back, storing nothing twice', async () => {
  await cluster.processes.objects.stop('SIGKILL');
  const { body: job } = await cluster.api
    .post('/v1/imports?fileName=SOLO.NSP&library=AWAY')
    .send(Buffer.from('END'))
    .expect(202);
  await cluster.processes.transfer.stop('SIGKILL');
  await Promise.all([cluster.start('objects'), cluster.start('transfer')]);

  await expect
    .poll(async () => (await cluster.api.get(`/v1/imports/${job.id}`)).body.status, patiently)
    .toBe('completed');
  const stored = await query(
    cluster.databases.objects.url,
    "SELECT FROM objects.event WHERE subject = 'AWAY/object/SOLO' AND body LIKE '%object.imported%'",
  );
  expect(stored).toHaveLength(1);
});

test('a projection without its schema rebuilds from the logs', async () => {
  await stow(cluster.api, 'KEPT', { 'CALLER.P': "CALLNAT 'CALLED'\nEND" });
  await cluster.processes.projection.stop();
  await query(cluster.databases.projection.url, 'DROP SCHEMA projection CASCADE');
  await cluster.start('projection');
  expect(await callersOf('CALLED', 'KEPT')).toEqual(['CALLER']);
});

describe.each(SERVICE_NAMES)('%s', (name) => {
  test('shows its health to anyone, and the rest only for its own kind of token', async () => {
    const service = supertest(cluster.urls[name]);
    const [own, other] =
      name === 'gateway' ? [cluster.token, cluster.serviceToken] : [cluster.serviceToken, cluster.token];
    await service.get('/health/live').expect(200);
    await service.get('/health/ready').expect(200);
    await service.get('/openapi.json').expect(401);
    await service.get('/openapi.json').auth(other, { type: 'bearer' }).expect(401);
    const { body } = await service.get('/openapi.json').auth(own, { type: 'bearer' }).expect(200);
    expect(Object.keys(body.paths)).not.toEqual([]);
  });

  test('names every fault of its configuration, and does not start', async () => {
    const { code, stderr } = await launch(join(ROOT, `dist/${name}.js`), [], { STOWAGE_PORT: 'many' }).ended;
    expect(code).toBe(1);
    expect(JSON.parse(stderr).msg).toMatch(/STOWAGE_SERVICE_TOKEN: is not set[^]*STOWAGE_PORT/);
  });
});

test('SIGTERM ends each service cleanly, and its log is JSON without a token', async () => {
  for (const { code, stderr } of await Promise.all(
    SERVICE_NAMES.map((name) => cluster.processes[name].stop()),
  )) {
    const entries = stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect([code, entries.at(-1).msg]).toEqual([0, 'Stopped']);
    expect(stderr).not.toMatch(new RegExp(`${cluster.token}|${cluster.serviceToken}`));
  }
});
