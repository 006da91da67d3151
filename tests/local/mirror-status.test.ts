import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { query } from '../support/database';
import { changeFiles, folderWith, stow } from '../support/files';
import { launch, ROOT, useLocalServer } from '../support/stowage';

const SOON = { timeout: 60_000, interval: 200 };
const local = useLocalServer();

/** The samples of a source's mirror, by the name of their metric. */
async function metricsOf(source) {
  const { text } = await local.api.get('/metrics').expect(200);
  const samples = [...text.matchAll(/^stowage_mirror_(\w+)\{.*source="(.*?)"(?:,library="(.*)")?\} (.*)$/gm)];
  return Object.fromEntries(
    samples
      .filter(([, , own]) => own === source)
      .map(([, name, , library, value]) => [library ? `${name} ${library}` : name, Number(value)]),
  );
}

function watch(...args) {
  const env = { STOWAGE_URL: local.url, STOWAGE_TOKEN: local.token };
  const watcher = launch(join(ROOT, 'bin/stowage.js'), ['sync', '--watch', '--interval=0.2', ...args], env);
  onTestFinished(() => watcher.stop('SIGKILL'));
  return watcher;
}

test('the status and the metrics name the source of a library, its last sync and what that kept', async () => {
  const folder = folderWith({ 'ONE.NSP': 'END\n' });
  const { mirrorId, source } = await local.stowage.json('sync', folder, '-l', 'ORDERS');
  await stow(local.api, 'ORDERS', { 'ONE.P': 'WRITE 1\nEND' });
  changeFiles(folder, { 'ONE.NSP': 'WRITE 2\nEND\n' });
  await local.stowage('sync', folder, '-l', 'ORDERS');

  const [{ syncedAt }] = (await local.stowage.json('mirrors', '-l', 'ORDERS')).items;
  const { code, stdout } = await local.stowage('status');
  const time = syncedAt.slice(0, 19).replace('T', ' ');
  expect(stdout.replace(/ +/g, ' ')).toContain(
    `${mirrorId} ORDERS - ${time} ${time} 1 difference kept ${source}`,
  );
  expect(code).toBe(0);
  expect(await metricsOf(source)).toEqual({
    'library_info ORDERS': 1,
    synced_timestamp_seconds: Date.parse(syncedAt) / 1000,
    checked_timestamp_seconds: Date.parse(syncedAt) / 1000,
    kept_differences: 1,
    failing: 0,
    stale: 0,
  });
});

test('a watcher that fails, or has gone silent, needs an operator', async () => {
  const root = folderWith({ 'away/ONE.NSP': 'END\n' });
  const watcher = watch(join(root, 'sources'), '-l', 'WATCHED');
  const troubles = async () => (await local.api.get('/v1/status')).body.troubles;
  await expect.poll(troubles, SOON).toEqual([expect.stringMatching(/^Mirror \w+ of .*sources is failing: /)]);
  const { id, source } = (await local.stowage.json('mirrors')).items.find(({ error }) => error);
  expect(await metricsOf(source)).toEqual({ kept_differences: 0, failing: 1, stale: 0 });
  expect(await local.stowage('status')).toMatchObject({ code: 4 });

  renameSync(join(root, 'away'), join(root, 'sources'));
  await watcher.printed(/In step again/);
  expect(await troubles()).toEqual([]);
  expect(await metricsOf(source)).toMatchObject({ 'library_info WATCHED': 1, failing: 0, stale: 0 });

  await watcher.stop();
  const past = '2024-05-06T07:08:09.000Z';
  await query(
    local.databaseUrl,
    `UPDATE transfer.mirror_check SET checked_at = '${past}';
     UPDATE transfer.mirror SET synced = jsonb_set(synced::jsonb, '{at}', '"${past}"') WHERE id = '${id}'`,
  );
  expect(await metricsOf(source)).toMatchObject({ failing: 0, stale: 1 });
  const { code, stdout } = await local.stowage('status');
  expect(stdout).toContain(`${source} is stale: its watcher has been silent since 2024-05-06 07:08:09`);
  expect(stdout).toMatch(/07:08:09 +stale /);
  expect(code).toBe(4);

  await local.stowage('mirrors', 'remove', id);
  expect([await troubles(), await metricsOf(source)]).toEqual([[], {}]);
});
