import type { ByteSource } from '../bytes';
import { isMerelyLong } from '../layout/object-names';
import { isWorkFile } from '../transfer/records';
import { CodePages } from './code-pages';
import { draftTree } from './draft-tree';
import type { FoundMessages, FoundObject } from './drafts';
import { Libraries } from './libraries';
import { openTree, openUpload, type Tree } from './open-upload';
import type { ImportedObject, ImportOptions, ImportPlan, TreeOptions } from './plan';
import { Progress, type ProgressListener } from './progress';
import { Projects } from './projects';
import { Report } from './report';
import { dropTwinMessages, dropTwinObjects, pairCompiledFiles } from './twins';

/**
 * Reads a bundle, a zip, a Transfer work file or one loose file. Throws a FormatError if the whole
 * input is refused. `onProgress` counts Natural files, and its total is 0 until they are known.
 */
export async function readImport(
  upload: ByteSource,
  options: ImportOptions,
  onProgress?: ProgressListener,
): Promise<ImportPlan> {
  const progress = new Progress(onProgress);
  return planOf(await openUpload(upload, options.fileName, progress), options, progress);
}

/** Reads files that the caller has listed. A single one that is an archive or a work file is opened. */
export async function readTree(
  tree: Tree,
  options: TreeOptions,
  onProgress?: ProgressListener,
): Promise<ImportPlan> {
  const progress = new Progress(onProgress);
  const opened = await openTree(tree, progress);
  return planOf({ ...opened, isWhole: tree.isWhole ?? opened.isWhole }, options, progress);
}

async function planOf(tree: Tree, options: TreeOptions, progress: Progress): Promise<ImportPlan> {
  const [report, projects] = [new Report(), new Projects()];
  const codePages = new CodePages(options.encoding);
  const isUnload = tree.files.every(({ bytes }) => bytes && isWorkFile(bytes));
  const libraries = new Libraries(options.library, tree.name, report);
  const drafts = await draftTree(tree.files.splice(0), projects, { report, libraries, codePages }, progress);

  const foundObjects: FoundObject[] = [];
  const foundMessages: FoundMessages[] = [];
  progress.expect(drafts.length);
  // Taken out one by one, so that a large import does not hold its files, drafts and objects all at once.
  drafts.reverse();
  while (drafts.length > 0) {
    const draft = drafts.pop()!;
    const found = report.unlessRefused(draft.path, () => draft.complete());
    if (found && 'object' in found) foundObjects.push(found);
    else if (found) foundMessages.push(found);
    await progress.finishFile();
  }
  const objects = dropTwinObjects(pairCompiledFiles(foundObjects), report);
  const keptMessages = dropTwinMessages(foundMessages, report);
  const messageFiles = keptMessages.map(({ messageFile }) => messageFile);
  for (const { path, name, type } of objects) {
    if (isMerelyLong(name, type)) report.note(path, `${name} is longer than the 8 characters Natural allows`);
  }
  await progress.finish();

  const libraryNames = [...objects, ...messageFiles].map(({ library }) => library);
  return {
    libraries: libraries.describe(libraryNames, projects),
    objects,
    messageFiles,
    leftOut: report.leftOut,
    notes: report.notes,
    guessedEncodings: countGuesses(objects, keptMessages),
    isWhole: tree.isWhole ?? true,
    holds: { messages: !isUnload, resources: !isUnload },
    layout: {},
  };
}

function countGuesses(objects: ImportedObject[], messages: FoundMessages[]): ImportPlan['guessedEncodings'] {
  const guesses = [
    ...objects.map(({ source }) => source?.guessed && source.encoding),
    ...messages.map(({ guessed, messageFile }) => guessed && messageFile.encoding),
  ];
  const counts = new Map<string, number>();
  for (const encoding of guesses) if (encoding) counts.set(encoding, (counts.get(encoding) ?? 0) + 1);
  return [...counts].map(([encoding, files]) => ({ encoding, files })).sort((a, b) => b.files - a.files);
}
