import {
  importRootDepth,
  isAnyWorkFile,
  needsContent,
  readImport,
  readTree,
  withBytes,
  type BundleEntry,
  type ImportPlan,
  type TreeOptions,
} from '@stowage/formats';
import { splitLibrary } from '@stowage/natural';
import { fileSource, ScratchFile } from '@stowage/scratch';
import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { Progress } from '../support/progress';
import { causeOf, readAt, walk, type FoundFile } from './walk';

/** These go with their folders' names, which can tell their library. */
const NATURAL_FILE = /\.(n[sg].|err|msg)$/i;

export const fileNameOf = (paths: string[]): string => basename(resolve(paths[0]!)) || 'upload';

/** The files that a plan reads its bytes from. Close them once it has been sent. */
export class OpenFiles {
  private readonly files: { close(): void }[] = [];

  add<File extends { close(): void }>(file: File): File {
    this.files.push(file);
    return file;
  }

  close(): void {
    for (const file of this.files.splice(0)) file.close();
  }
}

export function treeOptionsOf(given: Omit<TreeOptions, 'scratch'>, opened: OpenFiles): TreeOptions {
  // V8 would let the garbage of a large tree grow to several times what is live.
  setFlagsFromString('--heap-growing-percent=30');
  // And its space for new objects by 30 MiB.
  setFlagsFromString('--semi-space-growth-factor=1');
  return {
    library: given.library && splitLibrary(given.library).name,
    encoding: given.encoding,
    scratch: opened.add(new ScratchFile()),
  };
}

/** Reads folders and loose files, or one archive or work file. The plan reads its bytes when they are needed. */
export async function readPaths(
  paths: string[],
  given: Omit<TreeOptions, 'scratch'>,
  opened: OpenFiles,
  progress: Progress,
  onFound?: (files: FoundFile[]) => void,
): Promise<ImportPlan> {
  const options = treeOptionsOf(given, opened);
  const stats = paths.map(inspect);
  const pipe = paths.find((_, index) => !stats[index]!.isFile() && !stats[index]!.isDirectory());
  if (pipe) throw new Error(`${pipe} is a pipe or a device: save what it gives in a file, and name that`);
  const fileName = fileNameOf(paths);
  if (paths.length === 1 && stats[0]!.isFile() && !NATURAL_FILE.test(fileName)) {
    return readImport(opened.add(fileSource(paths[0]!)), { ...options, fileName }, showReading(progress));
  }
  const found = findFiles(paths, needsContent);
  onFound?.(found);
  const files = found.splice(0).map((file) => largeWorkFile(file, opened) ?? withContent(file));
  return readTree(
    { name: '', files, isWhole: stats.every((each) => each.isDirectory()) },
    options,
    showReading(progress),
  );
}

export const showReading = (progress: Progress) => async (done: number, total: number) => {
  progress.show(total > 0 ? `Reading: ${done} of ${total} files` : 'Reading');
  // Or Ctrl-C would not be heard.
  await new Promise(setImmediate);
};

export function findFiles(paths: string[], isWanted: (path: string) => boolean): FoundFile[] {
  paths.forEach(inspect);
  return paths.flatMap((path) => [...walk(Buffer.from(realpathSync(path)), pathInBundle(path), isWanted)]);
}

function inspect(path: string) {
  try {
    accessSync(path, constants.R_OK);
    return statSync(path);
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new Error(`${path} ${missing ? 'does not exist' : causeOf(error)}`, { cause: error });
  }
}

export function pathInBundle(path: string): string {
  const parts = resolve(path).split(sep).filter(Boolean);
  return parts.slice(-importRootDepth(parts)).join('/') || 'root';
}

function withContent({ path, location, modifiedAt, skipped, unreadable }: FoundFile): BundleEntry {
  return location ? withBytes({ path, modifiedAt }, () => readAt(location)) : { path, skipped, unreadable };
}

/** It is read piece by piece, so the limit of a source does not hold for it. */
function largeWorkFile({ path, largeAt, modifiedAt }: FoundFile, opened: OpenFiles): BundleEntry | undefined {
  if (!largeAt) return undefined;
  const source = fileSource(Buffer.from(largeAt, 'latin1'));
  if (isAnyWorkFile(source)) return { path, modifiedAt, source: opened.add(source) };
  source.close();
  return undefined;
}
