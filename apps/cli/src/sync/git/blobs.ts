import { MAX_SOURCE_BYTES } from '@stowage/natural';
import { ScratchFile } from '@stowage/scratch';
import { startGit, type GitOptions } from '../../git/run-git';
import { tooLarge } from '../../import/walk';

const MAX_KEPT_BYTES = 1024 ** 3;
const MAX_KEPT_BLOBS = 150_000;
const LFS_POINTER = 'version https://git-lfs.github.com/spec/';

/** Gives the bytes, or says why they cannot be had. */
export type Blob = (() => Uint8Array) | string;

/** The contents of files, parked on disk. A replay asks git for each of them once. */
export class Blobs {
  private scratch = new ScratchFile();
  private readonly known = new Map<string, Blob>();

  constructor(private readonly git: GitOptions) {}

  get(hash: string): Blob {
    return this.known.get(hash)!;
  }

  /** What earlier calls have loaded may be gone afterwards. */
  async load(hashes: string[], onProgress?: (done: number, total: number) => void): Promise<void> {
    if (this.scratch.length > MAX_KEPT_BYTES || this.known.size > MAX_KEPT_BLOBS) {
      this.close();
      this.scratch = new ScratchFile();
    }
    const wanted = [...new Set(hashes)].filter((hash) => !this.known.has(hash));
    if (wanted.length === 0) return;
    const { stdin, stdout, ended } = startGit(['cat-file', '--batch', '--buffer'], this.git);
    stdin.end(`${wanted.join('\n')}\n`);
    let done = 0;
    for await (const { hash, size, bytes } of blobsIn(stdout)) {
      this.known.set(hash, !bytes ? tooLarge(size) : (pointerCause(bytes) ?? this.scratch.keep(bytes)));
      onProgress?.(++done, wanted.length);
    }
    await ended;
  }

  close(): void {
    this.known.clear();
    this.scratch.close();
  }
}

function pointerCause(bytes: Buffer): string | undefined {
  return bytes.toString('latin1', 0, LFS_POINTER.length) === LFS_POINTER
    ? 'is a pointer of Git LFS, whose content is not in the repository. Sync a working tree to take it'
    : undefined;
}

/** Git prints `HASH blob SIZE`, the content and a line break for each. One that is too large has no `bytes`. */
async function* blobsIn(output: AsyncIterable<Buffer>) {
  let header = '';
  let blob: { hash: string; size: number; bytes?: Buffer; filled: number } | undefined;
  for await (const chunk of output) {
    for (let at = 0; at < chunk.length;) {
      if (blob) {
        const end = Math.min(chunk.length, at + blob.size + 1 - blob.filled);
        if (blob.bytes) chunk.copy(blob.bytes, blob.filled, at, end);
        blob.filled += end - at;
        at = end;
        if (blob.filled <= blob.size) continue;
        yield blob;
        blob = undefined;
        continue;
      }
      const end = chunk.indexOf('\n', at);
      header += chunk.toString('latin1', at, end < 0 ? undefined : end);
      if (end < 0) break;
      const [hash = '', type, length] = header.split(' ');
      if (type !== 'blob') throw new Error(`The repository is incomplete: it lacks the content ${hash}`);
      const size = Number(length);
      blob = { hash, size, bytes: size > MAX_SOURCE_BYTES ? undefined : Buffer.allocUnsafe(size), filled: 0 };
      [header, at] = ['', end + 1];
    }
  }
}
