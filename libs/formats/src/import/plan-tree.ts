import { OBJECT_TYPES } from '@stowage/natural';
import { IN_MEMORY } from '../bytes';
import { naturalFileKind } from '../layout/file-kinds';
import { isMerelyLong } from '../layout/object-names';
import { CodePages } from './code-pages';
import { draftTree } from './draft-tree';
import type { FoundMessages, FoundObject } from './drafts';
import { Libraries } from './libraries';
import type { OpenedTree } from './open-upload';
import type { ImportedObject, ImportPlan, TreeOptions } from './plan';
import type { Progress } from './progress';
import { Projects } from './projects';
import { Report } from './report';
import { describeLayout, type Layout } from './tree-layout';
import { dropTwinMessages, dropTwinObjects, pairCompiledFiles } from './twins';

/** With `whole`, the files are some of a larger tree that was read before. */
export async function planTree(
  tree: OpenedTree,
  options: TreeOptions,
  progress: Progress,
  whole?: Layout,
): Promise<ImportPlan> {
  const [report, projects] = [new Report(), new Projects()];
  const codePages = new CodePages(options.encoding, whole?.guesses);
  const libraries = new Libraries(options.library, tree.name, report);
  const context = { report, libraries, codePages, scratch: options.scratch ?? IN_MEMORY };
  const { drafts, folders, unloads, holdsSources } = await draftTree(
    tree.files.splice(0),
    projects,
    context,
    progress,
    whole?.folders,
  );

  const foundObjects: FoundObject[] = [];
  const foundMessages: FoundMessages[] = [];
  progress.expect(drafts.length);
  // Taken out one by one, so that a large import does not hold its files, drafts and objects all at once.
  drafts.reverse();
  while (drafts.length > 0) {
    const draft = drafts.pop()!;
    const found =
      'complete' in draft
        ? report.unlessRefused(
            draft.path,
            () => draft.complete(),
            () => draft.subject(),
          )
        : draft;
    if (found && 'object' in found) foundObjects.push(found);
    else if (found) foundMessages.push(found);
    await progress.finishFile();
  }
  const { objects, contested } = dropTwinObjects(pairCompiledFiles(foundObjects), report);
  const keptMessages = dropTwinMessages(foundMessages, report);
  const messageFiles = keptMessages.map(({ messageFile }) => messageFile);
  const names = new Set(messageFiles.map(({ library }) => library));
  for (const object of objects) {
    const { path, library, name, type, compiled } = object;
    if (isMerelyLong(name, type)) report.note(path, `${name} is longer than the 8 characters Natural allows`);
    if (unloads === 0 && object.source?.encoding && !/\.NS.$/i.test(path)) {
      const basis = naturalFileKind(path) ? 'name' : 'content';
      report.note(path, `its type is inferred from its ${basis}: ${OBJECT_TYPES[type].name}`);
    }
    if (compiled) contested.add(object);
    names.add(library);
  }
  await progress.finish();

  const described = libraries.describe(names, projects);
  const facts = { name: tree.name, top: tree.top, libraries: described, folders: folders.known };
  return {
    libraries: described,
    objects,
    messageFiles,
    leftOut: report.leftOut,
    notes: report.notes,
    guessedEncodings: countGuesses(objects, keptMessages),
    isWhole: tree.isWhole,
    holds: {
      messages: unloads === 0 || messageFiles.length > 0,
      resources: unloads === 0 || objects.some(({ type }) => type === '9'),
    },
    layout: holdsSources
      ? describeLayout({ ...facts, guesses: codePages.allGuesses() }, contested, options)
      : {},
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
