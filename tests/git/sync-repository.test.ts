import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { query } from '../support/database';
import { LIBRARIES, stepBetween, treesOf } from '../support/edits';
import { changeFiles, folderWith, stow } from '../support/files';
import { gitIn, repository } from '../support/git';
import { useLocalServer } from '../support/stowage';
import {
  calling,
  expectAsImported,
  messageFile,
  PATIENTLY,
  programs,
  syncingOf,
  workFile,
} from '../support/syncing';

const local = useLocalServer();
const { sync, synced, start, block, calls, names, texts, get, put, mirrorOf } = syncingOf(local);

const refusal = (text) => ({ code: 12, stderr: expect.stringMatching(text) });
const replayed = async (...args) => {
  const { commits, error } = await local.stowage.json('sync', ...args, '--history');
  return error ?? commits.map(({ commit }) => commit.hash);
};
const eventsOf = async (library) =>
  (
    await query(
      local.databaseUrl,
      `SELECT body FROM objects.event WHERE subject LIKE '${library}/%' ORDER BY position`,
    )
  ).map(({ body }) => (typeof body === 'string' ? JSON.parse(body) : body));

test('a path means the working tree, --ref a commit, and an address the default branch', async () => {
  const { path, commit, git } = repository();
  commit('First', { 'TREE/SRC/A.NSP': calling('TAGGED') });
  git('tag', '--annotate', '--message=One', 'v1');
  commit('Second', { 'TREE/SRC/A.NSP': calling('COMMITTD') });
  changeFiles(path, { 'TREE/SRC/A.NSP': calling('WORKING') });
  const after = async (...args) => [(await sync(...args)).code, ...(await calls('TREE'))];

  expect(await after(path)).toEqual([0, 'A>WORKING']);
  expect(await after(path, '--ref', 'v1')).toEqual([0, 'A>TAGGED']);
  expect(await after(`file://${path}`)).toEqual([0, 'A>COMMITTD']);
  expect(await after(`file://${path}`, '--ref', 'v1')).toEqual([0, 'A>TAGGED']);
  expect(await after(path, '--ref', 'main')).toEqual([0, 'A>COMMITTD']);
});

