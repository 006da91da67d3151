import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Webhook } from 'standardwebhooks';
import { beforeAll, describe, expect, test } from 'vitest';
import { query } from '../support/database';
import { stow } from '../support/files';
import { apiOf, useLocalServer } from '../support/stowage';
import { transferOf } from '../support/transfer';
import { webServer } from '../support/web-server';

const STORES = new URL('../stores/', import.meta.url);
/** These hold only the sample, a dictionary entry and a copy. */
const PLAIN_STORES = ['215edd2.json.gz', '8ad01b4.json.gz'];
const SOON = { timeout: 60_000 };
const textOf = (file) => gunzipSync(readFileSync(new URL(file, STORES))).toString();

describe.each(PLAIN_STORES)('the store %s of an earlier release', (file) => {
  const { dump, answers } = JSON.parse(textOf(file));
  const local = useLocalServer({}, (url) => query(url, dump));
  const get = async (path) => (await local.api.get(path).expect(200)).body;

  test('gives the answers that it gave', async () => {
    for (const [path, answer] of Object.entries(answers)) expect(await get(path), path).toMatchObject(answer);
  });

  test('lets its last command be undone', async () => {
    const { commandid } = answers['/v1/events?log=objects&limit=1000'].items.at(-1);
    expect(await local.stowage('undo', commandid)).toMatchObject({ code: 0 });
    expect((await get('/v1/objects?library=TEST')).items).toEqual([]);
  });
});

/** Idempotency keys are forgotten after a week, so the test takes them as written today. */
const RENEW_KEYS = ['objects', 'messages', 'predict', 'transfer']
  .map((service) => `UPDATE ${service}.command_step SET at = now();`)
  .join('');

