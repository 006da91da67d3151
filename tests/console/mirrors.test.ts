import { createHash, randomBytes } from 'node:crypto';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { having, useConsole } from '../support/browser';
import { estateOf } from '../support/estate';
import { folderWith } from '../support/files';
import { repository } from '../support/git';
import { useLocalServer } from '../support/stowage';

const local = useLocalServer();
const ui = useConsole(local);
const { get, put, held } = estateOf(local);
const textOf = (locator) =>
  expect.poll(async () => (await locator.innerText()).replace(/\s+/g, ' '), { timeout: 30_000 });

test('a synced library shows its origin, and its objects their commits and their blame', async () => {
  const { path, commit } = repository();
  const first = commit('Add a menu', { 'SHOP/SRC/MENU.NSP': "WRITE 'one'\nEND\n" }).slice(0, 7);
  const second = commit(
    'Say <b>more</b>',
    { 'SHOP/SRC/MENU.NSP': "WRITE 'one'\nWRITE 'two'\nEND\n" },
    'dev2',
  ).slice(0, 7);
  await local.stowage('sync', path, '--history');
  const origin = ui.page.getByRole('region', { name: 'Origin' });

  await ui.open('/libraries/SHOP');
  await textOf(origin).toMatch(
    new RegExp(`^as synced From ${path}.*synced \\d{4}-.* ${second} Say <b>more</b> · dev2`),
  );
  await ui.isAccessible();
  await ui.follow('MENU');
  await ui.follow('Blame');
  await ui
    .rows('Blame')
    .toEqual([
      `${first} dev1 2024-01-01 Add a menu 1 WRITE 'one'`,
      `${second} dev2 2024-01-02 Say <b>more</b> 2 WRITE 'two'`,
      `${first} dev1 2024-01-01 Add a menu 3 END`,
    ]);
  await ui.isAccessible();
  await ui.follow(first);
  await textOf(ui.page.locator('.versions [aria-current=true]')).toMatch(
    new RegExp(`^imported by .*${first} Add a menu dev1, 2024-01-01`),
  );
  await ui.isAccessible();

  await put('/libraries/SHOP/objects/MENU', { type: 'P', text: 'END' });
  await local.stowage('sync', path, '--history');
  const [{ id }] = (await get('/mirrors')).items;
  await ui.open('/libraries/SHOP');
  await textOf(origin).toMatch(/^1 difference kept/);
  await put(`/mirrors/${id}/check`, { error: 'The host does not answer' });
  await ui.open('/libraries/SHOP');
  await textOf(origin).toMatch(/^failing.*The host does not answer/);

  await ui.open('/transfer/jobs');
  await ui.rows('Jobs').toEqual(having(...Array(3).fill(`sync ${path} completed`)));
  await ui.page.getByRole('region', { name: 'Jobs' }).getByRole('link').first().click();
  await ui.rows('Differences').toEqual(having('SHOP MENU program Stowage kept'));
  await ui.isAccessible();
});

test('the list of jobs cancels an import, whose page can undo what it had stored', async () => {
  const blocker = new pg.Client(local.databaseUrl);
  await blocker.connect();
  onTestFinished(() => blocker.end());
  await blocker.query('BEGIN; LOCK objects.event IN EXCLUSIVE MODE');
  const folder = folderWith({
    'STOP/SRC/AREA.NSL': 'DEFINE DATA LOCAL\nEND-DEFINE\n',
    'STOP/SRC/MAIN.NSP': 'END\n',
  });
  await ui.open('/');
  await ui.press('Import');
  await ui.page.getByLabel('Choose a folder').setInputFiles(folder);
  await ui.sees('Storing batch');
  await ui.open('/transfer/jobs');
  await ui.sees('storing');
  await Promise.all([ui.page.waitForResponse(/cancel$/), ui.press('Cancel')]);
  await blocker.query('COMMIT');

  await ui.sees('cancelled');
  await ui.page.getByRole('region', { name: 'Jobs' }).getByRole('link').first().click();
  await ui.sees(/It had made \d changes? in STOP/);
  expect(await held('STOP')).not.toContainEqual(expect.stringContaining('MAIN'));
  await ui.press('Undo');
  await ui.sees('Undone');
  await local.api.get('/v1/libraries/STOP').expect(404);
});

test('an upload goes in parts, and after Cancel the next sends only the rest', async () => {
  const bytes = randomBytes(9 * 2 ** 20);
  const folder = folderWith({ 'BIG/RES/noise.bin': bytes });
  let parts = 0;
  await ui.page.route(/uploads\/parts/, (route) => (++parts === 2 ? undefined : route.continue()));
  onTestFinished(() => ui.page.unrouteAll());

  await ui.open('/');
  await ui.press('Import');
  await ui.page.getByLabel('Choose a folder').setInputFiles(folder);
  await ui.sees('Uploading: 44%');
  await expect.poll(() => parts, { timeout: 30_000 }).toBe(2);
  await ui.press('Cancel');
  await ui.sees('The upload was cancelled');
  await ui.page.getByLabel('Choose a folder').setInputFiles(folder);
  await ui.sees('1 imported');
  expect(parts).toBe(4);
  expect((await get('/libraries/BIG/objects/noise.bin')).saved.hash).toBe(
    createHash('sha256').update(bytes).digest('hex'),
  );

  await ui.open('/transfer/jobs');
  await ui.page.getByRole('region', { name: 'Jobs' }).getByRole('link').first().click();
  await ui.sees('1 imported');
});
