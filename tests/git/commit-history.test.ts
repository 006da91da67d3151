import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { query } from '../support/database';
import { estateOf, grant } from '../support/estate';
import { folderWith } from '../support/files';
import { repository } from '../support/git';
import { useLocalServer } from '../support/stowage';

const local = useLocalServer();
const { get, put, text, userWith } = estateOf(local);
const json = (...args) => local.stowage.json(...args);
const replay = async (path) =>
  expect(await local.stowage('sync', path, '--history')).toMatchObject({ code: 0 });
const messages = (library, short) => `${library}\n0001\n0001\n0001E ${short}\n`;

/** Gives the last commit a subject with which its hash fits the pattern. */
function withHash({ git }, pattern) {
  const [head] = git('cat-file', 'commit', 'HEAD').split('\n\n');
  for (let attempt = 0; ; attempt++) {
    const body = `${head}\n\nAttempt ${attempt}\n`;
    const hash = createHash('sha1').update(`commit ${body.length}\0${body}`).digest('hex');
    if (!pattern.test(hash)) continue;
    git('update-ref', 'HEAD', git('hash-object', '-t', 'commit', '-w', join(folderWith({ body }), 'body')));
    return hash;
  }
}

test('the history names the commit beside the caller, for objects and messages, and again after a rebuild', async () => {
  const { path, commit } = repository();
  commit('Add a menu', {
    'SHOP/SRC/MENU.NSP': "WRITE 'menu'\nEND\n",
    'SHOP/ERR/N01APMSL.ERR': messages('SHOP', 'One'),
  });
  const renaming = { 'SHOP/SRC/MENU.NSP': null, 'SHOP/SRC/START.NSP': "WRITE 'menu'\nEND\n" };
  const hash = commit(
    'Say "two", at last',
    { ...renaming, 'SHOP/ERR/N01APMSL.ERR': messages('SHOP', 'Two') },
    'dev2',
  );
  await replay(path);
  await put('/libraries/SHOP/objects/START', { type: 'P', text: 'END' });

  const facts = {
    hash,
    author: 'dev2 <dev2@example.com>',
    time: '2024-01-02T09:00:00.000Z',
    subject: 'Say "two", at last',
  };
  const { user } = await get('/caller');
  const [saved, renamed] = await json('history', 'SHOP', 'START');
  expect(saved.commit).toBeUndefined();
  expect(renamed).toMatchObject({ actor: user, commit: facts, previous: { name: 'MENU' } });
  expect((await json('history', 'SHOP', '1')).map(({ commit }) => commit.subject)).toEqual([
    facts.subject,
    'Add a menu',
  ]);
  expect((await json('history', 'SHOP', '--commands'))[1].commit).toEqual(facts);
  expect((await local.stowage('history', 'SHOP', 'START')).stdout).toMatch(
    new RegExp(
      `commit ${hash.slice(0, 7)}  2024-01-02 09:00:00  ${facts.author}  ${facts.subject}\n.*imported from SHOP/MENU`,
    ),
  );
  expect((await local.stowage('history', 'SHOP', '--csv')).stdout).toContain(
    `${hash},${facts.author},${facts.time},"Say ""two"", at last"`,
  );

  const before = await get('/history');
  await local.stop();
  await query(local.databaseUrl, 'DROP TABLE projection.history');
  await local.start();
  expect(await get('/history')).toEqual(before);
});

test('a hash is a point in time, also where it is all digits or its commit changed no Natural file', async () => {
  const repo = repository();
  const { path, commit } = repo;
  const first = commit('One', {
    'PAST/SRC/A.NSP': 'WRITE 1\nEND\n',
    'PAST/ERR/N01APMSL.ERR': messages('PAST', 'One'),
  });
  commit('Two', { 'PAST/SRC/A.NSP': 'WRITE 2\nEND\n', 'PAST/SRC/B.NSP': 'END\n' });
  const digits = withHash(repo, /^\d{7}/).slice(0, 7);
  const readme = commit('Add a README', { 'README.md': 'About' });
  commit('Three', { 'PAST/SRC/A.NSP': 'WRITE 3\nEND\n', 'PAST/ERR/N01APMSL.ERR': messages('PAST', 'Three') });
  await replay(path);

  for (const [asOf, number] of [
    [first, 1],
    [first.slice(0, 7).toUpperCase(), 1],
    [digits, 2],
    [readme.slice(0, 7), 2],
  ])
    expect(await text('PAST', 'A', { asOf })).toBe(`WRITE ${number}\nEND\n`);
  expect((await local.stowage('show', 'PAST', 'A', '--as-of', digits)).stdout).toBe('WRITE 2\nEND\n');
  expect(await json('list', 'PAST', '--as-of', first)).toMatchObject([{ name: 'A' }]);
  expect(await json('messages', 'PAST', '--as-of', readme)).toMatchObject([{ short: 'One' }]);
  expect(await json('diff', `PAST@${first.slice(0, 7)}`, `PAST@${digits}`)).toMatchObject([
    { name: 'A', patch: expect.stringContaining('-WRITE 1\n+WRITE 2') },
    { name: 'B', status: 'added' },
  ]);
  expect(await json('diff', `PAST@${readme}`)).toMatchObject([{ name: '1/1' }, { name: 'A' }]);

  const { api } = await userWith('GUEST', [grant('read', 'SHOP')]);
  await api.get('/v1/libraries').query({ asOf: first }).expect(404);
});