// tools/record-store/ shows what these hold. The tests run in order, on one server.
const fullStores = readdirSync(STORES).filter((file) => !PLAIN_STORES.includes(file));
describe.each(fullStores)('the store %s of a release that was killed at work', async (file) => {
  const received = [];
  const receiver = await webServer(({ headers }, body, response) => {
    received.push({ headers, body });
    response.writeHead(204).end();
  });
  // Anything may listen on the recorded port today, so the store is given this receiver's before it is opened.
  const { host } = new URL(receiver);
  const recorded = textOf(file);
  const store = JSON.parse(recorded.replaceAll(JSON.parse(recorded).webhook.host, host));
  const local = useLocalServer({ STOWAGE_WEBHOOK_HOSTS: host }, (url) => query(url, store.dump + RENEW_KEYS));

  const signedIn = (name) => apiOf(local.url, store.tokens[name]);
  const ada = {};
  beforeAll(() => void (ada.api = signedIn('ADA')));
  const { get, post, held, text, texts, download, undo } = transferOf(ada);
  const ask = async (path) => (await ada.api.get(path).expect(200)).body;
  const callsIn = async (library, name) =>
    (await get(`/libraries/${library}/references`, { kinds: 'call', object: name })).items.map(
      ({ target }) => target,
    );

  async function endOf(path) {
    await expect.poll(async () => (await ask(path)).status, SOON).not.toMatch(/reading|storing/);
    return ask(path);
  }

  async function transfer(request) {
    const { body } = await ada.api.post('/v1/transfers').send(request).expect(202);
    expect(await endOf(`/v1/transfers/${body.id}`)).toMatchObject({ status: 'completed' });
  }

  /** The application of tools/record-store/uploads.js, whose texts name the library that it was written for. */
  async function expectApplication(library, writtenFor = library) {
    expect(await held(library)).toEqual(
      ['AREA.L', 'MAIN.P', 'SUB.N'].map((each) => `${library}/${each} SCX`),
    );
    expect(await text(library, 'SUB')).toContain(`WRITE '${writtenFor}'`);
    expect(await callsIn(library, 'MAIN')).toEqual(['SUB']);
    expect(await texts(library)).toEqual([`${library}/1/1 Welcome to ${writtenFor}`]);
    const changed = (await get('/history', { library })).items.filter(({ type }) => type !== 'library');
    expect(changed, 'each entry is stored once').toHaveLength(4);
  }

  test('gives the answers that it gave', async () => {
    for (const [path, answer] of Object.entries(store.answers))
      expect(await ask(path), path).toMatchObject(answer);
  });

  describe('its jobs', () => {
    test.each(Object.keys(store.unfinished))('%s ends as it does with the release', async (name) => {
      const { path, end, report } = store.unfinished[name];
      const ended = await endOf(path);
      // This import had not been cut into batches yet, and it is cut into more of them now.
      const { total } = ended.progress;
      expect(ended).toMatchObject(name === 'IMP-READ' ? { ...end, progress: { done: total, total } } : end);
      expect(await ask(`${path}/report`)).toMatchObject(report);
    });

    test.each(
      ['IMP', 'LOD'].flatMap((kind) => ['READ', 'WAIT', 'KEPT', 'PART'].map((step) => `${kind}-${step}`)),
    )('have filled %s from their upload', (library) => expectApplication(library));

    test.each(['INT-READ', 'INT-WAIT'])('have filled %s from a file in the internal format', (library) =>
      expectApplication(library, 'TEMPLATE'),
    );

    test('have stored only the batch in hand where they were being cancelled', async () => {
      expect([await held('LOD-STOP'), await texts('LOD-STOP')]).toEqual([['LOD-STOP/AREA.L SCX'], []]);
    });

    test('have kept to the rights of the user who asked', async () => {
      const { rows } = await ask(`${store.unfinished.denied.path}/report`);
      expect(rows.map(({ status }) => status)).toEqual(Array(4).fill('Not Allowed'));
      expect([await held('LOD-DENY'), await texts('LOD-DENY')]).toEqual([[], []]);
    });

    test.each([
      ['cancelled', 'LOD-QUIT'],
      ['limited', 'LOD-SOME'],
    ])('can be restarted where they were %s', async (restartFile, library) => {
      expect(await held(library)).toHaveLength(1);
      await transfer({ function: 'restart', restartFile });
      await expectApplication(library);
    });

    test.each([
      ['a finished load', store.jobs.load, 'LOD-DONE'],
      ['an import that began before the upgrade', store.unfinished['IMP-PART'].path, 'IMP-PART'],
    ])('can be undone: %s', async (_, path, library) => {
      await undo((await ask(path)).id);
      expect([await held(library), await texts(library)]).toEqual([[], []]);
    });
  });

  describe('its work files', () => {
    test('download to the same bytes', async () => {
      const { items } = await get('/work-files');
      expect(items.map(({ name }) => name)).not.toContain('removed.txt');
      for (const [name, hash] of Object.entries(store.workFiles)) {
        const bytes = await download(name);
        expect(createHash('sha256').update(bytes).digest('hex'), name).toBe(hash);
        expect(items).toContainEqual(expect.objectContaining({ name, size: bytes.length }));
      }
    });

    test.each([
      ['template.dat', 'NEW-DAT'],
      ['template.txt', 'NEW-TXT'],
      ['late.dat', 'NEW-LATE'],
    ])('load: %s', async (workFile, newLibrary) => {
      await transfer({ function: 'load', workFile, selectors: [{ newLibrary }], xref: 'S' });
      await expectApplication(newLibrary, 'TEMPLATE');
    });

    test('can be appended to', async () => {
      const workFile = 'template.dat';
      await transfer({ function: 'unload', workFile, append: true, selectors: [{ library: 'PROD' }] });
      await transfer({ function: 'load', workFile, selectors: [{ newLibrary: 'LONGER' }] });
      expect(await held('LONGER')).toEqual(
        ['AREA.L', 'ARRIVED.P', 'MAIN.P', 'SUB.N'].map((each) => `LONGER/${each} SC`),
      );
    });
  });

  describe('its tokens', () => {
    const statusesOf = (name, ...paths) =>
      Promise.all(paths.map(async (path) => (await signedIn(name).get(path)).status));
    const READS = [...['QA', 'PROD', 'FREIGHT'].map((each) => `/v1/libraries/${each}/objects`), '/v1/tokens'];

    test('sign in with the rights of their profiles, within their scope', async () => {
      expect((await signedIn('BERT').get('/v1/caller')).body.user).toBe('BERT');
      expect(await statusesOf('BERT', ...READS)).toEqual([200, 200, 403, 403]);
      expect(await statusesOf('narrowed', ...READS)).toEqual([200, 403, 403, 403]);
      await signedIn('BERT').put('/v1/libraries/QA/objects/NEW').send({ type: 'P', text: 'END' }).expect(403);
    });

    test('stay revoked', async () => {
      const { body } = await signedIn('revoked').get('/v1/caller').expect(401);
      expect(body.detail).toContain('revoked');
    });
  });

  describe('its promotions', () => {
    const step = (name, action, api = ada.api) => api.post(`/v1/promotions/${name}/${action}`);

    test.each([
      ['APPROVED', 'QA'],
      ['CREATED', 'QA'],
      ['RECALLED', 'QA'],
      ['PARTWAY', 'PROD'],
    ])('%s, once approved, delivers its frozen revision to %s', async (name, library) => {
      if (name !== 'APPROVED') {
        expect((await step(name, 'promote')).body.detail).toContain(`approval for ${library}`);
        await step(name, 'approve', signedIn('BERT')).expect(200);
      }
      await step(name, 'promote').expect(200);
      expect(await text(library, name)).toBe("FETCH 'FROZEN'\nEND");
      expect(await callsIn(library, name)).toEqual(['FROZEN']);
    });

    test('ARRIVED goes no further, and can be rolled back step by step', async () => {
      expect((await step('ARRIVED', 'promote').expect(409)).body.detail).toContain('the end of its path');
      await step('ARRIVED', 'rollback').expect(200);
      expect(await text('PROD', 'ARRIVED')).toBe("FETCH 'BEFORE'\nEND");
      expect(await callsIn('PROD', 'ARRIVED')).toEqual(['BEFORE']);
      await step('ARRIVED', 'rollback').expect(200);
      await ada.api.get('/v1/libraries/QA/objects/ARRIVED').expect(404);
    });
  });

  test('answers a retry as it answered the request', async () => {
    for (const { key, path, body, reply } of store.retries) {
      const retried = await ada.api.post(path).set('idempotency-key', key).send(body);
      // A job is described as it is now, and the heading of a report has the time of day.
      const lasting =
        path === '/v1/transfers'
          ? { id: reply.id }
          : { ...reply, ...(reply.report && { report: expect.any(String) }) };
      expect(retried.body, key).toMatchObject(lasting);
    }
  });

  test('opens its system file only to the password', async () => {
    const read = (keys) =>
      ada.api.get('/v1/libraries/VAULT:2.6/objects/SECRET/source').set('stowage-file-keys', keys);
    await read('2.6=WRONG').expect(403);
    expect((await read('2.6=HUSH').expect(200)).body.text).toContain('hush');
  });

  test('goes on numbering its sets', async () => {
    const { items } = await post('/libraries/FREIGHT/sets/combine', {
      operation: 'difference',
      numbers: [3, 1],
    });
    expect(items).toMatchObject([{ number: 4 }]);
    expect((await get('/libraries/FREIGHT/sets/4')).entries).toMatchObject([{ name: 'MENU', type: 'P' }]);
  });

  test('sends its webhook what it owed and what is new, with the same secret', async () => {
    await stow(ada.api, 'HOOKED', { 'NEW.P': 'END' });
    const signer = new Webhook(store.webhook.secret);
    await expect
      .poll(() => received.map(({ body, headers }) => signer.verify(body, headers).subject), SOON)
      .toEqual(['REFUSED', 'QUEUED', 'NEW'].map((name) => `HOOKED/object/${name}`));
  });

  test('lets a copy be undone', async () => {
    const [{ commandId }] = (await get('/history', { library: 'TEST' })).items;
    expect(await local.stowage('undo', commandId)).toMatchObject({ code: 0 });
    expect(await held('TEST')).toEqual([]);
  });

  test('leaves nothing for an operator to do', async () => {
    expect((await get('/status')).troubles).toEqual([]);
  });
});
