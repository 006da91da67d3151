import { asBuffer } from '../bytes';
import { clutterCause, mayBeSource, naturalFileKind, needsContent } from '../layout/file-kinds';
import { inferredKind } from '../layout/inferred-type';
import { LibraryFolders } from '../layout/library-folders';
import { extensionOf, topFolderOf } from '../layout/paths';
import type { ImportedObject, ImportPlan, TreeLayout, TreeOptions } from './plan';
import { planTree } from './plan-tree';
import { Progress } from './progress';
import { isSettingsFile } from './projects';
import { isContested, usableLayout, type Layout } from './tree-layout';

/** A file that was added has no `before`, and one that was deleted no `after`. */
export interface FileChange {
  path: string;
  before?: Uint8Array;
  after?: Uint8Array;
  modifiedAt?: string;
}

/**
 * The plan of the changed objects alone, if it is certain to be what the whole new tree gives for them, and
 * nothing else differs. That holds for edits of sources and resources, and for files that are not imported.
 * An object that comes or goes can hide or uncover another, so then the answer is undefined.
 * The layout stays true after every change that is answered.
 */
export async function readChanges(
  treeLayout: TreeLayout,
  changes: readonly FileChange[],
  options: TreeOptions,
): Promise<ImportPlan | undefined> {
  const layout = usableLayout(treeLayout, options);
  if (!layout) return undefined;
  const folders = new LibraryFolders(layout.folders);
  if (!changes.every((change) => keepsTreeName(change, layout))) return undefined;
  const edits = changes.filter((change) => !isWithoutEffect(change, folders));
  if (edits.some(({ path, before, after }) => !before || !after || isSettingsFile(path))) return undefined;

  const read = (side: 'before' | 'after') => {
    const files = edits.map(({ path, modifiedAt, [side]: bytes }) => ({ path, modifiedAt, bytes }));
    files.sort((left, right) => (left.path < right.path ? -1 : 1));
    return planTree(
      { name: layout.name, top: layout.top, files, isWhole: false },
      options,
      new Progress(undefined),
      layout,
    );
  };
  const [old, plan] = [await read('before'), await read('after')];
  const isObjectEach = [old, plan].every(({ objects }) => objects.length === edits.length);
  if (!isObjectEach || !plan.objects.every((object, at) => isPlainEdit(old.objects[at]!, object, layout))) {
    return undefined;
  }
  const names = new Set(plan.objects.map(({ library }) => library));
  return { ...plan, libraries: layout.libraries.filter(({ name }) => names.has(name)), layout };
}

/** Loose files go to a library named after the one folder that holds everything. */
function keepsTreeName({ path, after }: FileChange, { top }: Layout): boolean {
  return top === '' ? after !== undefined : topFolderOf(path) === top;
}

function isWithoutEffect({ path, before, after }: FileChange, folders: LibraryFolders): boolean {
  if (clutterCause(path)) return true;
  // Any `.ERR` file hides the `.MSG` of its name.
  if (naturalFileKind(path) || isSettingsFile(path) || extensionOf(path) === 'ERR') return false;
  if (folders.place(path)?.resourceName !== undefined) return false;
  if (folders.folderShownBy(path, false) !== undefined && !(before && after)) return false;
  const contents = [before, after].filter((bytes) => bytes !== undefined);
  if (contents.length === 0) return !needsContent(path);
  return !mayBeSource(path) || !contents.some((bytes) => inferredKind(bytes));
}

function isPlainEdit(old: ImportedObject, object: ImportedObject, layout: Layout): boolean {
  const [before, after] = [old.source, object.source];
  const isSameObject = (['path', 'library', 'name', 'type'] as const).every(
    (key) => old[key] === object[key],
  );
  if (!before || !after || !isSameObject || isContested(layout, object)) return false;
  // Even a resource shows a library's folder if it reads as a source.
  if (mayBeSource(object.path) && inferredKind(before.bytes)?.kind !== inferredKind(after.bytes)?.kind)
    return false;
  if (!before.guessed && !after.guessed) return true;
  // The file's words have a say in the code page of other files, unless enough were collected before it.
  const { settledAt } = layout.guesses.find(({ library }) => library === object.library) ?? {};
  if (settledAt !== undefined && object.path > settledAt) return true;
  const isReadAlike = before.guessed === after.guessed && before.encoding === after.encoding;
  return isReadAlike && linesBeyondAscii(before.bytes) === linesBeyondAscii(after.bytes);
}

function linesBeyondAscii(bytes: Uint8Array): string {
  const lines = asBuffer(bytes).toString('latin1').split('\n');
  return lines.filter((line) => /[\x80-\xFF]/.test(line)).join('\n');
}
