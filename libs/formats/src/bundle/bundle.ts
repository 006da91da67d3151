import { asBuffer, startsWith, type ByteSource } from '../bytes';
import { FormatError } from '../format-error';
import { withStretch, type BundleEntry } from './entry';
import { END_LINE, FAMILY, MAGIC_LINE } from './write-bundle';

const USUAL_HEADER_BYTES = 512;
const MAX_HEADER_BYTES = 64 * 1024;
export const MAX_ENTRIES = 500_000;

export function isBundle(upload: ByteSource): boolean {
  return startsWith(upload, FAMILY);
}

/** The entries' bytes are taken from the upload each time they are read. */
export function readBundle(upload: ByteSource): BundleEntry[] {
  if (!startsWith(upload, MAGIC_LINE)) {
    throw new FormatError('the upload is a bundle of a version that this server does not read');
  }
  const entries: BundleEntry[] = [];
  const refuse = (fault: string) =>
    new FormatError(`the upload is ${fault} after ${entries.at(-1)?.path ?? 'its first line'}`);
  for (let at = MAGIC_LINE.length; ;) {
    let ahead = asBuffer(upload.subarray(at, at + USUAL_HEADER_BYTES));
    if (!ahead.includes('\n')) ahead = asBuffer(upload.subarray(at, at + MAX_HEADER_BYTES + 1));
    const lineEnd = ahead.indexOf('\n');
    if (lineEnd < 0) throw refuse(ahead.length > MAX_HEADER_BYTES ? 'damaged' : 'cut off');
    const line = ahead.toString('utf8', 0, lineEnd);
    at += lineEnd + 1;
    if (line === END_LINE && at === upload.length) return entries;
    const header = parseHeader(line);
    if (!header) throw refuse('damaged');
    const { size, ...entry } = header;
    if (at + (size ?? 0) > upload.length) throw new FormatError(`the upload is cut off in ${entry.path}`);
    if (entries.length === MAX_ENTRIES) {
      throw new FormatError(`the upload holds more than ${MAX_ENTRIES} files: import it in parts`);
    }
    entries.push(size === undefined ? entry : withStretch(entry, upload, at, size));
    at += size ?? 0;
  }
}

function parseHeader(line: string): (BundleEntry & { size?: number }) | undefined {
  let parsed: unknown;
  try {
    parsed = JSON.parse(line);
  } catch {
    return undefined;
  }
  const { path, size, modifiedAt, skipped, unreadable } = (parsed ?? {}) as Record<string, unknown>;
  const hasSize = typeof size === 'number' && Number.isSafeInteger(size) && size >= 0;
  if (typeof path !== 'string' || (size !== undefined && !hasSize)) return undefined;
  return {
    path,
    ...(hasSize && { size }),
    ...(typeof modifiedAt === 'string' && { modifiedAt }),
    ...(typeof skipped === 'string' && { skipped }),
    ...(typeof unreadable === 'string' && { unreadable }),
  };
}
