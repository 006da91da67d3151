import { describe, expect, test } from 'vitest';
import { query } from '../support/database';
import { changeFiles, folderWith } from '../support/files';
import { useLocalServer } from '../support/stowage';
import { calling, messageFile, PATIENTLY, programs, syncingOf, workFile } from '../support/syncing';

const local = useLocalServer();
const { sync, start, block, calls, get, put, contentsOf, mirrorOf } = syncingOf(local);

describe('--watch', () => {
  const watch = (folder) => start(['sync', folder, '--watch', '--interval', '0.2']);

  test('follows a folder, tells why it cannot, and outlasts a restart of the server', async () => {
    const folder = folderWith(programs('LIVE', 'A', 'B'));
    const watcher = watch(folder);
    await expect.poll(() => calls('LIVE'), PATIENTLY).toEqual(['A>A', 'B>B']);

    changeFiles(folder, { LIVE: null });
    await expect
      .poll(() => mirrorOf(folder), PATIENTLY)
      .toMatchObject({ intervalMs: 200, error: expect.stringContaining('holds no Natural object') });
    expect(await calls('LIVE')).toEqual(['A>A', 'B>B']);

    await local.stop();
    changeFiles(folder, programs('LIVE', 'B', 'C'));
    await local.start();
    await watcher.printed(/In step again/);
    expect(await calls('LIVE')).toEqual(['B>B', 'C>C']);
    expect((await mirrorOf(folder)).error).toBeUndefined();
    expect(await watcher.stop()).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('1 added, 1 deleted'),
    });
  });

  test('delivers what a lock has held back, without another change of the source', async () => {
    const folder = folderWith(programs('HELD', 'A'));
    await sync(folder);
    await put('/libraries/HELD/lock', { locked: true });
    changeFiles(folder, { 'HELD/SRC/A.NSP': calling('X') });
    const watcher = watch(folder);
    await watcher.printed(/Rejected +object A/);

    await put('/libraries/HELD/lock', { locked: false });
    await watcher.printed(/Changed +object A/);
    expect(await calls('HELD')).toEqual(['A>X']);
  });

  test('takes each new work file in a folder, once it is whole', async () => {
    const folder = folderWith({ 'monday.wrk': workFile('NIGHT', { A: 'A', B: 'B' }) });
    const watcher = watch(folder);
    await expect.poll(() => calls('NIGHT'), PATIENTLY).toEqual(['A>A', 'B>B']);

    const tuesday = workFile('NIGHT', { A: 'X', C: 'C' });
    changeFiles(folder, { 'tuesday.wrk': tuesday.slice(0, tuesday.lastIndexOf('*C**')) });
    await watcher.printed(/tuesday.wrk.*cut off/);
    expect(await calls('NIGHT')).toEqual(['A>A', 'B>B']);

    changeFiles(folder, { 'tuesday.wrk': tuesday });
    await watcher.printed(/In step again/);
    expect(await calls('NIGHT')).toEqual(['A>X', 'C>C']);
    expect((await watcher.stop('SIGINT')).code).toBe(0);
  });
});

describe('a sync that is disturbed', () => {
  const latestJob = async () => (await get('/jobs')).items[0];
  const waitsFor = async (service) =>
    (
      await query(
        local.databaseUrl,
        `SELECT FROM pg_locks WHERE NOT granted AND relation = '${service}.event'::regclass`,
      )
    ).length;
  let files = 0;

  /** Disturbs a sync of several batches while it waits for a service, runs it again, and compares. */
  async function expectSameEnd(service, disturb) {
    const [library, file] = [`JOLT${++files}`, `8.${files}`];
    const folder = folderWith({
      ...programs(library, 'STAYS', 'EDITED', 'GONE'),
      [`${library}/SRC/PART.NSC`]: "CALLNAT 'OLD'\n",
      [`${library}/SRC/USER.NSP`]: 'INCLUDE PART\nEND\n',
      [`${library}/ERR/N01APMSL.ERR`]: messageFile('Old'),
    });
    await put(`/system-files/${file}`, {});
    await Promise.all([sync(folder), sync(folder, '--file', file)]);
    changeFiles(folder, {
      [`${library}/SRC/PART.NSC`]: "CALLNAT 'NEW'\n",
      [`${library}/SRC/EDITED.NSP`]: calling('NEW'),
      [`${library}/SRC/GONE.NSP`]: null,
      [`${library}/ERR/N01APMSL.ERR`]: messageFile('New'),
    });
    await sync(folder, '--file', file);

    const release = await block(service);
    const cli = start(['sync', folder]);
    await expect.poll(() => waitsFor(service), PATIENTLY).toBeGreaterThan(0);
    await disturb(cli, release);

    expect(await sync(folder)).toMatchObject({ code: 0 });
    expect(await calls(library)).toEqual(['EDITED>NEW', 'STAYS>STAYS', 'USER>PART', 'USER>NEW']);
    expect(await contentsOf(library)).toEqual(await contentsOf(`${library}:${file}`));
    const eventsOf = (name) =>
      query(
        local.databaseUrl,
        `SELECT body::json->>'type' AS type FROM objects.event WHERE subject LIKE '${name}/%' ORDER BY type`,
      );
    expect(await eventsOf(library)).toEqual(await eventsOf(`${library}:${file}`));
    expect((await get('/mirrors', { library })).items).toMatchObject([{ isClean: true }]);
  }

  test.each(['transfer', 'messages'])('by kill -9 of the CLI while %s is due ends the same', (service) =>
    expectSameEnd(service, async (cli, release) => {
      await cli.stop('SIGKILL');
      await release();
    }),
  );

  test.each(['objects', 'messages'])('by kill -9 of the server while %s is due ends the same', (service) =>
    expectSameEnd(service, async (cli, release) => {
      await local.stop('SIGKILL');
      await release();
      await local.start();
      expect(await cli.ended).toMatchObject({ code: 12, stderr: expect.stringContaining('will finish job') });
    }),
  );

  test('by Ctrl-C after the copycode was stored ends the same', () =>
    expectSameEnd('objects', async (cli, release) => {
      const { id } = await latestJob();
      cli.child.kill('SIGINT');
      const cancelling = `SELECT FROM transfer.event WHERE subject = 'load/${id}' AND body::json->>'type' LIKE '%cancelling%'`;
      await expect.poll(() => query(local.databaseUrl, cancelling), PATIENTLY).toHaveLength(1);
      await release();
      expect(await cli.ended).toMatchObject({
        code: 12,
        stderr: expect.stringContaining(`stowage undo ${id}`),
      });
      expect(await latestJob()).toMatchObject({ function: 'sync', status: 'cancelled' });
    }));
});
