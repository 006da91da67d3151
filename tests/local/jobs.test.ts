import { packContents } from '@stowage/contracts';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { query } from '../support/database';
import { estateOf, grant } from '../support/estate';
import { folderWith } from '../support/files';
import { cliWith, launch, ROOT, useLocalServer } from '../support/stowage';

const local = useLocalServer();
const MIB = 2 ** 20;

const hashOf = (bytes) => createHash('sha256').update(bytes).digest('hex');
const rows = (statement) => query(local.databaseUrl, statement);
const namesIn = async (library) =>
  (await local.api.get('/v1/objects').query({ library })).body.items.map(({ name }) => name);

/** A proxy in front of the server, which notes the size of each part, and refuses all after `limit` of them. */
async function proxy(limit = Infinity, refuse = (reply) => void reply.writeHead(403).end()) {
  const parts = [];
  const server = createServer((incoming, reply) => {
    if (incoming.url.startsWith('/v1/uploads/parts')) {
      if (parts.length === limit) return incoming.resume().on('end', () => refuse(reply));
      parts.push(Number(incoming.headers['content-length']));
    }
    const { method, headers } = incoming;
    incoming.pipe(
      request(local.url + incoming.url, { method, headers }, (answer) =>
        answer.pipe(reply.writeHead(answer.statusCode, answer.headers)),
      ),
    );
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => (server.close(), server.closeAllConnections()));
  const env = { STOWAGE_URL: `http://127.0.0.1:${server.address().port}`, STOWAGE_TOKEN: local.token };
  return {
    env,
    stowage: cliWith(env),
    parts,
    sent: () => parts.reduce((sum, size) => sum + size, 0),
  };
}

describe('an upload', () => {
  const pictures = (library, count) =>
    Object.fromEntries([
      [`${library}/SRC/MAIN.NSP`, 'END\n'],
      ...Array.from({ length: count }, (_, index) => [`${library}/RES/${index}.png`, randomBytes(MIB)]),
    ]);

  test('goes in parts, goes on where it was cut off, and sends nothing that is stored', async () => {
    const folder = folderWith(pictures('PARTS', 12));
    const [cut, rest, again] = [await proxy(2), await proxy(), await proxy()];

    expect((await cut.stowage('import', folder)).code).toBe(12);
    expect(await namesIn('PARTS')).toEqual([]);
    expect(await rest.stowage('import', folder)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('12 resources: 12 imported'),
    });
    expect(Math.max(...cut.parts, ...rest.parts)).toBeLessThan(5 * MIB);
    expect(cut.sent()).toBeGreaterThan(4 * MIB);
    expect(cut.sent() + rest.sent()).toBeLessThan(12.1 * MIB);

    expect((await again.stowage('import', folder, '--library', 'TWIN')).code).toBe(0);
    expect(again.sent()).toBeLessThan(10_000);
    expect(await namesIn('TWIN')).toHaveLength(13);
  });

  test.each([
    ['import', 'SIGINT', { code: 12, stderr: expect.stringContaining('Cancelled. Nothing was imported') }],
    ['import', 'SIGKILL', { code: null }],
    ['work-files', 'SIGKILL', { code: null }],
  ])('of a Transfer file by %s goes on after %s', async (command, signal, ending) => {
    const records = Array.from({ length: 10 }, (_, index) => [
      `${'*C**'.padEnd(36)}${signal.padEnd(8)}${`TEXT${index}`.padEnd(32)}T S`,
      ...Array.from({ length: 12_000 }, () => `*S**${randomBytes(63).toString('base64')}`),
    ]);
    const unload = ['*H**ANAT8207', ...records.flat(), '*E'].join('\n');
    const path = join(folderWith({ 'unload.txt': unload }), 'unload.txt');
    const args = command === 'import' ? [command, path] : [command, 'put', 'NIGHT', path];
    const [cut, rest] = [await proxy(1, () => cli.child.kill(signal)), await proxy()];

    const cli = launch(join(ROOT, 'bin/stowage.js'), args, cut.env);
    expect(await cli.ended).toMatchObject(ending);
    expect((await rest.stowage(...args)).code).toBe(0);
    expect(cut.sent()).toBeGreaterThan(MIB / 2);
    expect(cut.sent() + rest.sent()).toBeLessThan(gzipSync(unload, { level: 1 }).length + MIB / 4);
  });

  test('is compressed', async () => {
    const { stowage, sent } = await proxy();
    const folder = folderWith({ 'LONG.NSP': `${"WRITE 'the same again'\n".repeat(20_000)}END\n` });
    expect((await stowage('import', folder, '--library', 'PACKED')).code).toBe(0);
    expect(sent()).toBeLessThan(20_000);
  });

  test('leaves its sources with objects alone, whether the CLI or the server has read it', async () => {
    const [first, second] = ["WRITE 'read here'\nEND\n", "WRITE 'read there'\nEND\n"];
    await local.stowage('import', folderWith({ 'ONCE.NSP': first }), '--library', 'ONCE');
    const { id } = (
      await local.api.post('/v1/imports?fileName=RAW.NSP&library=ONCE').type('bin').send(Buffer.from(second))
    ).body;
    expect((await local.api.get(`/v1/imports/${id}?waitMs=30000`)).body.status).toBe('completed');

    const copiesIn = async (table) =>
      (
        await rows(
          `SELECT FROM ${table} WHERE position('read here' IN encode(bytes, 'escape')) + position('read there' IN encode(bytes, 'escape')) > 0`,
        )
      ).length;
    expect(
      await rows(`SELECT FROM objects.content WHERE hash IN ('${hashOf(first)}', '${hashOf(second)}')`),
    ).toHaveLength(2);
    expect([await copiesIn('transfer.content'), await copiesIn('transfer.upload_content')]).toEqual([0, 0]);
  });

  const putPart = (body, api = local.api) => api.post('/v1/uploads/parts?upload=own').type('bin').send(body);
  const partOf = (bytes, hash = hashOf(bytes)) =>
    gzipSync(packContents([{ hash, bytes: Buffer.from(bytes) }]));
  const missing = async (hash, api = local.api) =>
    (
      await api
        .post('/v1/uploads/missing')
        .send({ upload: 'own', hashes: [hash], areSources: true })
        .expect(200)
    ).body.hashes;

  test.each([
    ['damaged', partOf('one', hashOf('other')), 400, 'does not match its hash'],
    ['cut off', partOf('one').subarray(0, 30), 400, 'cut off'],
    ['not packed', Buffer.from('END'), 400, 'not a gzip'],
    ['too large once unpacked', gzipSync(Buffer.alloc(25 * MIB)), 413, 'at most 24 MiB'],
  ])('refuses a part that is %s', async (_, part, status, cause) => {
    expect((await putPart(part).expect(status)).body.detail).toContain(cause);
    expect(await missing(hashOf('other'))).toEqual([hashOf('other')]);
  });

  test('tells nobody what others have sent, or have stored where they may not read', async () => {
    const stored = "WRITE 'not for all'\nEND\n";
    await local.stowage('import', folderWith({ 'HUSH.NSP': stored }), '--library', 'HUSH');
    await putPart(partOf('sent')).expect(200);
    const guest = (await estateOf(local).userWith('GUEST', [grant('read import', 'OPEN')])).api;

    for (const hash of [hashOf('sent'), hashOf(stored)])
      expect([await missing(hash), await missing(hash, guest)]).toEqual([[], [hash]]);
  });

  test('that lacks what its job names stores nothing', async () => {
    const started = await local.api
      .post('/v1/imports/uploaded')
      .send({ upload: 'none', index: hashOf('?'), fileName: 'x' })
      .expect(202);
    expect((await local.api.get(`/v1/jobs/${started.body.id}?waitMs=30000`)).body).toMatchObject({
      status: 'failed',
      cause: expect.stringContaining('The upload lacks the content'),
    });
  });
});

