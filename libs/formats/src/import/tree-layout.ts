import type { KnownFolders } from '../layout/library-folders';
import type { Guess } from './code-pages';
import type { ImportedObject, ImportPlan, TreeLayout, TreeOptions } from './plan';

/** Raise it when a rule of reading changes, so that each tree is once more read whole. */
const RULES_VERSION = 1;
const MAX_CONTESTED_NAMES = 200;
const MAX_LAYOUT_CHARACTERS = 256 * 1024;
const EVERY_NAME = '*';

/** What the reading of one file takes from the rest of its tree. No change that `readChanges` answers alters it. */
export type Layout = {
  readWith: string;
  name: string;
  top: string;
  libraries: ImportPlan['libraries'];
  folders: KnownFolders;
  guesses: Guess[];
  /** By library, the objects in which more than one file has a part. */
  contested: Record<string, string[]>;
};

const readWith = ({ library, encoding }: TreeOptions) => JSON.stringify([RULES_VERSION, library, encoding]);

export function describeLayout(
  facts: Omit<Layout, 'readWith' | 'contested'>,
  contestedObjects: Iterable<ImportedObject>,
  options: TreeOptions,
): TreeLayout {
  const contested: Layout['contested'] = {};
  for (const { library, name } of contestedObjects) {
    const names = (contested[library] ??= []);
    if (names[0] !== EVERY_NAME && names.push(name) > MAX_CONTESTED_NAMES) contested[library] = [EVERY_NAME];
  }
  const layout: Layout = { readWith: readWith(options), ...facts, contested };
  return JSON.stringify(layout).length > MAX_LAYOUT_CHARACTERS ? {} : layout;
}

/** Undefined if it was made with other options or by other rules. */
export function usableLayout(layout: TreeLayout | undefined, options: TreeOptions): Layout | undefined {
  return layout?.readWith === readWith(options) ? (layout as Layout) : undefined;
}

export function isContested({ contested }: Layout, { library, name }: ImportedObject): boolean {
  return contested[library]?.some((each) => each === name || each === EVERY_NAME) ?? false;
}
