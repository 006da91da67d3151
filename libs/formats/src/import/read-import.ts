import { IN_MEMORY, type ByteSource } from '../bytes';
import { listUpload, openTree, type Tree } from './open-upload';
import type { ImportOptions, ImportPlan, TreeOptions } from './plan';
import { planTree } from './plan-tree';
import { Progress, type ProgressListener } from './progress';

/**
 * Reads a bundle, an archive, a work file or one loose file. Throws a FormatError if the whole
 * input is refused. `onProgress` counts Natural files, and its total is 0 until they are known.
 */
export async function readImport(
  upload: ByteSource,
  options: ImportOptions,
  onProgress?: ProgressListener,
): Promise<ImportPlan> {
  return readTree(listUpload(upload, options.fileName), options, onProgress);
}

/** Reads files that the caller has listed. A single one that is an archive or a work file is opened. */
export async function readTree(
  tree: Tree,
  options: TreeOptions,
  onProgress?: ProgressListener,
): Promise<ImportPlan> {
  const progress = new Progress(onProgress);
  return planTree(await openTree(tree, options.scratch ?? IN_MEMORY, progress), options, progress);
}