describe('an import', () => {
  test('is listed among the jobs, and Ctrl-C cancels it after the batch in hand, which undo takes back', async () => {
    const folder = folderWith({
      'STOP/SRC/AREA.NSL': 'DEFINE DATA LOCAL\nEND-DEFINE\n',
      'STOP/SRC/MAIN.NSP': 'END\n',
    });
    const blocker = new pg.Client(local.databaseUrl);
    await blocker.connect();
    onTestFinished(() => blocker.end());
    await blocker.query('BEGIN; LOCK objects.event IN EXCLUSIVE MODE');
    const cli = launch(join(ROOT, 'bin/stowage.js'), ['import', folder], {
      STOWAGE_URL: local.url,
      STOWAGE_TOKEN: local.token,
    });
    const latest = async () => (await local.api.get('/v1/jobs')).body.items[0];
    await expect.poll(latest, { timeout: 60_000 }).toMatchObject({ function: 'import', status: 'storing' });

    cli.child.kill('SIGINT');
    const { id } = await latest();
    await expect
      .poll(
        () =>
          rows(
            `SELECT FROM transfer.event WHERE subject = 'load/${id}' AND body::json->>'type' LIKE '%cancel%'`,
          ),
        {
          timeout: 60_000,
        },
      )
      .toHaveLength(1);
    await blocker.query('COMMIT');

    expect(await cli.ended).toMatchObject({
      code: 12,
      stderr: expect.stringContaining(`stowage undo ${id}`),
    });
    expect((await local.stowage('jobs', 'list')).stdout).toMatch(new RegExp(`${id}.*import.*cancelled`));
    expect(await namesIn('STOP')).not.toContain('MAIN');
    expect((await local.stowage('undo', id)).code).toBe(0);
    await local.api.get('/v1/libraries/STOP').expect(404);
  });

  test('lists what the source no longer has, keeps it, and points to sync', async () => {
    const folder = folderWith({ 'LESS/SRC/STAYS.NSP': 'END\n', 'LESS/SRC/GOES.NSN': 'END\n' });
    await local.stowage('import', folder);
    rmSync(join(folder, 'LESS/SRC/GOES.NSN'));

    expect(await local.stowage('import', folder)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/GOES[^]*stowage sync/),
    });
    expect(await namesIn('LESS')).toEqual(['GOES', 'STAYS']);
  });

  test('with --replace follows a file that was moved, so that export writes it once', async () => {
    const at = (folder) => ({ [`Natural-Libraries/MOVED/${folder}/MAIN.NSP`]: 'END\n' });
    await local.stowage('import', folderWith(at('Old')));
    await local.stowage('import', folderWith(at('New')), '--replace');
    const out = folderWith({});
    await local.stowage('export', 'MOVED', out);
    expect(readdirSync(join(out, 'Natural-Libraries/MOVED'))).toEqual(['New']);
  });

  test('takes a checkout with other line ends for the same code', async () => {
    await local.stowage('import', folderWith({ 'ENDS/SRC/MAIN.NSP': "WRITE 'x'\nEND\n" }));
    expect(
      await local.stowage('import', folderWith({ 'ENDS/SRC/MAIN.NSP': "WRITE 'x'\r\nEND\r\n" })),
    ).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('1 unchanged'),
    });
  });

  test('gives a compiled file without a source the name of its importer', async () => {
    await local.stowage('import', folderWith({ 'BARE/GP/MAIN.NGP': Buffer.from([1, 2, 3]) }));
    const { actor } = (await local.api.get('/v1/jobs')).body.items[0];
    expect((await local.api.get('/v1/libraries/BARE/objects/MAIN')).body.cataloged).toMatchObject({
      user: actor,
      at: expect.stringMatching(/^\d{4}-/),
    });
  });
});
