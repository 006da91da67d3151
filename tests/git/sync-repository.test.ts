import { expect, test } from 'vitest';
import { repository } from '../support/git';
import { useLocalServer } from '../support/stowage';

const local = useLocalServer();

test('--history replays each commit, and a later run goes on from the last', async () => {
  const { path, commit } = repository();
  const first = commit('Add a menu', { 'SHOP/SRC/MENU.NSP': "FETCH 'ONE'\nEND\n" });
  const second = commit('Fetch another', { 'SHOP/SRC/MENU.NSP': "FETCH 'TWO'\nEND\n" }, 'dev2');
  const replayed = async () =>
    (await local.stowage.json('sync', path, '--history')).commits.map(({ commit }) => commit.hash);

  expect(await replayed()).toEqual([first, second]);
  const third = commit('Add a report', { 'SHOP/SRC/REPORT.NSP': 'END\n' });
  expect(await replayed()).toEqual([third]);
  expect(await replayed()).toEqual([]);
});
