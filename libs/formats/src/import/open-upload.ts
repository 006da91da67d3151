import { isBundle, readBundle } from '../bundle/bundle';
import type { BundleEntry } from '../bundle/entry';
import { startsWith, type ByteSource } from '../bytes';
import { FormatError } from '../format-error';
import { hasWorkFileExtension } from '../layout/file-kinds';
import { isLibrariesFolder, isStandardFolder } from '../layout/folders';
import { baseName, extensionOf, stemOf } from '../layout/paths';
import { isWorkFile } from '../transfer/records';
import { isInternalWorkFile } from '../work-files/read-entries';
import { isZip, readZip } from '../zip/read-zip';
import type { Progress } from './progress';

export interface Tree {
  /** The name of the imported folder or zip; empty for files without one. */
  name: string;
  /** Sorted by path, so that the order of the upload does not matter. */
  files: BundleEntry[];
  /** False if the caller knows that these are only some files of their libraries. */
  isWhole?: boolean;
}

const OTHER_ARCHIVES = ['\x1F\x8B', '7z\xBC\xAF', 'Rar!\x1A', '\xFD7zXZ'];

/** Recognises a bundle or a zip by its content. Anything else is a tree of one file. */
export async function openUpload(upload: ByteSource, fileName: string, progress: Progress): Promise<Tree> {
  const files = isBundle(upload)
    ? readBundle(upload)
    : [{ path: baseName(fileName.replaceAll('\\', '/')), bytes: upload.subarray(0, upload.length) }];
  return openTree({ name: '', files }, progress);
}

export async function openTree({ name, files }: Tree, progress: Progress): Promise<Tree> {
  const [only] = files;
  // A file that was named on its own has no folder, and is opened whatever it is called.
  if (files.length > 1 || !only?.bytes || only.path.includes('/')) return tree(files, name);
  const { path, bytes } = only;
  if (isZip(bytes) || extensionOf(path) === 'ZIP')
    return tree(await unzip(path, bytes, progress), stemOf(path));
  if (OTHER_ARCHIVES.some((mark) => startsWith(bytes, mark)) || startsWith(bytes.subarray(257), 'ustar')) {
    throw new FormatError(`${path} is an archive, but not a zip: unpack it and import the folder`);
  }
  if (isInternalWorkFile(bytes))
    throw new FormatError(`${path} is in the internal format: load it with "stowage sysobjh"`);
  if (hasWorkFileExtension(path) && !isWorkFile(bytes)) {
    throw new FormatError(
      `${path} is not in Transfer format: record 1 is not a header *H**. Unload with the Transfer option`,
    );
  }
  return { ...tree(files, name), ...(isWorkFile(bytes) && { isWhole: true }) };
}

async function unzip(path: string, zip: Uint8Array, progress: Progress): Promise<BundleEntry[]> {
  const files: BundleEntry[] = [];
  try {
    for await (const file of readZip(zip)) {
      files.push(file);
      await progress.step();
    }
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(`${path} ${error.message}`) : error;
  }
  return files;
}

function tree(files: BundleEntry[], archiveName: string): Tree {
  const topFolders = new Set(files.map(({ path }) => path.slice(0, Math.max(0, path.indexOf('/')))));
  topFolders.delete('__MACOSX');
  const [top = ''] = topFolders.size === 1 ? topFolders : [];
  return {
    isWhole: archiveName !== '' || !topFolders.has(''),
    name: top === '' || isStandardFolder(top) || isLibrariesFolder(top) ? archiveName : top,
    files: files.toSorted((left, right) => Number(left.path > right.path) - Number(left.path < right.path)),
  };
}
