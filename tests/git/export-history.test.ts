import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { estateOf, grant } from '../support/estate';
import { changeFiles, filesIn, folderWith, lastingFolderWith } from '../support/files';
import { gitIn, repository } from '../support/git';
import { cliWith, SAMPLE, useLocalServer } from '../support/stowage';

const [local, fresh] = [useLocalServer(), useLocalServer()];
const { get, put, post, hold, write, undo, userWith } = estateOf(local);

const root = lastingFolderWith({});
const newFolder = () => join(root, randomUUID());
const exportTo = (library, folder, { stowage } = local) => stowage('export', library, folder, '--git');
const withoutGit = (files) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => !path.startsWith('.git/')));

async function plainExport(library, { stowage } = local) {
  const folder = newFolder();
  expect(await stowage('export', library, folder)).toMatchObject({ code: 0 });
  return filesIn(folder);
}

test('each command becomes a commit by its author, and a second run appends', async () => {
  const [folder, { api }] = [newFolder(), await userWith('ANNA', [grant('*', '*')])];
  const git = gitIn(folder);
  await local.stowage('import', SAMPLE);
  const imported = await plainExport('FREIGHT');
  await api.post('/v1/commands/sysmain').send({ command: 'RENAME OLDRATES AS RATES IN FREIGHT' });
  await post('/libraries/FREIGHT/catalog', { name: 'BOOK' });

  expect(await exportTo('freight', folder)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Added 2 commits'),
  });
  expect(git('log', '-1', '--format=%an: %s')).toMatch(/^ANNA: RENAME/);
  expect(git('show', '--format=', '--name-status')).toMatch(/^R100\t\S+OLDRATES.NSP\t\S+RATES.NSP$/);
  expect((await exportTo('FREIGHT', folder)).stdout).toContain('is up to date');

  const earlier = git('rev-parse', 'HEAD');
  await write('FREIGHT/77/1 A new text');
  await put('/libraries/FREIGHT', { steplibs: [] });
  await hold('FREIGHT/A#B.P S');
  await undo();
  expect((await exportTo('FREIGHT', folder)).stdout).toContain('Added 4 commits');
  expect(git('rev-parse', 'HEAD~4')).toBe(earlier);
  expect(withoutGit(filesIn(folder))).toEqual(await plainExport('FREIGHT'));
  expect([git('status', '--porcelain'), git('fsck', '--strict')]).toEqual(['', '']);
  expect(git('for-each-ref', '--format=%(refname)')).toBe('refs/heads/main');

  const atOnce = newFolder();
  await exportTo('FREIGHT', atOnce);
  expect(gitIn(atOnce)('rev-parse', 'HEAD')).toBe(git('rev-parse', 'HEAD'));
  git('checkout', '--quiet', 'HEAD~5');
  expect(withoutGit(filesIn(folder))).toEqual(imported);
});

test('a synced commit keeps its author, time and subject, whatever they hold', async () => {
  const [{ path, commit }, folder] = [repository(), newFolder()];
  const subject = 'Stowage-State: X 1 1 0 "done" \\n ü';
  const hash = commit(subject, { 'ODD/SRC/A.NSP': 'END\r\n', 'ODD/RES/a "b" ü.txt': 'done\n' }, 'dév 1');
  await local.stowage('sync', path, '--history');
  await exportTo('ODD', folder);
  await hold('ODD/B.P S');
  expect(await exportTo('ODD', folder)).toMatchObject({ code: 0 });

  const format = '--format=%an <%ae> %at %s';
  expect(gitIn(folder)('log', '-1', format, 'HEAD~1')).toBe(gitIn(path)('log', format));
  expect(gitIn(folder)('log', '-1', 'HEAD~1')).toContain(`Stowage-Synced-Commit: ${hash}`);
  expect(withoutGit(filesIn(folder))).toEqual(await plainExport('ODD'));
});