describe('--history', () => {
  test('replays each commit with its author beside the caller, and a later run goes on from the last', async () => {
    const { path, commit } = repository();
    const first = commit('Add a menu', { 'SHOP/SRC/MENU.NSP': calling('ONE') });
    const second = commit('Call "another"; $(x)', { 'SHOP/SRC/MENU.NSP': calling('TWO') }, 'dev2');

    expect(await replayed(path)).toEqual([first, second]);
    expect((await eventsOf('SHOP')).at(-1)).toMatchObject({
      actor: (await mirrorOf(path)).syncedBy,
      syncsource: path,
      commithash: second,
      commitauthor: 'dev2 <dev2@example.com>',
      committime: '2024-01-02T09:00:00.000Z',
      commitsubject: 'Call "another"; $(x)',
    });
    expect(await replayed(path)).toEqual([]);

    // Neither a sync of the working tree nor an undo makes it start over.
    await sync(path);
    const third = commit('Add a report', programs('SHOP', 'REPORT'));
    expect(await replayed(path)).toEqual([third]);
    await local.stowage('undo');
    expect(await synced(path, '--history')).toEqual(['added REPORT']);
  });

  test('may delete a whole library, and takes a merge as one step', async () => {
    const { path, commit, git } = repository();
    const commits = [
      commit('No code yet', { 'README.md': 'Soon' }),
      commit('Add', { ...programs('WIPED', 'A', 'B'), 'WIPED/ERR/N01APMSL.ERR': messageFile('One') }),
      commit('Keep only an unload', { WIPED: null, 'old.wrk': workFile('WIPED', { Z: 'Z' }) }),
    ];
    expect(await replayed(path)).toEqual(commits);
    expect([await names('WIPED'), await texts('WIPED')]).toEqual([['Z'], []]);

    git('switch', '--quiet', '--create', 'side');
    commit('Restore one', programs('WIPED', 'A'));
    commit('Restore the other', programs('WIPED', 'B'));
    git('switch', '--quiet', 'main');
    git('merge', '--quiet', '--no-ff', '--message=Merge', 'side');
    expect(await replayed(path)).toEqual([git('rev-parse', 'HEAD')]);
    expect(await names('WIPED')).toEqual(['A', 'B']);
  });

  test('keeps what was changed in Stowage, and goes on with the rest', async () => {
    const { path, commit } = repository();
    commit('Add', programs('CLASH', 'A', 'B'));
    await replayed(path);
    await stow(local.api, 'CLASH', { 'A.P': calling('MINE') });
    commit('Edit A', { 'CLASH/SRC/A.NSP': calling('THEIRS') });
    commit('Edit B', { 'CLASH/SRC/B.NSP': calling('THEIRS') });

    expect(await sync(path, '--history', '--dry-run', '--exit-code')).toMatchObject({
      code: 4,
      stdout: expect.stringContaining('would replay 2 commits'),
    });
    expect(await sync(path, '--history')).toMatchObject({
      code: 4,
      stdout: expect.stringMatching(/Kept +object A/),
    });
    expect(await calls('CLASH')).toEqual(['A>MINE', 'B>THEIRS']);
    expect(await synced(path, '--history', '--force')).toEqual(['changed A']);
  });

  test('reports a rejected file on every run, also one that reads only what has changed', async () => {
    const { path, commit } = repository();
    commit('Add', { ...programs('FLAWED', 'A'), 'FLAWED/SRC/BAD.NSP': Buffer.from([0, 1, 2, 0, 255, 3]) });
    const rejecting = { code: 4, stdout: expect.stringMatching(/Rejected .*BAD.NSP/) };

    expect(await sync(path, '--history')).toMatchObject(rejecting);
    expect(await sync(path, '--history')).toMatchObject(rejecting);
    commit('Edit', { 'FLAWED/SRC/A.NSP': calling('X') });
    expect(await sync(path, '--history')).toMatchObject(rejecting);
  });

  test('passes over a commit whose work file is cut off, and stops at one', async () => {
    const { path, commit } = repository();
    const cut = (calls) => ({ 'night.wrk': workFile('CUT', calls).replace('*E\n', '') });
    const first = commit('Monday', { 'night.wrk': workFile('CUT', { A: 'A' }) });
    commit('Tuesday', cut({ A: 'X' }));
    const third = commit('Wednesday', { 'night.wrk': workFile('CUT', { A: 'Y' }) });
    expect(await replayed(path)).toEqual([first, third]);

    commit('Thursday', cut({ A: 'Z' }));
    expect(await replayed(path)).toContain('cut off');
    expect(await calls('CUT')).toEqual(['A>Y']);
  });

  test('says so if it cannot bring the first commits', async () => {
    const { path, commit } = repository();
    const commits = [commit('One', programs('LATE', 'A')), commit('Two', programs('LATE', 'B'))];
    const shallow = folderWith();
    gitIn(shallow)('clone', '--quiet', '--depth=1', `file://${path}`, '.');
    expect(await replayed(shallow)).toContain('shallow clone');

    const address = `file://${path}`;
    await sync(address);
    const [, id] = /were not replayed.*mirrors remove (\w+)/.exec((await sync(address, '--history')).stdout);
    await local.stowage('mirrors', 'remove', id);
    expect(await replayed(address)).toEqual(commits);
  });

  test('after kill -9, a second run stores each commit once', async () => {
    const { path, commit } = repository();
    const commits = [
      commit('One', programs('KILLED', 'A')),
      commit('Two', { ...programs('KILLED', 'B'), 'KILLED/ERR/N01APMSL.ERR': messageFile('One') }),
      commit('Three', programs('KILLED', 'C')),
    ];
    const release = await block('messages');
    const cli = start(['sync', path, '--history']);
    await expect.poll(() => eventsOf('KILLED'), PATIENTLY).toHaveLength(2);
    await cli.stop('SIGKILL');
    const second = start(['sync', path, '--history']);
    await second.printed(/Waiting for job/);
    await release();

    expect((await second.ended).code).toBe(0);
    expect((await eventsOf('KILLED')).map(({ commithash }) => commithash)).toEqual(commits);
    expect(await texts('KILLED')).toEqual(['KILLED/1/1 One']);
  });

  test('after any commits equals a fresh import, also where only the changed files are read', async () => {
    const { path, commit } = repository();
    await put('/system-files/8.1', {});
    let last;
    for (const tree of treesOf(3, 8)) {
      commit('Edit', stepBetween(last, tree));
      // A commit that only edits is read in part.
      const edited = Object.keys(tree).filter((name) => /\.NS[CL]$/.test(name));
      last = {
        ...tree,
        ...Object.fromEntries(edited.map((name) => [name, tree[name].replace(/AA|BB/, 'EE')])),
      };
      commit('Edit what is included', last);
      expect(await sync(path, '--history', '--file', '8.1')).toMatchObject({ code: 0 });
      await expectAsImported(local, last, LIBRARIES, '8.1');
    }
  });
});

