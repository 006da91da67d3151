import { join } from 'node:path';
import { StowageClient } from '@stowage/client';
import { LOG_NAMES } from '@stowage/contracts';
import Ajv from 'ajv/dist/2020';
import { Webhook } from 'standardwebhooks';
import { describe, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../support/free-port';
import { estateOf } from '../support/estate';
import { stow } from '../support/files';
import { launch, ROOT, SAMPLE, useLocalServer } from '../support/stowage';
import { webServer } from '../support/web-server';

const SOON = { timeout: 30_000 };
const hook = { received: [], status: 204 };
const receiver = await webServer((request, body, response) => {
  hook.received.push({ path: request.url, headers: request.headers, body, status: hook.status });
  response.writeHead(hook.status, { location: '/elsewhere' }).end();
});
const local = useLocalServer({
  STOWAGE_PORT: await freePort(),
  STOWAGE_WEBHOOK_HOSTS: `${new URL(receiver).host},*.hooks.invalid`,
});
const { get, put, post } = estateOf(local);

/** The array fills until the test ends. */
async function subscribed(options, token = local.token) {
  const [deliveries, stopping] = [[], new AbortController()];
  onTestFinished(() => stopping.abort());
  await new Promise((onOpen) => {
    deliveries.ended = (async () => {
      for await (const each of new StowageClient({ url: local.url, token }).subscribe({
        ...options,
        onOpen,
        signal: stopping.signal,
      }))
        deliveries.push(each);
    })().catch((error) => (onOpen(), error));
  });
  return Object.assign(deliveries, { subjects: () => deliveries.map(({ event }) => event.subject) });
}

describe('the feed', () => {
  test('streams what the filters take, outlasts a restart, and resumes from a cursor', async () => {
    await stow(local.api, 'DEV', { 'ORDOLD.P': 'END' });
    const filter = { library: 'DEV*', object: 'ord*', type: 'object.stowed,object.del*' };
    const seen = await subscribed(filter);
    await stow(local.api, 'DEV', { 'ORD1.P': 'END', 'OTHER.P': 'END' });
    await stow(local.api, 'TEST', { 'ORD2.P': 'END' });
    await local.stop();
    await local.start();
    await post('/libraries/DEV/copy', { name: 'ORD1', to: 'DEV2' });
    await post('/libraries/DEV2/delete', { name: 'ORD1' });
    await expect.poll(seen.subjects, SOON).toEqual(['DEV/object/ORD1', 'DEV2/object/ORD1']);

    const resumed = await subscribed({ ...filter, after: seen[0].cursor });
    await expect.poll(resumed.subjects, SOON).toEqual(['DEV2/object/ORD1']);
    expect((await get('/events', filter)).items).toHaveLength(3);
  });

  test('shows a reader only what it may read, and ends when the token is revoked', async () => {
    await put('/access-profiles/READER', {
      users: ['EVA'],
      grants: [{ functions: ['read'], libraries: ['OPEN'] }],
    });
    const { id, token } = await post('/tokens', { user: 'EVA' });
    const seen = await subscribed({ type: 'object.*' }, token);
    await stow(local.api, 'SHUT', { 'ONE.P': 'END' });
    await stow(local.api, 'OPEN', { 'ONE.P': 'END' });
    await expect.poll(seen.subjects, SOON).toEqual(['OPEN/object/ONE']);
    await local.api.delete(`/v1/tokens/${id}`).expect(200);
    await stow(local.api, 'OPEN', { 'TWO.P': 'END' });
    expect(await seen.ended).toMatchObject({ code: 'unauthenticated' });
    expect(seen).toHaveLength(1);
  });

  test.each([
    [{ type: 'object.stown' }, 'no event has the type'],
    [{ type: 'message.added' }, 'is in the log messages'],
    [{ after: 'yesterday' }, 'Last-Event-ID'],
    [{ after: 999_999 }, 'does not have event 999999'],
    [{ after: `1.${crypto.randomUUID()}` }, 'a backup was restored'],
  ])('refuses %j', async (options, fault) => {
    expect((await (await subscribed(options)).ended).message).toContain(fault);
  });

  test('is printed by stowage watch', async () => {
    const env = { STOWAGE_URL: local.url, STOWAGE_TOKEN: local.token };
    const watcher = launch(
      join(ROOT, 'bin/stowage.js'),
      ['watch', '-l', 'SEEN', '--type', 'object.*', '--count', '1'],
      env,
    );
    await watcher.printed(/Watching/);
    await stow(local.api, 'SEEN', { 'ONE.P': 'END' });
    expect(await watcher.ended).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/object\.stowed +SEEN\/object\/ONE\n$/),
    });
  });
});

