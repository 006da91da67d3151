import { expect, test } from 'vitest';
import { LIBRARIES, stepBetween, treesOf } from '../support/edits';
import { changeFiles, folderWith } from '../support/files';
import { useLocalServer } from '../support/stowage';
import { expectAsImported, syncingOf } from '../support/syncing';

const local = useLocalServer();
const { sync, put, exported } = syncingOf(local);

const SYNCS_OF_A_SEED = 8;

test.each([1, 2])(
  'after any edits, moves, renames and deletions, a sync equals a fresh import (seed %i)',
  async (seed) => {
    const [folder, file] = [folderWith(), `8.${seed}`];
    await put(`/system-files/${file}`, {});
    let [last, fresh] = [];
    for (const tree of treesOf(seed, SYNCS_OF_A_SEED)) {
      changeFiles(folder, stepBetween(last, tree));
      let run = await sync(folder, '--file', file);
      // Always forcing would hide a change that is taken for a conflict.
      if (run.stderr.includes('It would delete')) run = await sync(folder, '--file', file, '--force');
      expect(run).toMatchObject({ code: 0 });
      [last, fresh] = [tree, await expectAsImported(local, tree, LIBRARIES, file)];
    }
    for (const library of LIBRARIES)
      expect(await exported(`${library}:${file}`)).toEqual(await exported(`${library}:${fresh}`));
  },
);
