import type { BundleEntry } from '../bundle/entry';
import type { ByteSource } from '../bytes';
import { FormatError } from '../format-error';
import {
  clutterCause,
  isProjectFile,
  mayBeSource,
  naturalFileKind,
  type NaturalFileKind,
} from '../layout/file-kinds';
import { inferredKind } from '../layout/inferred-type';
import { LibraryFolders, type KnownFolders } from '../layout/library-folders';
import { extensionOf, parentOf } from '../layout/paths';
import { draftFile, subjectOf, type Draft, type ImportContext, type PlacedFile } from './drafts';
import type { Libraries } from './libraries';
import type { Subject } from './plan';
import type { Progress } from './progress';
import { isSettingsFile, type Projects } from './projects';
import { Report } from './report';
import { contentOf, exclusionOf, foreignFileCause, WORK_FILE_IN_TREE } from './triage';
import { draftWorkFile, isAnyWorkFile } from './work-files';

/** Gives each file of a tree a draft, or a line in the report. `known` holds the folders of a larger tree. */
export async function draftTree(
  entries: BundleEntry[],
  projects: Projects,
  context: ImportContext,
  progress: Progress,
  known?: KnownFolders,
) {
  const { report, libraries } = context;
  const excluded = entries.filter((entry) => exclusionOf(entry));
  const admitted = entries.filter((entry) => !exclusionOf(entry));
  const isAlone = entries.splice(0).length === 1 && !known;
  const settings = admitted.filter(({ path }) => isSettingsFile(path));
  const files = admitted.splice(0).filter(({ path }) => !isSettingsFile(path));
  const settingsReport = new Report();
  for (const file of settings) projects.read(file, settingsReport);

  const folders = new LibraryFolders(
    known ?? {
      assigned: [...projects.assignedFolders],
      projects: settings
        .filter(({ path }) => isProjectFile(path, '.natural'))
        .map(({ path }) => parentOf(path)),
    },
  );
  const inferred = new Map<string, NaturalFileKind | undefined>();
  const kindOf = (path: string) => naturalFileKind(path) ?? inferred.get(path);
  const [kinds, textMessageFiles] = [new Set<string | undefined>(), new Set<string>()];
  for (const { path } of settings) folders.learnFrom(path, false);
  for (const file of files) {
    const { path } = file;
    const bytes = mayBeSource(path) ? file.bytes : undefined;
    if (bytes) {
      inferred.set(path, inferredKind(bytes));
      await progress.step();
    }
    const kind = kindOf(path)?.kind;
    kinds.add(kind);
    folders.learnFrom(path, kind !== undefined);
    if (extensionOf(path) === 'ERR') textMessageFiles.add(withoutExtension(path));
  }
  const holdsSources = known !== undefined || (!isAlone && kinds.has('source'));
  const place = (entry: BundleEntry): PlacedFile => ({
    entry,
    placement: folders.place(entry.path),
    kind: kindOf(entry.path),
    mayHavePartner: kinds.has('compiled'),
  });

  for (const entry of excluded) {
    const { path, status, cause } = exclusionOf(entry)!;
    report.leaveOut(path, status, cause, subjectOfUnread(place(entry), libraries));
  }
  report.append(settingsReport);

  const drafts: Draft[] = [];
  let unloads = 0;
  files.reverse();
  for (let entry = files.pop(); entry; entry = files.pop()) {
    await progress.step();
    const placed = place(entry);
    const { path, bytes, source } = entry;
    const content = source ?? bytes;
    const isResource = placed.placement?.resourceName !== undefined;
    if (!isResource && content && isAnyWorkFile(content)) {
      if (holdsSources) report.leaveOut(path, 'skipped', WORK_FILE_IN_TREE);
      else await takeWorkFile(path, content);
    } else if (!isResource && extensionOf(path) === 'MSG' && textMessageFiles.has(withoutExtension(path))) {
      report.leaveOut(path, 'skipped', 'generated from the .ERR file beside it, which is read instead');
    } else if (isResource || placed.kind) {
      const read = () => drafts.push(draftFile(placed, contentOf({ bytes, source }), context));
      report.unlessRefused(path, read, () => subjectOf(placed, libraries));
    } else {
      report.leaveOut(path, 'skipped', foreignFileCause(path));
    }
  }
  return { drafts, folders, unloads, holdsSources };

  /** A damaged work file refuses the import if it is all there is; among others it is rejected. */
  async function takeWorkFile(path: string, content: ByteSource): Promise<void> {
    unloads++;
    try {
      for (const draft of await draftWorkFile(path, content, context, progress)) drafts.push(draft);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      if (isAlone) throw new FormatError(`${path}: ${error.message}`);
      report.leaveOut(path, 'rejected', error.message);
    }
  }
}

/** The object that a link or an unreadable file may stand for, which must not count as deleted. */
function subjectOfUnread(placed: PlacedFile, libraries: Libraries): Subject {
  const { path, unreadable } = placed.entry;
  if (clutterCause(path)) return {};
  const isUntyped = unreadable !== undefined && mayBeSource(path);
  const kind = placed.kind ?? (isUntyped ? ({ kind: 'source', type: 'P' } as const) : undefined);
  // It may be the only file that shows its library's folder.
  const alone = new LibraryFolders();
  alone.learnFrom(path, kind !== undefined);
  const placement = placed.placement ?? alone.place(path);
  return kind || placement?.resourceName !== undefined
    ? subjectOf({ ...placed, kind, placement }, libraries)
    : {};
}

function withoutExtension(path: string): string {
  return path.slice(0, path.lastIndexOf('.')).toLowerCase();
}
