import { MAX_SOURCE_BYTES } from '@stowage/natural';
import { isUtf8 } from 'node:buffer';
import { crc32, createInflateRaw, inflateRawSync } from 'node:zlib';
import { linkCause, memberPath } from '../archives/members';
import { inflated, ParkedBytes, refuseBomb } from '../archives/unpacking';
import type { BundleEntry } from '../bundle/entry';
import { piecesOf, startsWith, withBytes, type ByteSource, type Scratch } from '../bytes';
import { FormatError } from '../format-error';
import { naturalFileKind, needsContent } from '../layout/file-kinds';
import { CodePageEvidence } from '../text/code-page-evidence';
import { decodeCharacters } from '../text/encodings';
import { TOO_LARGE } from '../text/source';
import { packedBytes, readZipDirectory, type ZipEntry } from './directory';

/** Larger entries are unpacked piece by piece, off the event loop. */
const MAX_INLINE_BYTES = 256 * 1024;
const [STORED, DEFLATED] = [0, 8];

export function isZip(bytes: ByteSource): boolean {
  return ['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'].some((signature) => startsWith(bytes, signature));
}

/** Yields the files of a zip. Only those that an import can use are unpacked. */
export async function* readZip(zip: ByteSource, scratch: Scratch): AsyncGenerator<BundleEntry> {
  const entries = readZipDirectory(zip);
  // No entry gets more room than it declares, so this sum bounds the work even if it is a lie.
  refuseBomb(
    entries.reduce((total, entry) => total + entry.size, 0),
    zip.length,
  );
  if (entries.reduce((total, entry) => total + entry.packedSize, 0) > zip.length) {
    throw new FormatError('is damaged: its entries claim more bytes than it has');
  }
  const legacyEncoding = legacyNameEncoding(entries);
  entries.reverse();
  for (let entry = entries.pop(); entry; entry = entries.pop()) {
    const name = Buffer.from(entry.name, 'latin1');
    const path = memberPath(isUtf8(name) ? name.toString() : decodeCharacters(name, legacyEncoding));
    if (path === undefined) continue;
    const [file, withheld] = [{ path, modifiedAt: entry.modifiedAt }, withholding(entry, path)];
    if (withheld) yield { ...file, ...withheld };
    else yield await unpack(file, packedBytes(zip, entry, path), entry, scratch);
  }
}

/** Windows writes names in its DOS code page, and does not say which. */
function legacyNameEncoding(entries: ZipEntry[]): string {
  const evidence = new CodePageEvidence();
  for (const entry of entries) {
    const name = Buffer.from(entry.name, 'latin1');
    if (!isUtf8(name)) evidence.add(name);
  }
  return evidence.guess('ibm850');
}

/** Undefined if the entry is to be unpacked. */
function withholding(entry: ZipEntry, path: string): Pick<BundleEntry, 'skipped' | 'unreadable'> | undefined {
  if (entry.isLink) return linkCause(path);
  if (entry.isEncrypted) return { unreadable: 'is encrypted: unpack the zip and import the folder' };
  if (!needsContent(path)) return {};
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    return { unreadable: `is packed by method ${entry.method}: unpack the zip and import the folder` };
  }
  return entry.size > MAX_SOURCE_BYTES && naturalFileKind(path) ? { unreadable: TOO_LARGE } : undefined;
}

async function unpack(
  file: BundleEntry,
  packed: ByteSource,
  entry: ZipEntry,
  scratch: Scratch,
): Promise<BundleEntry> {
  const parked = new ParkedBytes(scratch);
  const misfit = () =>
    new FormatError(`is damaged: ${file.path} does not unpack to its declared ${entry.size} bytes`);
  let crc = 0;
  for await (const piece of unpackedPieces(packed, entry, misfit)) {
    if (parked.length + piece.length > entry.size) throw misfit();
    parked.append(piece);
    crc = crc32(piece, crc);
  }
  if (parked.length !== entry.size) throw misfit();
  if (crc !== entry.crc) throw new FormatError(`is damaged: ${file.path} fails its checksum`);
  return entry.size > MAX_SOURCE_BYTES ? { ...file, source: parked } : withBytes(file, parked.whole());
}

function unpackedPieces(packed: ByteSource, { method, size }: ZipEntry, misfit: () => FormatError) {
  if (method === STORED) return piecesOf(packed);
  if (Math.max(size, packed.length) > MAX_INLINE_BYTES) return inflated(packed, createInflateRaw, misfit);
  try {
    // A chunk of the right size keeps a small file from holding on to a large buffer.
    const limits = { maxOutputLength: size + 1, chunkSize: Math.max(64, size + 1) };
    return [inflateRawSync(packed.subarray(0, packed.length), limits)];
  } catch {
    throw misfit();
  }
}
