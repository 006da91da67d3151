import { promisify } from 'node:util';
import { constants, deflateRaw, inflateRawSync } from 'node:zlib';
import type { ObjectManifest } from '@stowage/contracts';
import type { ContentStore } from '@stowage/event-store';
import type { ByteSource } from '@stowage/formats';
import { LRUCache } from 'lru-cache';
import { CHUNK_BYTES } from './chunks';

const OPEN_CHUNKS = 32;
/** With room to spare, zlib writes a chunk into one buffer. */
const INFLATED_BYTES = CHUNK_BYTES + 1;

/** An upload, read back. A large one is held compressed, but for the chunks that were read last. */
export class StoredUpload implements ByteSource {
  length = 0;
  private readonly packed: Buffer[] = [];
  private readonly open: LRUCache<number, Uint8Array>;
  private readonly hashOfMemory = new WeakMap<ArrayBufferLike, string>();

  private constructor(
    private readonly hashes: string[],
    openChunks: number,
  ) {
    this.open = new LRUCache({ max: openChunks });
  }

  static async read(contents: Pick<ContentStore, 'get'>, hashes: string[], openChunks = OPEN_CHUNKS) {
    const upload = new StoredUpload(hashes, openChunks);
    for (const [index, hash] of hashes.entries()) {
      const chunk = await contents.get(hash);
      upload.length += chunk.length;
      if (hashes.length <= openChunks) upload.keepOpen(index, chunk);
      // Copied, as zlib gives a view of a larger buffer.
      else
        upload.packed.push(
          Buffer.from(await promisify(deflateRaw)(chunk, { level: constants.Z_BEST_SPEED })),
        );
    }
    return upload;
  }

  subarray(start: number, end: number): Uint8Array {
    const length = Math.min(end, this.length) - start;
    if (length <= 0) return new Uint8Array();
    const partAt = (at: number) =>
      this.chunk(Math.floor(at / CHUNK_BYTES)).subarray(
        at % CHUNK_BYTES,
        (at % CHUNK_BYTES) + start + length - at,
      );
    const first = partAt(start);
    if (first.length === length) return first;
    const joined = Buffer.alloc(length);
    for (let at = start; at < start + length; at += CHUNK_BYTES - (at % CHUNK_BYTES))
      joined.set(partAt(at), at - start);
    return joined;
  }

  /** Where in one of the chunks these bytes are, if they are a view of one. */
  stretchOf({ buffer, byteOffset, length }: Uint8Array): ObjectManifest['stretches'][string] | undefined {
    const hash = this.hashOfMemory.get(buffer);
    return hash === undefined ? undefined : [hash, byteOffset, length];
  }

  private chunk(index: number): Uint8Array {
    return (
      this.open.get(index) ??
      this.keepOpen(index, inflateRawSync(this.packed[index]!, { chunkSize: INFLATED_BYTES }))
    );
  }

  private keepOpen(index: number, bytes: Uint8Array): Uint8Array {
    // Memory of its own, so that a view's offset is one into the chunk.
    const isOwn = bytes.byteOffset === 0 && bytes.buffer.byteLength === INFLATED_BYTES;
    const chunk = isOwn ? bytes : Buffer.from(new Uint8Array(bytes).buffer);
    this.hashOfMemory.set(chunk.buffer, this.hashes[index]!);
    this.open.set(index, chunk);
    return chunk;
  }
}