test('a repository that was changed by hand is refused, and loses nothing', async () => {
  const folder = newFolder();
  const git = gitIn(folder);
  const file = 'Natural-Libraries/HAND/Programs/A.NSP';
  await hold('HAND/A.P S');
  await exportTo('HAND', folder);
  const head = git('rev-parse', 'HEAD');
  await hold('HAND/B.P S');
  async function isRefused(cause, library = 'HAND', server = local) {
    const state = () => [withoutGit(filesIn(folder)), git('rev-parse', 'HEAD'), git('for-each-ref')];
    const before = state();
    expect(await exportTo(library, folder, server)).toMatchObject({
      code: 12,
      stderr: expect.stringContaining(cause),
    });
    expect(state()).toEqual(before);
  }

  changeFiles(folder, { [file]: 'MINE' });
  await isRefused(`was changed by hand: ${file}`);
  git('commit', '--quiet', '--all', '--amend', '--no-edit');
  await isRefused('was amended or rebased');
  git('reset', '--quiet', '--soft', head);
  git('commit', '--quiet', '--message=Mine');
  await isRefused(`git switch -c NAME ${head.slice(0, 7)}`);
  git('switch', '--quiet', '--detach', head);
  await isRefused('is on no branch');
  git('switch', '--quiet', '-c', 'exported');

  const inTheWay = file.replace('A.NSP', 'B.NSP');
  changeFiles(folder, { [inTheWay]: 'MINE', '.gitignore': '*.NSP' });
  await isRefused('B.NSP');
  rmSync(join(folder, inTheWay));
  await hold('OTHER/A.P S');
  await isRefused('holds the history of HAND, not of OTHER', 'OTHER');
  await estateOf(fresh).hold('HAND/A.P S');
  await isRefused('it was exported from another', 'HAND', fresh);

  expect((await exportTo('HAND', folder)).stdout).toContain('Added 1 commit of HAND');
  expect(git('show', `main:${file}`)).toBe('MINE');
});

test('a folder that holds something else, a missing git and too few rights are refused', async () => {
  await hold(['SOME/A.P S', 'SOME/B.N S']);
  const [filled, other, absent] = [folderWith({ 'notes.txt': 'mine' }), repository(), newFolder()];
  other.commit('Mine', { 'notes.txt': 'mine' });
  const connection = { STOWAGE_URL: local.url, STOWAGE_TOKEN: local.token };
  const { token } = await userWith('CODER', [grant('read', 'SOME', { types: ['N'] })]);

  for (const [library, folder, env, cause] of [
    ['SOME', filled, {}, 'holds notes.txt'],
    ['SOME', join(filled, 'notes.txt'), {}, 'is a file'],
    ['SOME', other.path, {}, 'is a repository that "export --git" has not written'],
    ['NONE', absent, {}, 'NONE'],
    ['SOME', absent, { PATH: folderWith() }, 'needs the program "git"'],
    ['SOME', absent, { STOWAGE_TOKEN: token }, 'your profiles exclude some types'],
  ])
    expect(await exportTo(library, folder, { stowage: cliWith({ ...connection, ...env }) })).toMatchObject({
      code: 12,
      stderr: expect.stringContaining(cause),
    });
  expect(Object.keys(filesIn(filled))).toEqual(['notes.txt']);
  expect(readFileSync(join(other.path, 'notes.txt'), 'utf8')).toBe('mine');
  expect(existsSync(absent)).toBe(false);
});

test('what can have no file is named on every run, and the rest is written', async () => {
  const folder = newFolder();
  await local.stowage(
    'import',
    folderWith({ 'PART/SRC/A.NSP': 'END\n', 'PART/GP/ONLY.NGP': Buffer.from([0, 1]) }),
  );
  await put(`/libraries/PART/objects/${encodeURIComponent('.git/config')}`, { type: '9', text: 'x' });
  for (const run of ['Added 1 commit', 'is up to date'])
    expect(await exportTo('PART', folder)).toMatchObject({
      code: 4,
      stdout: expect.stringMatching(
        new RegExp(`ONLY: it has no source.*\n.*\\.git/config: git keeps[^]*${run}`),
      ),
    });
});

