import { CHUNK_BYTES, MAX_WORK_FILE_BYTES, Problem } from '@stowage/contracts';
import { ContentStore } from '@stowage/event-store';
import {} from '../uploads/chunks';
import type { StoredWorkFile } from './state';

/** Collects a work file as chunks in the content store. The trailer is a chunk of its own, so that appending can drop it. */
export class WorkFileSink {
  private pieces: Uint8Array[] = [];
  private buffered = 0;

  constructor(
    private readonly contents: ContentStore | undefined,
    private readonly hashes: string[] = [],
    private size = 0,
  ) {}

  static async appendingTo(contents: ContentStore, file: StoredWorkFile): Promise<WorkFileSink> {
    const hashes = await contents.getJson<string[]>(file.chunks);
    const trailer = await contents.get(hashes.pop()!);
    return new WorkFileSink(contents, hashes, file.size - trailer.length);
  }

  async write(bytes: Uint8Array): Promise<void> {
    if (this.size + bytes.length > MAX_WORK_FILE_BYTES) throw tooLarge();
    this.pieces.push(bytes);
    [this.buffered, this.size] = [this.buffered + bytes.length, this.size + bytes.length];
    if (this.buffered >= CHUNK_BYTES) await this.flush();
  }

  /** Without a store, as in a dry run, nothing is kept. */
  async close(trailer?: Uint8Array): Promise<Pick<StoredWorkFile, 'chunks' | 'size'>> {
    await this.flush();
    if (trailer) await this.write(trailer);
    await this.flush();
    return { chunks: (await this.contents?.putJson(this.hashes)) ?? '', size: this.size };
  }

  private async flush(): Promise<void> {
    const chunk = Buffer.concat(this.pieces);
    [this.pieces, this.buffered] = [[], 0];
    if (this.contents && chunk.length > 0) this.hashes.push(await this.contents.put(chunk));
  }
}

export const tooLarge = () =>
  new Problem('too-large', `A work file holds at most ${MAX_WORK_FILE_BYTES / 2 ** 30} GiB`);
