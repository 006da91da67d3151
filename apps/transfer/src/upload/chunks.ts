import { MAX_UPLOAD_BYTES, Problem } from '@stowage/contracts';
import type { ContentStore } from '@stowage/event-store';

export const CHUNK_BYTES = 1024 * 1024;

/** Streams an upload into the content store. Chunks have one size, so equal uploads get equal hashes. */
export async function storeUpload(
  contents: ContentStore,
  upload: AsyncIterable<Uint8Array>,
  limit = MAX_UPLOAD_BYTES,
): Promise<string[]> {
  const hashes: string[] = [];
  let pieces: Uint8Array[] = [];
  let received = 0;
  for await (const piece of upload) {
    pieces.push(piece);
    refuseOverLimit((received += piece.length), limit);
    while (received >= (hashes.length + 1) * CHUNK_BYTES) {
      const buffered = Buffer.concat(pieces);
      hashes.push(await contents.put(buffered.subarray(0, CHUNK_BYTES)));
      pieces = [buffered.subarray(CHUNK_BYTES)];
    }
  }
  if (received === 0) throw new Problem('invalid-request', 'The upload is empty');
  return [...hashes, await contents.put(Buffer.concat(pieces))];
}

export function refuseOverLimit(bytes: number, limit = MAX_UPLOAD_BYTES): void {
  if (bytes <= limit) return;
  throw new Problem('too-large', `An upload holds at most ${limit / 2 ** 20} MiB: import it in parts`);
}
