import { isIgnoredFolder, type BundleEntry } from '@stowage/formats';
import { MAX_SOURCE_BYTES } from '@stowage/natural';
import { isUtf8 } from 'node:buffer';
import { accessSync, constants, lstatSync, readdirSync, readFileSync, type Stats } from 'node:fs';

/** A file to report. Its content is sent if it has a `location`. */
export interface FoundFile extends Omit<BundleEntry, 'bytes'> {
  /** A character for each byte, since a name in a legacy code page is no UTF-8. */
  location?: string;
  /** In place of `location`, for a file that is too large unless it is a work file. */
  largeAt?: string;
  size?: number;
  /** It may be a folder, and what that holds is not known. */
  isUnlisted?: true;
}

export const LINK = 'a link, which is not followed';

export const tooLarge = (size: number) => `has ${size} bytes; the limit is ${MAX_SOURCE_BYTES / 2 ** 20} MiB`;

export const shownName = (name: Buffer) => name.toString(isUtf8(name) ? 'utf8' : 'latin1');

export const readAt = (location: string) => readFileSync(Buffer.from(location, 'latin1'));

export const causeOf = (error: unknown) => `cannot be read (${(error as NodeJS.ErrnoException).code})`;

/** Every file at or below a location, in name order. Links are listed and never followed. */
export function* walk(
  location: Buffer,
  path: string,
  isWanted: (path: string) => boolean,
  isRoot = true,
): Generator<FoundFile, void, void> {
  let stats: Stats | undefined;
  try {
    stats = lstatSync(location);
    if (!stats.isDirectory()) return yield describeFile(location, path, stats, isWanted(path));
    if (!isRoot && isIgnoredFolder(path))
      return yield { path, skipped: "a tool's folder, left out with all it holds" };
    for (const name of readdirSync(location, 'buffer').sort((one, other) => one.compare(other))) {
      const shown = shownName(name);
      yield* walk(Buffer.concat([location, Buffer.from('/'), name]), `${path}/${shown}`, isWanted, false);
    }
  } catch (error) {
    yield { path, unreadable: causeOf(error), ...(!stats?.isFile() && { isUnlisted: true }) };
  }
}

function describeFile(location: Buffer, path: string, stats: Stats, isWanted: boolean): FoundFile {
  if (stats.isSymbolicLink()) return { path, skipped: LINK };
  if (!stats.isFile()) return { path, skipped: 'not a regular file' };
  if (!isWanted) return { path };
  accessSync(location, constants.R_OK);
  const [at, size, modifiedAt] = [location.toString('latin1'), stats.size, stats.mtime.toISOString()];
  if (size > MAX_SOURCE_BYTES) return { path, largeAt: at, modifiedAt, unreadable: tooLarge(size) };
  return { path, location: at, size, modifiedAt };
}
