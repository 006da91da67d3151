import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { query } from '../support/database';
import { filesIn } from '../support/files';
import { repository } from '../support/git';
import { cliWith, useLocalServer } from '../support/stowage';
import { PATIENTLY, programs, syncingOf } from '../support/syncing';
import { webServer } from '../support/web-server';

const [USER, PASSWORD, WRONG] = ['deploy-user', 'right/Secret@1 $x', 'wrongSecret2'];
const SECRETS = new RegExp(`${USER}|Secret`);

const local = useLocalServer();
const { names, start, mirrorOf } = syncingOf(local);

// Git can fetch from a server that only hands out the repository's files.
let served;
const origin = await webServer(({ headers, url }, _, response) => {
  const file = join(served, '.git', url.replace(/^\/app.git|\?.*/g, ''));
  if (headers.authorization !== `Basic ${btoa(`${USER}:${PASSWORD}`)}`)
    response.writeHead(401, { 'www-authenticate': 'Basic realm="git"' }).end();
  else if (existsSync(file)) response.end(readFileSync(file));
  else response.writeHead(404).end();
});
const address = `${origin}/app.git`;
const withCredentials = (password) => address.replace('//', `//${USER}:${encodeURIComponent(password)}@`);

test('credentials come from the environment or the address, and are kept nowhere', async () => {
  const { path, commit, git } = repository();
  served = path;
  const publish = (name) => (commit(`Add ${name}`, programs('PRIVATE', name)), git('update-server-info'));
  const outputs = [];
  const sync = async (source, env) => {
    outputs.push(await cliWith({ STOWAGE_HOME: local.home, ...env })('sync', source, '--history'));
    return outputs.at(-1);
  };
  publish('A');

  expect(await sync(address)).toMatchObject({
    code: 12,
    stderr: expect.stringContaining('STOWAGE_GIT_PASSWORD'),
  });
  expect(await sync(withCredentials(WRONG))).toMatchObject({
    code: 12,
    stderr: expect.stringContaining('Authentication failed'),
  });
  expect(await sync(address.replace('//', `//${USER}:${PASSWORD}@`))).toMatchObject({
    code: 12,
    stderr: expect.stringContaining('%2F'),
  });
  expect(
    (await sync(address, { STOWAGE_GIT_USERNAME: USER, STOWAGE_GIT_PASSWORD: `${PASSWORD}\n` })).code,
  ).toBe(0);
  publish('B');
  expect((await sync(withCredentials(PASSWORD))).stdout).toContain('Replayed 1 commit.');
  expect(await names('PRIVATE')).toEqual(['A', 'B']);

  const watcher = start(['sync', withCredentials(WRONG), '--watch']);
  await expect
    .poll(async () => (await mirrorOf(address)).error, PATIENTLY)
    .toContain('Authentication failed');
  outputs.push(await watcher.stop(), local.output);

  const tables = await query(
    local.databaseUrl,
    "SELECT schemaname || '.' || tablename AS name FROM pg_tables WHERE schemaname IN ('transfer', 'objects')",
  );
  for (const { name } of tables)
    for (const row of await query(local.databaseUrl, `SELECT * FROM ${name}`))
      outputs.push(Object.values(row).map((value) => (Buffer.isBuffer(value) ? value.toString() : value)));
  outputs.push(Object.values(filesIn(local.home)).map(String));
  expect(JSON.stringify(outputs)).toContain(address);
  expect(JSON.stringify(outputs)).not.toMatch(SECRETS);
});
