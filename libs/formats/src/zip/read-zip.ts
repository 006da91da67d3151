import { MAX_SOURCE_BYTES } from '@stowage/natural';
import { isUtf8 } from 'node:buffer';
import { promisify } from 'node:util';
import { crc32, inflateRaw, inflateRawSync } from 'node:zlib';
import type { BundleEntry } from '../bundle/entry';
import { asBuffer, startsWith } from '../bytes';
import { FormatError } from '../format-error';
import { naturalFileKind, needsContent } from '../layout/file-kinds';
import { CodePageEvidence } from '../text/code-page-evidence';
import { decodeCharacters } from '../text/encodings';
import { TOO_LARGE } from '../text/source';
import { packedBytes, readZipDirectory, type ZipEntry } from './directory';

const MAX_UNPACKED_BYTES = 2 ** 30;
/** Larger entries are unpacked off the event loop. */
const MAX_INLINE_BYTES = 256 * 1024;
const [STORED, DEFLATED] = [0, 8];

export function isZip(bytes: Uint8Array): boolean {
  return ['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'].some((signature) => startsWith(bytes, signature));
}

/** Yields the files of a zip. Only those that an import can use are unpacked. */
export async function* readZip(bytes: Uint8Array): AsyncGenerator<BundleEntry> {
  const zip = asBuffer(bytes);
  const entries = readZipDirectory(zip);
  // No entry gets more room than it declares, so this sum bounds the work even if it is a lie.
  if (entries.reduce((total, entry) => total + entry.size, 0) > MAX_UNPACKED_BYTES) {
    throw new FormatError(`unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 2 ** 30} GiB`);
  }
  if (entries.reduce((total, entry) => total + entry.packedSize, 0) > zip.length) {
    throw new FormatError('is damaged: its entries claim more bytes than it has');
  }
  const legacyEncoding = legacyNameEncoding(entries);
  for (const entry of entries) {
    const name = entry.unicodeName ?? entry.name;
    const path = (isUtf8(name) ? name.toString() : decodeCharacters(name, legacyEncoding))
      .replaceAll('\\', '/')
      .replace(/^(?:\.\/)+/, '');
    if (path === '' || path.endsWith('/')) continue;
    const withheld = withholding(entry, path);
    yield { path, modifiedAt: entry.modifiedAt, ...(withheld ?? { bytes: await unpack(zip, entry, path) }) };
  }
}

/** Windows writes names in its DOS code page, and does not say which. */
function legacyNameEncoding(entries: ZipEntry[]): string {
  const evidence = new CodePageEvidence();
  for (const { name } of entries) if (!isUtf8(name)) evidence.add(name);
  return evidence.guess('ibm850');
}

/** Undefined if the entry is to be unpacked. */
function withholding(entry: ZipEntry, path: string): Pick<BundleEntry, 'skipped' | 'unreadable'> | undefined {
  const link = 'a link, which is not followed';
  if (entry.isLink) return naturalFileKind(path) ? { unreadable: link } : { skipped: link };
  if (entry.isEncrypted) return { unreadable: 'is encrypted: unpack the zip and import the folder' };
  if (!needsContent(path)) return {};
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    return { unreadable: `is packed by method ${entry.method}: unpack the zip and import the folder` };
  }
  return entry.size > MAX_SOURCE_BYTES && naturalFileKind(path) ? { unreadable: TOO_LARGE } : undefined;
}

async function unpack(zip: Buffer, entry: ZipEntry, path: string): Promise<Buffer> {
  const packed = packedBytes(zip, entry, path);
  const bytes = entry.method === STORED ? packed : await inflate(packed, entry.size).catch(() => undefined);
  if (bytes?.length !== entry.size) {
    throw new FormatError(`is damaged: ${path} does not unpack to its declared ${entry.size} bytes`);
  }
  if (crc32(bytes) !== entry.crc) throw new FormatError(`is damaged: ${path} fails its checksum`);
  return bytes;
}

async function inflate(packed: Buffer, size: number): Promise<Buffer> {
  // A chunk of the right size keeps a small file from holding on to a large buffer.
  const limits = { maxOutputLength: size + 1, chunkSize: Math.max(64, Math.min(size + 1, MAX_SOURCE_BYTES)) };
  return size > MAX_INLINE_BYTES ? promisify(inflateRaw)(packed, limits) : inflateRawSync(packed, limits);
}
