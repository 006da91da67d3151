import { MAX_WORK_FILE_BYTES } from '@stowage/contracts';
import { Readable, type Transform } from 'node:stream';
import type { ZlibOptions } from 'node:zlib';
import { piecesOf, type ByteSource, type Scratch } from '../bytes';
import { FormatError } from '../format-error';

/** For an archive or work file, packed or unpacked. */
export const MAX_ARCHIVE_BYTES = MAX_WORK_FILE_BYTES;
export const ARCHIVE_LIMIT = `the limit of ${MAX_ARCHIVE_BYTES / 2 ** 30} GiB`;
/** Deflate reaches about 1,000 on a run of one byte. */
const MAX_RATIO = 500;
const HARMLESS_BYTES = 64 * 2 ** 20;
const CHUNK_BYTES = 32 * 1024;
/** Small, as zlib unpacks all that it is handed before it pauses. */
const PACKED_PIECE_BYTES = 16 * 1024;

export function refuseBomb(unpackedBytes: number, packedBytes: number): void {
  if (unpackedBytes > MAX_ARCHIVE_BYTES) throw new FormatError(`unpacks to more than ${ARCHIVE_LIMIT}`);
  if (unpackedBytes > HARMLESS_BYTES && unpackedBytes > MAX_RATIO * packedBytes) {
    throw new FormatError(
      `unpacks to more than the limit of ${MAX_RATIO} times its size: unpack it yourself`,
    );
  }
}

/** Unpacks piece by piece. `refusal` words an error of zlib, given the number of packed bytes that were sound. */
export async function* inflated(
  packed: ByteSource,
  create: (options: ZlibOptions) => Transform & { bytesWritten: number },
  refusal: (isCutOff: boolean, at: number) => FormatError,
): AsyncGenerator<Uint8Array> {
  const [input, inflater] = [
    Readable.from(piecesOf(packed, PACKED_PIECE_BYTES), { objectMode: false }),
    create({ chunkSize: CHUNK_BYTES }),
  ];
  input.on('error', (error) => inflater.destroy(error)).pipe(inflater);
  let unpackedBytes = 0;
  try {
    for await (const piece of inflater as AsyncIterable<Buffer>) {
      refuseBomb((unpackedBytes += piece.length), inflater.bytesWritten);
      yield* piecesOf(piece, CHUNK_BYTES);
    }
  } catch (error) {
    const { code } = error as { code?: string };
    throw code?.startsWith('Z_') ? refusal(code === 'Z_BUF_ERROR', inflater.bytesWritten) : error;
  } finally {
    input.destroy();
  }
}

/** Pieces in the scratch, read as one. */
export class ParkedBytes implements ByteSource {
  length = 0;
  private readonly pieces: { start: number; read: () => Uint8Array }[] = [];
  /** The small members of a tar are read one after the other from the same piece. */
  private last?: { index: number; bytes: Uint8Array };

  constructor(private readonly scratch: Scratch) {}

  append(bytes: Uint8Array): void {
    this.pieces.push({ start: this.length, read: this.scratch.keep(bytes) });
    this.length += bytes.length;
  }

  subarray(start: number, end: number): Uint8Array {
    const parts: Uint8Array[] = [];
    for (let index = this.indexAt(start); index < this.pieces.length; index++) {
      const piece = this.pieces[index]!;
      if (piece.start >= end) break;
      if (this.last?.index !== index) this.last = { index, bytes: piece.read() };
      parts.push(this.last.bytes.subarray(Math.max(0, start - piece.start), end - piece.start));
    }
    return Buffer.concat(parts);
  }

  /** Reads all of it. For a single piece this holds on to nothing else. */
  whole(): () => Uint8Array {
    return this.pieces.length === 1 ? this.pieces[0]!.read : () => this.subarray(0, this.length);
  }

  private indexAt(offset: number): number {
    let [low, high] = [0, this.pieces.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.pieces[middle]!.start <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
