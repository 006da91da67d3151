import { gunzip, isGzip } from '../archives/gzip';
import { isTar, readTar } from '../archives/tar';
import { ARCHIVE_LIMIT, MAX_ARCHIVE_BYTES } from '../archives/unpacking';
import { isBundle, readBundle } from '../bundle/bundle';
import { withStretch, type BundleEntry } from '../bundle/entry';
import { startsWith, windowOf, type ByteSource, type Scratch } from '../bytes';
import { FormatError } from '../format-error';
import { hasWorkFileExtension } from '../layout/file-kinds';
import { isLibrariesFolder, isStandardFolder } from '../layout/folders';
import { baseName, extensionOf, stemOf, topFolderOf } from '../layout/paths';
import { isZip, readZip } from '../zip/read-zip';
import type { Progress } from './progress';
import { isAnyWorkFile } from './work-files';

export interface Tree {
  /** The name of the imported folder or archive; empty for files without one. */
  name: string;
  files: BundleEntry[];
  /** False if the caller knows that these are only some files of their libraries. */
  isWhole?: boolean;
}

/** Its files are sorted by path, so that the order of the upload does not matter. */
export interface OpenedTree extends Required<Tree> {
  /** The one folder that holds every file, if there is one. */
  top: string;
}

/** 7z, RAR, xz, bzip2, Zstandard and compress. */
const OTHER_ARCHIVES = ['7z\xBC\xAF', 'Rar!\x1A', '\xFD7zXZ', 'BZh91AY&SY', '\x28\xB5\x2F\xFD', '\x1F\x9D'];

/** The files of a bundle. Any other upload is one file. */
export function listUpload(upload: ByteSource, fileName: string): Tree {
  // The upload may lie in the scratch, which grows.
  const fixed = windowOf(upload, 0, upload.length);
  const path = baseName(fileName.replaceAll('\\', '/'));
  return {
    name: '',
    files: isBundle(fixed) ? readBundle(fixed) : [{ path, source: fixed }],
  };
}

/** A file that was named on its own has no folder, and is opened whatever it is called. */
export async function openTree(given: Tree, scratch: Scratch, progress: Progress): Promise<OpenedTree> {
  const [only] = given.files;
  const content = given.files.length === 1 && !only!.path.includes('/') && (only!.source ?? only!.bytes);
  if (!content) return sorted(given);
  try {
    return sorted({ ...given, ...(await openFile(only!, content, scratch, progress)) });
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(`${only!.path} ${error.message}`) : error;
  }
}

async function openFile(
  file: BundleEntry,
  packed: ByteSource,
  scratch: Scratch,
  progress: Progress,
): Promise<Partial<Tree>> {
  if (packed.length > MAX_ARCHIVE_BYTES) throw new FormatError(`is larger than ${ARCHIVE_LIMIT}`);
  const content = isGzip(packed) ? await gunzip(packed, scratch) : packed;
  const path = file.path.replace(/(?<=.)\.gz$/i, '').replace(/\.tgz$/i, '.tar');
  const members = membersOf(content, extensionOf(path), scratch);
  if (members) {
    const files: BundleEntry[] = [];
    for await (const member of members) {
      files.push(member);
      await progress.step();
    }
    return { name: stemOf(path), files, isWhole: true };
  }
  if (isGzip(content) || OTHER_ARCHIVES.some((mark) => startsWith(content, mark))) {
    throw new FormatError('is an archive, but not a zip or tar: unpack it and import the folder');
  }
  const isWorkFile = isAnyWorkFile(content);
  if (!isWorkFile && hasWorkFileExtension(path)) {
    throw new FormatError(
      'is not in Transfer format: record 1 is not a header *H**. Unload with the Transfer option',
    );
  }
  const files = [withStretch({ path, modifiedAt: file.modifiedAt }, content, 0, content.length)];
  return { files, ...(isWorkFile && { isWhole: true }) };
}

/** The content decides. The extension only chooses the words in which a damaged archive is refused. */
function membersOf(content: ByteSource, extension: string, scratch: Scratch) {
  if (isTar(content)) return readTar(content);
  if (isZip(content) || extension === 'ZIP') return readZip(content, scratch);
  return extension === 'TAR' ? readTar(content) : undefined;
}

function sorted({ name, files, isWhole }: Tree): OpenedTree {
  const topFolders = new Set<string>();
  for (const { path } of files) topFolders.add(topFolderOf(path));
  topFolders.delete('__MACOSX');
  const [top = ''] = topFolders.size === 1 ? topFolders : [];
  return {
    top,
    name: top === '' || isStandardFolder(top) || isLibrariesFolder(top) ? name : top,
    files: files.toSorted((left, right) => Number(left.path > right.path) - Number(left.path < right.path)),
    isWhole: isWhole ?? (name !== '' || !topFolders.has('')),
  };
}