test('a rewritten branch is named as such, and --force follows it from where it forks', async () => {
  const { path, commit, git } = repository();
  commit('Add', programs('REDONE', 'A'));
  const lost = commit('Try', programs('REDONE', 'B'));
  await replayed(path);
  git('reset', '--quiet', '--hard', 'HEAD~');
  const again = commit('Try again', programs('REDONE', 'C'));

  expect(await sync(path, '--history')).toMatchObject(refusal(`rewritten: ${lost.slice(0, 7)}.*--force`));
  expect(await names('REDONE')).toEqual(['A', 'B']);
  expect(await replayed(path, '--force')).toEqual([again]);
  expect(await names('REDONE')).toEqual(['A', 'C']);
});

test('a repository that is empty, absent or emptied changes nothing', async () => {
  const { path, commit } = repository();
  expect(await sync(path, '--history')).toMatchObject(refusal('has no commit'));
  expect(await sync(folderWith(), '--history')).toMatchObject(refusal('cannot be read as a git repository'));
  expect(await sync(`file://${join(path, 'absent')}`)).toMatchObject(refusal('cannot be fetched'));

  commit('Add', programs('EMPTIED', 'A'));
  expect(await sync(path, '--ref', 'mian')).toMatchObject(refusal('no branch, tag or commit "mian"'));
  await sync(path, '--ref', 'main');
  commit('Remove all', { EMPTIED: null });
  expect(await sync(path, '--ref', 'main')).toMatchObject(refusal('holds no Natural object'));
  expect(await names('EMPTIED')).toEqual(['A']);
});

test('--watch polls a repository, and prints a line of JSON for each commit', async () => {
  const { path, commit } = repository();
  const commits = [commit('Add', programs('POLLED', 'A'))];
  const watcher = start(['sync', `file://${path}`, '--history', '--watch', '--interval', '0.2', '--json']);
  await watcher.printed(/"Add"/);
  commits.push(commit('Edit', { 'POLLED/SRC/A.NSP': calling('X') }), commit('Last', programs('POLLED', 'B')));
  await watcher.printed(/"Last"/);

  expect(await calls('POLLED')).toEqual(['A>X', 'B>B']);
  expect((await get('/mirrors', { library: 'POLLED' })).items).toMatchObject([{ intervalMs: 200 }]);
  const { code, stdout } = await watcher.stop();
  const lines = stdout.trim().split('\n');
  expect([code, lines.map((line) => JSON.parse(line).commit.hash)]).toEqual([0, commits]);
});

test('a replay of a repository that never held Natural code fails each time, until some arrives', async () => {
  const { path, commit } = repository();
  commit('Add a README', { 'README.md': 'About' });

  for (let run = 0; run < 2; run++)
    expect(await local.stowage('sync', path, '--history')).toMatchObject(refusal('No commit of .* holds'));
  commit('Add a program', { 'LATE/SRC/MAIN.NSP': 'END\n' });
  expect(await replayed(path)).toHaveLength(2);
});
