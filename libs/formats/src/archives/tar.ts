import { isUtf8 } from 'node:buffer';
import { MAX_ENTRIES } from '../bundle/bundle';
import { withStretch, type BundleEntry } from '../bundle/entry';
import { asBuffer, type ByteSource } from '../bytes';
import { FormatError } from '../format-error';
import { needsContent } from '../layout/file-kinds';
import { linkCause, memberPath } from './members';

const BLOCK = 512;
const [CHECKSUM_AT, CHECKSUM_END] = [148, 156];
const MAX_EXTENSION_BYTES = 1024 * 1024;
const MAX_SECONDS = Date.UTC(9999, 0) / 1000;
const [HARD_LINK, SYMBOLIC_LINK, SPARSE] = ['1', '2', 'S'];
const FILE_TYPES = ['\0', '0', '7'];
/** Folders, in two forms; a volume's label; and attributes of the whole archive. */
const SILENT_TYPES = ['5', 'D', 'V', 'g'];
/** These describe the member after them: attributes, a long name and a long link. */
const EXTENSION_TYPES = ['x', 'L', 'K'];

interface Member {
  name: string;
  link: string;
  type: string;
  modifiedAt?: string;
  start: number;
  size: number;
}

/** Old archives have no mark, so the checksum of the first header tells. */
export function isTar(bytes: ByteSource): boolean {
  const header = asBuffer(bytes.subarray(0, BLOCK));
  return header.toString('latin1', 257, 263) === 'ustar\0' || hasSoundChecksum(header);
}

/** Lists the files of a tar, in the POSIX, GNU or old format. Their bytes stay where they are. */
export function* readTar(tar: ByteSource): Generator<BundleEntry> {
  // A later member of the same name is the newer version, as `tar --update` appends it.
  const latest = new Map<string, Member>();
  for (const member of membersOf(tar)) {
    const path = memberPath(member.name);
    if (path === undefined || SILENT_TYPES.includes(member.type)) continue;
    latest.set(path, (member.type === HARD_LINK && latest.get(memberPath(member.link) ?? '')) || member);
  }
  for (const [path, { type, modifiedAt, start, size }] of latest) {
    latest.delete(path);
    if (type === HARD_LINK || type === SYMBOLIC_LINK) yield { path, ...linkCause(path) };
    else if (type === SPARSE) yield { path, unreadable: 'is sparse: unpack the tar and import the folder' };
    else if (!FILE_TYPES.includes(type)) yield { path, skipped: 'not a regular file' };
    else yield needsContent(path) ? withStretch({ path, modifiedAt }, tar, start, size) : { path };
  }
}

function* membersOf(tar: ByteSource): Generator<Member> {
  let attributes = new Map<string, string>();
  let place = 'at its start';
  for (let at = 0, count = 0; ;) {
    const header = asBuffer(tar.subarray(at, at + BLOCK));
    if (header.length < BLOCK) throw new FormatError(`is cut off ${place}`);
    if (isBlank(header)) {
      // The end is two such blocks. Anything else after one is a member whose header was wiped.
      if (isBlank(tar.subarray(at + BLOCK, at + 2 * BLOCK))) return;
      throw new FormatError(`is damaged ${place}`);
    }
    const member = memberAt(header, at + BLOCK, attributes);
    const { type, start, size } = member;
    const isExtension = EXTENSION_TYPES.includes(type);
    const isSizeSound =
      Number.isSafeInteger(size) && size >= 0 && !(isExtension && size > MAX_EXTENSION_BYTES);
    if (!hasSoundChecksum(header) || !isSizeSound) throw new FormatError(`is damaged ${place}`);
    if (start + size > tar.length)
      throw new FormatError(`is cut off ${isExtension ? place : `in ${member.name}`}`);
    at = start + Math.ceil(size / BLOCK) * BLOCK;
    if (isExtension) {
      readExtension(type, asBuffer(tar.subarray(start, start + size)), attributes);
      continue;
    }
    if (++count > MAX_ENTRIES)
      throw new FormatError(`holds more than ${MAX_ENTRIES} entries: import it in parts`);
    [attributes, place] = [new Map<string, string>(), `after ${member.name}`];
    yield member;
  }
}

function memberAt(header: Buffer, start: number, attributes: ReadonlyMap<string, string>): Member {
  const type = header.toString('latin1', 156, 157);
  const own = EXTENSION_TYPES.includes(type) ? undefined : attributes;
  const prefix = header.toString('latin1', 257, 263) === 'ustar\0' ? textOf(header.subarray(345, 500)) : '';
  const name = (prefix && `${prefix}/`) + textOf(header.subarray(0, 100));
  const seconds = Number(own?.get('mtime') ?? numberOf(header.subarray(136, 148)));
  return {
    name: own?.get('GNU.sparse.name') ?? own?.get('path') ?? name,
    link: own?.get('linkpath') ?? textOf(header.subarray(157, 257)),
    type: own?.has('GNU.sparse.name') ? SPARSE : type,
    modifiedAt: seconds > 0 && seconds < MAX_SECONDS ? new Date(seconds * 1000).toISOString() : undefined,
    start,
    size: Number(own?.get('size') ?? numberOf(header.subarray(124, 136))),
  };
}

/** An attribute is written as `LENGTH KEY=VALUE` and a line feed, all of which the length counts. */
function readExtension(type: string, body: Buffer, attributes: Map<string, string>): void {
  if (type !== 'x') return void attributes.set(type === 'L' ? 'path' : 'linkpath', textOf(body));
  for (let at = 0; at < body.length;) {
    const [head, length, key] = /^([1-9]\d*) ([^=]+)=/.exec(body.toString('latin1', at, at + 256)) ?? [];
    if (!head) return;
    attributes.set(key!, textOf(body.subarray(at + head.length, at + Number(length) - 1)));
    at += Number(length);
  }
}

const isBlank = (block: Uint8Array) => block.every((byte) => byte === 0);

function hasSoundChecksum(header: Buffer): boolean {
  let sum = 0;
  for (let at = 0; at < header.length; at++)
    sum += at >= CHECKSUM_AT && at < CHECKSUM_END ? 0x20 : header[at]!;
  return (
    header.length === BLOCK &&
    header.includes(0) &&
    sum === numberOf(header.subarray(CHECKSUM_AT, CHECKSUM_END))
  );
}

/** Octal digits; or binary, if the first bit is set. */
function numberOf(field: Buffer): number {
  if (field[0]! >= 0x80) return field.reduce((value, byte, at) => value * 256 + (at ? byte : byte & 0x7f), 0);
  return Number(`0o0${textOf(field).trim()}`);
}

function textOf(field: Buffer): string {
  const bytes = field.includes(0) ? field.subarray(0, field.indexOf(0)) : field;
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}
