import type { ImportPlan, TreeLayout, TreeOptions } from './plan';

/** A file that was added has no `before`, and one that was deleted no `after`. */
export interface FileChange {
  path: string;
  before?: Uint8Array;
  after?: Uint8Array;
  modifiedAt?: string;
}

/** The plan of the changed objects alone. Undefined means that the whole tree has to be read. */
export const readChanges: (
  layout: TreeLayout,
  changes: readonly FileChange[],
  options: TreeOptions,
) => Promise<ImportPlan | undefined> = () => Promise.resolve(undefined);
