import { CHUNK_BYTES, Problem } from '@stowage/contracts';

/** Cuts a stream into chunks for `put`, and gives their hashes. They have one size, so equal uploads get equal hashes. */
export async function storeInChunks(
  upload: AsyncIterable<Uint8Array>,
  limit: number,
  put: (chunk: Buffer) => Promise<string>,
): Promise<string[]> {
  const hashes: string[] = [];
  let pieces: Uint8Array[] = [];
  let received = 0;
  for await (const piece of upload) {
    pieces.push(piece);
    refuseOverLimit((received += piece.length), limit);
    while (received >= (hashes.length + 1) * CHUNK_BYTES) {
      const buffered = Buffer.concat(pieces);
      hashes.push(await put(buffered.subarray(0, CHUNK_BYTES)));
      pieces = [buffered.subarray(CHUNK_BYTES)];
    }
  }
  if (received === 0) throw new Problem('invalid-request', 'The upload is empty');
  return [...hashes, await put(Buffer.concat(pieces))];
}

export function refuseOverLimit(bytes: number, limit: number): void {
  if (bytes > limit)
    throw new Problem('too-large', `An upload holds at most ${limit / 2 ** 20} MiB: import it in parts`);
}
