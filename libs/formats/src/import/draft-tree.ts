import type { BundleEntry } from '../bundle/entry';
import { FormatError } from '../format-error';
import { naturalFileKind } from '../layout/file-kinds';
import { LibraryFolders } from '../layout/library-folders';
import { extensionOf } from '../layout/paths';
import { isWorkFile } from '../transfer/records';
import { draftFile, type Draft, type ImportContext } from './drafts';
import type { Progress } from './progress';
import { isSettingsFile, type Projects } from './projects';
import { admitFiles, foreignFileCause, WORK_FILE_IN_TREE } from './triage';
import { draftWorkFile } from './work-files';

/** Gives each file of a tree a draft, or a line in the report. */
export async function draftTree(
  entries: readonly BundleEntry[],
  projects: Projects,
  context: ImportContext,
  progress: Progress,
): Promise<Draft[]> {
  const { report } = context;
  const files = admitFiles(entries, report);
  for (const file of files) if (isSettingsFile(file.path)) projects.read(file, report);
  const paths = files.map(({ path }) => path);
  const folders = new LibraryFolders(paths, projects.assignedFolders);
  const textMessageFiles = new Set(paths.filter((path) => extensionOf(path) === 'ERR').map(withoutExtension));
  const holdsSources = entries.length > 1 && paths.some((path) => naturalFileKind(path)?.kind === 'source');

  const drafts: Draft[][] = [];
  for (const file of files.filter(({ path }) => !isSettingsFile(path))) {
    await progress.step();
    const { path, bytes } = file;
    const placement = folders.place(path);
    const isResource = placement?.resourceName !== undefined;
    if (!isResource && bytes && isWorkFile(bytes)) {
      if (holdsSources) report.leaveOut(path, 'skipped', WORK_FILE_IN_TREE);
      else drafts.push(await workFileDrafts(path, bytes));
    } else if (!isResource && extensionOf(path) === 'MSG' && textMessageFiles.has(withoutExtension(path))) {
      report.leaveOut(path, 'skipped', 'generated from the .ERR file beside it, which is read instead');
    } else {
      report.unlessRefused(path, () => {
        const draft = draftFile(file, placement, context);
        if (draft) drafts.push([draft]);
        else report.leaveOut(path, 'skipped', foreignFileCause(path));
      });
    }
  }
  return drafts.flat();

  /** A damaged work file refuses the import if it is all there is; among others it is rejected. */
  async function workFileDrafts(path: string, bytes: Uint8Array): Promise<Draft[]> {
    try {
      return await draftWorkFile(path, bytes, context, progress);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      if (entries.length === 1) throw new FormatError(`${path}: ${error.message}`);
      report.leaveOut(path, 'rejected', error.message);
      return [];
    }
  }
}

function withoutExtension(path: string): string {
  return path.slice(0, path.lastIndexOf('.')).toLowerCase();
}
