// The browser's own SHA-256 is there only on secure pages.
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { CHUNK_BYTES, MAX_WORK_FILE_BYTES } from '@stowage/contracts';
import { api } from './client';

const CHUNKS_PER_PART = 4;

export interface Uploading {
  /** Hears of the share that has been sent, from 0 to 1. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

/** Sends the chunks of a file that the server lacks, so that a second try goes on where the first broke off. */
export async function uploadInParts(name: string, file: Blob, { onProgress, signal }: Uploading = {}) {
  if (file.size === 0) throw new Error(`${name} is empty`);
  if (file.size > MAX_WORK_FILE_BYTES)
    throw new Error(`${name} is over the limit of ${MAX_WORK_FILE_BYTES / 2 ** 30} GiB`);
  const upload = bytesToHex(sha256(`console ${name} ${file.size}`)).slice(0, 32);
  const chunks: string[] = [];
  // Cut as the server cuts a file that comes whole. The last chunk can be empty.
  for (let start = 0; start <= file.size;) {
    onProgress?.(start / file.size);
    const part = new Map<string, Uint8Array[]>();
    for (let count = 0; count < CHUNKS_PER_PART && start <= file.size; count++, start += CHUNK_BYTES) {
      const bytes = new Uint8Array(await file.slice(start, start + CHUNK_BYTES).arrayBuffer());
      const [digest, length] = [sha256(bytes), new Uint8Array(4)];
      new DataView(length.buffer).setUint32(0, bytes.length);
      chunks.push(bytesToHex(digest));
      part.set(chunks.at(-1)!, [digest, length, bytes]);
    }
    const { hashes } = await api().call(
      'findMissingContents',
      { body: { upload, hashes: [...part.keys()] } },
      { signal },
    );
    if (hashes.length === 0) continue;
    const body = await gzipped(hashes.flatMap((hash) => part.get(hash)!));
    await api().call('putUploadPart', { query: { upload }, body }, { signal });
  }
  return { upload, chunks };
}

async function gzipped(pieces: Uint8Array[]): Promise<Uint8Array> {
  const stream = new Blob(pieces as BlobPart[]).stream().pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
