import { MAX_ENTRIES } from '../bundle/bundle';
import { asBuffer, windowOf, type ByteSource } from '../bytes';
import { FormatError } from '../format-error';

export interface ZipEntry {
  /** A character for each byte. It is the name in UTF-8 where a tool has added one. */
  name: string;
  isLink: boolean;
  isEncrypted: boolean;
  method: number;
  crc: number;
  packedSize: number;
  size: number;
  headerAt: number;
  modifiedAt: string;
}

const END = Buffer.from('PK\x05\x06', 'latin1');
const END_BYTES = 22;
/** A comment can follow the end record, and so can the padding of a transfer. */
const TAIL_BYTES = 1024 * 1024;
const [ZIP64_LOCATOR, ZIP64_END, CENTRAL_HEADER, LOCAL_HEADER] = [
  0x07064b50, 0x06064b50, 0x02014b50, 0x04034b50,
];
const [ZIP64_FIELD, UNICODE_NAME_FIELD] = [0x0001, 0x7075];
const SEE_ZIP64 = 0xffffffff;
const UNIX_LINK = 0o12;

/** Reads the list of entries at the end of a zip, ZIP64 included. */
export function readZipDirectory(zip: ByteSource): ZipEntry[] {
  const { count, start } = locateDirectory(zip);
  if (count > MAX_ENTRIES)
    throw new FormatError(`holds more than ${MAX_ENTRIES} entries: import it in parts`);
  const entries: ZipEntry[] = [];
  let at = start;
  // Some tools let the count wrap at 65,536, so the headers decide where the list ends.
  while (entries.length < count || hasSignature(zip, at, CENTRAL_HEADER)) {
    const place = `entry ${entries.length + 1} of its directory`;
    if (!hasSignature(zip, at, CENTRAL_HEADER) || entries.length === MAX_ENTRIES) throw damaged(place);
    const header = slice(zip, at, 46, place);
    const [nameBytes, extraBytes] = [header.readUInt16LE(28), header.readUInt16LE(30)];
    const name = slice(zip, at + 46, nameBytes, place);
    entries.push(readEntry(header, name, slice(zip, at + 46 + nameBytes, extraBytes, place), place));
    at += 46 + nameBytes + extraBytes + header.readUInt16LE(32);
  }
  return entries;
}

export function packedBytes(zip: ByteSource, entry: ZipEntry, path: string): ByteSource {
  if (!hasSignature(zip, entry.headerAt, LOCAL_HEADER)) throw damaged(path);
  const header = slice(zip, entry.headerAt, 30, path);
  const start = entry.headerAt + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
  if (start + entry.packedSize > zip.length) throw damaged(path);
  return windowOf(zip, start, entry.packedSize);
}

function locateDirectory(zip: ByteSource): { count: number; start: number } {
  const tail = asBuffer(zip.subarray(Math.max(0, zip.length - TAIL_BYTES), zip.length));
  const endAt = tail.length < END_BYTES ? -1 : tail.lastIndexOf(END, tail.length - END_BYTES);
  if (endAt < 0) throw new FormatError('is cut off or is not a zip: the directory at its end is missing');
  if (hasSignature(tail, endAt - 20, ZIP64_LOCATOR)) {
    const end = slice(zip, Number(tail.readBigUInt64LE(endAt - 12)), 56, 'its ZIP64 directory');
    if (!hasSignature(end, 0, ZIP64_END)) throw damaged('its ZIP64 directory');
    return { count: Number(end.readBigUInt64LE(32)), start: Number(end.readBigUInt64LE(48)) };
  }
  if (tail.readUInt16LE(endAt + 4) !== 0) throw new FormatError('is one part of a split zip: join the parts');
  return { count: tail.readUInt16LE(endAt + 10), start: tail.readUInt32LE(endAt + 16) };
}

function readEntry(header: Buffer, name: Buffer, extra: Buffer, place: string): ZipEntry {
  const zip64 = extraField(extra, ZIP64_FIELD) ?? Buffer.alloc(0);
  let zip64Values = 0;
  const wide = (offset: number) => {
    const value = header.readUInt32LE(offset);
    return value === SEE_ZIP64 ? Number(slice(zip64, 8 * zip64Values++, 8, place).readBigUInt64LE()) : value;
  };
  const [size, packedSize, headerAt] = [wide(24), wide(20), wide(42)];
  const unicodeName = extraField(extra, UNICODE_NAME_FIELD)?.subarray(5);
  return {
    name: (unicodeName?.length ? unicodeName : name).toString('latin1'),
    isLink: header.readUInt32LE(38) >>> 28 === UNIX_LINK,
    isEncrypted: (header.readUInt16LE(8) & 1) === 1,
    method: header.readUInt16LE(10),
    crc: header.readUInt32LE(16),
    size,
    packedSize,
    headerAt,
    modifiedAt: dosTimestamp(header.readUInt16LE(14), header.readUInt16LE(12)),
  };
}

function extraField(extra: Buffer, id: number): Buffer | undefined {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) === id) return extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
  }
  return undefined;
}

function dosTimestamp(date: number, time: number): string {
  const [year, month, day] = [1980 + (date >> 9), (date >> 5) & 15, date & 31];
  return new Date(
    Date.UTC(year, month - 1, day, time >> 11, (time >> 5) & 63, (time & 31) * 2),
  ).toISOString();
}

function hasSignature(zip: ByteSource, at: number, signature: number): boolean {
  return at >= 0 && at + 4 <= zip.length && asBuffer(zip.subarray(at, at + 4)).readUInt32LE() === signature;
}

function slice(bytes: ByteSource, at: number, length: number, place: string): Buffer {
  if (at + length > bytes.length) throw damaged(place);
  return asBuffer(bytes.subarray(at, at + length));
}

function damaged(place: string): FormatError {
  return new FormatError(`is damaged at ${place}`);
}
