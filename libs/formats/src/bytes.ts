/** Bytes that need not all be in memory. */
export interface ByteSource {
  length: number;
  subarray(start: number, end: number): Uint8Array;
}

/** Where a reader parks what it has unpacked. The result of `keep` reads the bytes back. */
export interface Scratch {
  keep(bytes: Uint8Array): () => Uint8Array;
}

export const IN_MEMORY: Scratch = { keep: (bytes) => () => bytes };

const PIECE_BYTES = 64 * 1024;

export function windowOf(source: ByteSource, offset: number, length: number): ByteSource {
  return {
    length,
    subarray: (start, end) =>
      source.subarray(offset + Math.min(start, length), offset + Math.min(end, length)),
  };
}

export function* piecesOf(source: ByteSource, size = PIECE_BYTES): Generator<Uint8Array> {
  for (let at = 0; at < source.length; at += size) yield source.subarray(at, at + size);
}

/** A view of the same memory with Buffer's methods. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** `signature` holds one character per byte. */
export function startsWith(bytes: ByteSource, signature: string): boolean {
  return asBuffer(bytes.subarray(0, signature.length)).toString('latin1') === signature;
}

export function sameBytes(left: Uint8Array, right: Uint8Array): boolean {
  return Buffer.compare(left, right) === 0;
}

const READ = Symbol('read');
interface Lazy {
  [READ]?: () => Uint8Array;
  bytes?: Uint8Array;
}

// One getter for all, as V8 gives an object with a getter of its own a table of several hundred bytes.
const LAZY_BYTES = {
  enumerable: true,
  get(this: Lazy) {
    return this[READ]!();
  },
};

/** Gives an item `bytes` that it does not hold on to. Spreading it would read and hold them. */
export function withBytes<Item extends object>(item: Item, read: () => Uint8Array) {
  return Object.defineProperties(item, { [READ]: { value: read }, bytes: LAZY_BYTES }) as Item & {
    bytes: Uint8Array;
  };
}

/** Gives an item the bytes of another, without reading them. */
export function withBytesOf<Item extends object>(other: Lazy, item: Item) {
  return other[READ] ? withBytes(item, other[READ]) : { ...item, bytes: other.bytes! };
}