describe('a webhook', () => {
  const taken = () =>
    hook.received.filter(({ status }) => status === 204).map(({ body }) => JSON.parse(body).subject);

  test('is not saved by a dry run', async () => {
    expect(await local.stowage('webhooks', 'put', 'tried', `${receiver}/in`, '--dry-run')).toMatchObject({
      code: 0,
    });
    expect(await local.stowage.json('webhooks')).toEqual([]);
  });

  test('gets signed events in order, and those that it refused again', async () => {
    const { secret } = await local.stowage.json(
      'webhooks',
      'put',
      'build',
      `${receiver}/in`,
      '-l',
      'HOOK*:*',
      '--type',
      'object.*',
    );
    await stow(local.api, 'HOOKED', { 'ONE.P': 'END' });
    await expect.poll(taken, SOON).toEqual(['HOOKED/object/ONE']);

    hook.status = 307;
    await put('/system-files/2.6', { password: 'HUSH' });
    await local.api
      .put('/v1/libraries/HOOKED:2.6/objects/SECRET')
      .set('stowage-file-keys', '2.6=HUSH')
      .send({ type: 'P', text: 'END' })
      .expect(200);
    await stow(local.api, 'HOOKED', { 'TWO.P': 'END', 'THREE.P': 'END' });
    await expect
      .poll(async () => (await get('/status')).troubles, SOON)
      .toEqual([expect.stringContaining('it answered 307')]);
    hook.status = 204;
    await expect.poll(taken, SOON).toEqual(['ONE', 'TWO', 'THREE'].map((name) => `HOOKED/object/${name}`));
    for (const { path, headers, body } of hook.received) {
      expect(new Webhook(secret).verify(body, headers)).toMatchObject({ id: headers['webhook-id'] });
      expect(path).toBe('/in');
    }
    expect(JSON.stringify([await get('/webhooks'), await get('/events')])).not.toContain(secret.slice(6));
  });

  test('can start again at a position, with a new secret, and be removed', async () => {
    hook.received = [];
    const { secret } = await put('/webhooks/build', {
      url: receiver,
      library: 'HOOKED',
      object: 'ONE',
      after: 0,
      rotateSecret: true,
    });
    await expect.poll(taken, SOON).toEqual(['HOOKED/object/ONE']);
    expect(() => new Webhook(secret).verify(hook.received[0].body, hook.received[0].headers)).not.toThrow();
    expect((await put('/webhooks/build', { url: receiver })).secret).toBeUndefined();
    await local.stowage('webhooks', 'remove', 'build');
    expect(await local.stowage.json('webhooks')).toEqual([]);
  });

  test.each([
    'https://other.invalid/',
    'https://hooks.invalid/',
    'https://a.hooks.invalid:8443/',
    'https://a.hooks.invalid.other.invalid/',
    'https://user:word@a.hooks.invalid/',
    'file:///hooks',
    'http://127.0.0.1/',
  ])('may not call %s', async (url) => {
    // As a dry run, so that a broken guard still calls nothing.
    const { body } = await local.api
      .put('/v1/webhooks/out')
      .set('stowage-dry-run', 'true')
      .send({ url })
      .expect(400);
    expect(body.detail).toContain('body.url');
  });
});

test('the events of all logs are those that the AsyncAPI document and the schemas describe', async () => {
  await local.stowage('import', SAMPLE);
  await local.stowage('refs', 'FREIGHT');
  await local.stowage('status', 'restored');
  const { channels } = (await local.api.get('/asyncapi.json').expect(200)).body;
  const ajv = new Ajv({ strict: false, validateFormats: false });
  for (const log of LOG_NAMES) {
    const { items } = await get('/events', { log });
    expect(items.at(-1).type).toMatch(/restored|caught-up/);
    for (const event of items) {
      expect(Object.keys(channels[log].messages)).toContain(event.type);
      if (!ajv.getSchema(event.type))
        ajv.addSchema((await local.api.get(`/schemas/${event.type}.json`).expect(200)).body, event.type);
      expect(ajv.validate(event.type, event) || ajv.errors).toBe(true);
    }
  }
});
