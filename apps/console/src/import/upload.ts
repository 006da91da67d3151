import { MAX_UPLOAD_BYTES } from '@stowage/contracts';
import {
  bundleEnd,
  bundleHead,
  bundleStart,
  INTERNAL_FAMILY,
  isIgnoredFolder,
  needsContent,
} from '@stowage/formats/browser';
import { MAX_SOURCE_BYTES } from '@stowage/natural';

export interface Picked {
  path: string;
  file: File;
}

export const pickedOf = (files: FileList): Picked[] =>
  [...files].map((file) => ({ path: file.webkitRelativePath || file.name, file }));

/** Call it in the drop event itself: afterwards the browser withdraws the items. */
export async function droppedOf({ items, files }: DataTransfer): Promise<Picked[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.length > 0 ? (await Promise.all(entries.map(filesBelow))).flat() : pickedOf(files);
}

async function filesBelow(entry: FileSystemEntry): Promise<Picked[]> {
  if (entry.isFile)
    return [
      {
        path: entry.fullPath.slice(1),
        file: await new Promise<File>((resolve, reject) =>
          (entry as FileSystemFileEntry).file(resolve, reject),
        ),
      },
    ];
  if (isIgnoredFolder(entry.name)) return [];
  const [reader, found] = [(entry as FileSystemDirectoryEntry).createReader(), [] as Picked[][]];
  // A reader gives a hundred at a time.
  for (
    let batch;
    (batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject)))
      .length > 0;
  )
    found.push(...(await Promise.all(batch.map(filesBelow))));
  return found.flat();
}

export const isInternalWorkFile = async (file: File) =>
  (await file.slice(0, INTERNAL_FAMILY.length).text()) === INTERNAL_FAMILY;

/** One file goes as it is; several go as a bundle. */
export function uploadOf(picked: Picked[]): { fileName: string; body: Blob } {
  const [first] = picked;
  if (!first) throw new Error('There are no files in it');
  if (picked.length === 1 && !first.path.includes('/')) return { fileName: first.path, body: first.file };
  const body = bundleOf(picked);
  if (body.size > MAX_UPLOAD_BYTES)
    throw new Error(
      `The console takes ${MAX_UPLOAD_BYTES / 2 ** 20} MiB of files at once. "stowage import" takes more`,
    );
  return { fileName: first.path.split('/')[0]!, body };
}

function bundleOf(picked: Picked[]): Blob {
  const parts = picked
    .toSorted((one, other) => (one.path < other.path ? -1 : 1))
    .flatMap(({ path, file }) => {
      if (!needsContent(path)) return [bundleHead({ path })];
      if (file.size > MAX_SOURCE_BYTES)
        return [
          bundleHead({
            path,
            unreadable: `has ${file.size} bytes; the limit is ${MAX_SOURCE_BYTES / 2 ** 20} MiB`,
          }),
        ];
      return [bundleHead({ path, modifiedAt: new Date(file.lastModified).toISOString() }, file.size), file];
    });
  return new Blob([bundleStart(), ...parts, bundleEnd()] as BlobPart[]);
}