test('a commit stays as it was when a later sync of it keeps a change made in Stowage', async () => {
  const { path, commit } = repository();
  const asOf = commit('One', { 'STILL/SRC/A.NSP': 'WRITE 1\nEND\n' });
  await replay(path);
  await put('/libraries/STILL/objects/A', { type: 'P', text: 'WRITE 2\nEND\n' });

  expect((await local.stowage('sync', path, '--history')).code).toBe(4);
  expect(await text('STILL', 'A', { asOf })).toBe('WRITE 1\nEND\n');
});

test('a hash that is unknown, too short or ambiguous is refused', async () => {
  const repo = repository();
  repo.commit('One', { 'TWINS/SRC/A.NSP': 'END\n' });
  const start = withHash(repo, /^[a-f]/).slice(0, 4);
  repo.commit('Two');
  withHash(repo, new RegExp(`^${start}`));
  await replay(repo.path);

  for (const [asOf, cause] of [
    [start, `Several commits begin with ${start}`],
    ['abcdef0', 'No commit abcdef0 has been synced'],
    ['7654321', 'no commit 7654321 has been synced'],
    ['abc', 'a commit hash of 4 or more digits'],
    ['HEAD', 'expected a position, or a date'],
  ])
    expect(await local.stowage('list', 'TWINS', '--as-of', asOf)).toMatchObject({
      code: 12,
      stderr: expect.stringContaining(cause),
    });
});

test('blame names the commits that git names, through renames and moves, with or without a change', async () => {
  const { path, commit, git } = repository();
  const code = (...numbers) => `${numbers.map((number) => `WRITE 'line ${number}'\n`).join('')}END\n`;
  commit('Begin', { 'ONE/SRC/OLD.NSP': code(1, 2, 3, 4), 'ONE/SRC/STAYS.NSP': 'END\n' });
  commit('Insert', { 'ONE/SRC/OLD.NSP': code(1, 2, 5, 3, 4) }, 'dev2');
  commit('Rename', { 'ONE/SRC/OLD.NSP': null, 'ONE/SRC/NEW.NSP': code(1, 2, 5, 3, 4) }, 'dev3');
  commit('Move', { 'ONE/SRC/NEW.NSP': null, 'TWO/SRC/NEW.NSP': code(1, 2, 5, 3, 4) }, 'dev3');
  commit('Change', { 'TWO/SRC/NEW.NSP': code(6, 2, 5, 4) }, 'dev4');
  const last = { 'TWO/SRC/LAST.NSP': code(6, 2, 5, 4, 7), 'TWO/SRC/OTHER.NSP': code(10, 11, 12) };
  commit('Rename and change', { 'TWO/SRC/NEW.NSP': null, ...last }, 'dev5');
  await replay(path);

  const { lines, revisions } = await json('blame', 'TWO', 'LAST');
  const hashes = lines.map(
    ({ position }) => revisions.find((each) => each.position === position).commit.hash,
  );
  expect(hashes).toEqual(git('blame', '--root', '-l', 'TWO/SRC/LAST.NSP').match(/^\w{40}/gm));
  expect((await json('blame', 'TWO', 'OTHER')).revisions).toMatchObject([{ name: 'OTHER' }]);
  expect((await local.stowage('blame', 'TWO', 'LAST')).stdout).toMatch(
    new RegExp(`${hashes[2].slice(0, 7)}  ONE/OLD +dev2  2024-01-02 09:00:00  3  WRITE 'line 5'`),
  );
});
