import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';

const NATURAL_FILE = /\.NS\w$|\/N\d\dAPMSL\.(ERR|MSG)$/i;

const filesIn = (root) =>
  readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
    .filter((path) => !path.includes('/.git/'));

/** Gives the folder of each library of a snapshot. One is exported anew whenever its objects or messages differ. */
export function exporter(server, root) {
  const exported = new Map();
  return async (snapshot) => {
    for (const [library, { objects, messages }] of Object.entries(snapshot)) {
      const state = [...objects, ...messages].join();
      if (exported.get(library) === state) continue;
      rmSync(join(root, library), { recursive: true, force: true });
      await server.stowage('export', library, join(root, library));
      exported.set(library, state);
    }
    return Object.keys(snapshot).map((library) => ({
      library,
      folder: join(root, library, 'Natural-Libraries', library),
    }));
  };
}

/**
 * Each exported file must be in the tree, with the same bytes at the same path below a folder.
 * Each Natural file of the tree must be exported, unless an import's report (`rows`) leaves it out with a cause.
 */
export function compareExport(exports, tree, rows) {
  const inTree = new Map();
  for (const path of filesIn(tree)) inTree.set(basename(path), [...(inTree.get(basename(path)) ?? []), path]);
  const [faults, matched] = [[], new Set()];
  // What a work file holds has no file of its own.
  const unloaded = new Set(
    rows.filter(({ path }) => /:[^/]+\//.test(path)).map(({ library }) => library?.split(':')[0]),
  );
  let files = 0;
  for (const { library, folder } of exports.filter((each) => !unloaded.has(each.library))) {
    for (const path of filesIn(folder)) {
      const [below, bytes] = [relative(folder, path), readFileSync(path)];
      const same = (inTree.get(basename(path)) ?? []).filter(
        (each) => each.endsWith(`/${below}`) && readFileSync(each).equals(bytes),
      );
      if (same.length === 0) faults.push(`${library}: the exported ${below} is not in the commit`);
      for (const each of same) matched.add(each);
      files++;
    }
  }
  const excused = new Set(
    rows.filter(({ kind }) => kind === 'file').map(({ path }) => join(dirname(tree), path)),
  );
  const rest = [...inTree.values()].flat().filter((path) => NATURAL_FILE.test(path) && !matched.has(path));
  for (const path of rest) if (!excused.has(path)) faults.push(`${relative(tree, path)} is not exported`);
  return { files, leftOut: rest.filter((path) => excused.has(path)).length, faults };
}
