import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { afterAll, onTestFinished } from 'vitest';
import { temporaryFolder } from './temporary-folder';

/** A folder with these files, removed after the test. */
export const folderWith = (files = {}) => filled(files, onTestFinished);

/** The same for all the tests of a file. */
export const lastingFolderWith = (files) => filled(files, afterAll);

function filled(files, whenDone) {
  const { path: root, remove } = temporaryFolder('files');
  whenDone(() => remove());
  changeFiles(root, files);
  return root;
}

/** Writes the files, and deletes the files or folders that are null. */
export function changeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    if (content === null) rmSync(join(root, path), { recursive: true });
    else writeFileSync(join(root, path), content);
  }
}

/** Every file below a folder, as path and bytes. */
export function filesIn(root) {
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [relative(root, path), readFileSync(path)]));
}

/** Stows objects given as `{ 'NAME.type': source }`, in that order. */
export async function stow(api, library, sources) {
  for (const [key, text] of Object.entries(sources)) {
    const [name, type] = [key.slice(0, -2), key.at(-1)];
    await api
      .put(`/v1/libraries/${library}/objects/${encodeURIComponent(name)}`)
      .send({ type, text, stow: true })
      .expect(200);
  }
}
