import { accessSync, constants, createReadStream, realpathSync, statSync } from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import { Readable } from 'node:stream';
import { MAX_UPLOAD_BYTES } from '@stowage/contracts';
import {
  bundleEnd,
  bundleEntry,
  bundleStart,
  importRootDepth,
  needsContent,
  type BundleEntry,
} from '@stowage/formats';
import { causeOf, readAt, walk, type FoundFile } from './walk';

/** These go with their folders' names, which can tell their library. */
const NATURAL_FILE = /\.(n[sg].|err|msg)$/i;
const BYTES_PER_WRITE = 256 * 1024;

type OnSent = (done: number, total: number) => void;

/** A zip or work file goes as it is; folders and sources go as one bundle. */
export function uploadOf(
  paths: string[],
  onSent: OnSent,
): { fileName: string; body: AsyncIterable<Uint8Array> } {
  const [first] = paths.map(inspect);
  const fileName = basename(resolve(paths[0]!)) || 'upload';
  if (paths.length === 1 && first!.isFile() && !NATURAL_FILE.test(fileName)) {
    refuseOverLimit(first!.size);
    return { fileName, body: createReadStream(paths[0]!) };
  }
  const files = findFiles(paths, needsContent);
  refuseOverLimit(files.reduce((sum, { size = 0 }) => sum + size, 0));
  return { fileName, body: Readable.from(bundle(files, onSent)) };
}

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

function pathInBundle(path: string): string {
  const parts = resolve(path).split(sep).filter(Boolean);
  return parts.slice(-importRootDepth(parts)).join('/') || 'root';
}

function refuseOverLimit(bytes: number): void {
  if (bytes <= MAX_UPLOAD_BYTES) return;
  throw new Error(
    `These files hold ${bytes} bytes; one import takes ${MAX_UPLOAD_BYTES / 2 ** 20} MiB. Import them in parts`,
  );
}

function* bundle(files: FoundFile[], onSent: OnSent): Generator<Uint8Array> {
  let pieces = [bundleStart()];
  let size = 0;
  for (const [index, file] of files.entries()) {
    pieces.push(...bundleEntry(withContent(file)));
    size += file.size ?? 0;
    if (size < BYTES_PER_WRITE) continue;
    yield Buffer.concat(pieces);
    [pieces, size] = [[], 0];
    onSent(index + 1, files.length);
  }
  yield Buffer.concat([...pieces, bundleEnd()]);
}

function withContent({ path, location, modifiedAt, skipped, unreadable }: FoundFile): BundleEntry {
  try {
    return { path, modifiedAt, skipped, unreadable, bytes: location ? readAt(location) : undefined };
  } catch (error) {
    return { path, unreadable: causeOf(error) };
  }
}