test('after any commands, a replay of the export into another store gives the same sources and authors', async () => {
  const users = {};
  for (const user of ['ANNA', 'BERT']) users[user] = (await userWith(user, [grant('*', '*')])).api;
  const [name, word] = [fc.constantFrom('A', 'B#', 'C-1'), fc.constantFrom('1', '2', 'é', '3')];
  const kinds = [
    'save',
    'save',
    'save',
    'rename',
    'delete',
    'message',
    'unsay',
    'resource',
    'steplibs',
    'undo',
    'export',
  ];
  const step = fc.record({
    kind: fc.constantFrom(...kinds),
    user: fc.constantFrom('ANNA', 'BERT'),
    name,
    other: name,
    words: fc.array(word, { minLength: 1, maxLength: 4 }),
  });
  function run(library, folder, { kind, user, name, other, words }) {
    const [api, at] = [users[user], `/v1/libraries/${library}`];
    const sysmain = (command) => api.post('/v1/commands/sysmain').send({ command });
    const save = (name, type, text) =>
      api
        .put(`${at}/objects/${encodeURIComponent(name)}`)
        .send({ type, text })
        .expect(200);
    return {
      save: () => save(name, 'P', `${words.map((each) => `WRITE '${each}'\n`).join('')}END\n`),
      rename: () => sysmain(`RENAME ${name} AS ${other} IN ${library}`),
      delete: () => sysmain(`DELETE ${name} IN ${library}`),
      message: () =>
        api
          .put(`${at}/messages/${words.length}`)
          .send({ language: 1, short: words.join(' ') })
          .expect(200),
      unsay: () => api.post(`${at}/messages/delete`).send({}),
      resource: () => save(`${name}.txt`, '9', words.join()),
      steplibs: () =>
        api
          .put(at)
          .send({ steplibs: words.length > 2 ? [] : [`STEP${words.length}`] })
          .expect(200),
      undo: async () =>
        api.post('/v1/undo').send({ commandId: (await get('/history', { library })).items[0].commandId }),
      export: async () => expect(await exportTo(library, folder)).toMatchObject({ code: 0 }),
    }[kind]();
  }
  const writers = async (server, library, authorOf) => {
    const { items } = await estateOf(server).get('/history/commands', { library });
    return items.map(authorOf).reverse();
  };

  let count = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 16 }), async (steps) => {
      const [library, folder] = [`TRIP${++count}`, newFolder()];
      // It stays, so that the library is never empty.
      await run(library, folder, { kind: 'save', user: 'ANNA', name: 'FIRST', words: ['0'] });
      await run(library, folder, { kind: 'save', user: 'BERT', name: 'FIRST', words: ['0', '1'] });
      for (const each of [...steps, { kind: 'export' }]) await run(library, folder, each);
      expect(await fresh.stowage('sync', folder, '--history')).toMatchObject({ code: 0 });

      expect(await plainExport(library, fresh)).toEqual(await plainExport(library));
      const trailers = gitIn(folder)(
        'log',
        '--reverse',
        '--format=%(trailers:key=Stowage-Command,valueonly)',
      ).split(/\s+/);
      const commands = await writers(local, library, (each) => each);
      expect(await writers(fresh, library, ({ commit }) => commit.author)).toEqual(
        commands.filter(({ commandId }) => trailers.includes(commandId)).map(({ actor }) => `${actor} <>`),
      );
      // Each commit holds the sources as its command left them.
      const hashes = gitIn(folder)('rev-list', '--reverse', 'HEAD').split('\n');
      const sources = async (server, asOf) =>
        (await estateOf(server).get(`/libraries/${library}/objects`, { asOf })).items.map(
          ({ name, saved }) => [name, saved.hash],
        );
      for (const { time } of commands) {
        const last = commands.findLast((each) => each.time <= time && trailers.includes(each.commandId));
        expect(await sources(fresh, hashes[trailers.indexOf(last.commandId)])).toEqual(
          await sources(local, time),
        );
      }
    }),
    { seed: 15, numRuns: 3, endOnFailure: true },
  );
}, 300_000);
