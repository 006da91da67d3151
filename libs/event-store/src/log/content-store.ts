import { gatherContents, Problem, type Content } from '@stowage/contracts';
import { LRUCache } from 'lru-cache';
import { createHash } from 'node:crypto';
import { binaryArray } from '../database/binary-array';
import type { Database } from '../database/database';
import { sharedCalls } from '../timing/shared-calls';
import { mapInSlices } from '../timing/slices';

export const hashOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

const byHashOf = (hashes: string[], contents: readonly Uint8Array[]) =>
  new Map(hashes.map((hash, index) => [hash, contents[index]!]));

const RECENT_BYTES = 16 * 1024 * 1024;
const BYTES_PER_STATEMENT = 16 * 1024 * 1024;
/** Sending this much in vain costs less than asking whether it is there. */
const SENT_UNASKED_BYTES = 32 * 1024;

/**
 * Bytes under their SHA-256. A put commits at once, ahead of the event that names the content:
 * content that no event names is harmless, while an event without its content is not.
 */
export class ContentStore {
  /** What was just stored is about to be read by the next service. */
  private readonly recent = new LRUCache<string, Buffer>({
    maxSize: RECENT_BYTES,
    sizeCalculation: (bytes) => bytes.length + 1,
  });

  /** Concurrent saves share a statement, and so a commit. */
  private readonly putSmall = sharedCalls(
    async (contents: readonly Uint8Array[]) => {
      const hashes = contents.map(hashOf);
      await this.insert([...new Set(hashes)].sort(), byHashOf(hashes, contents));
      return hashes;
    },
    { batchScheduleFn: setImmediate, maxBatchSize: BYTES_PER_STATEMENT / SENT_UNASKED_BYTES },
  );

  constructor(private readonly database: Database) {}

  /** The hashes, in the order of the contents. */
  async putAll(contents: readonly Uint8Array[]): Promise<string[]> {
    if (contents.length === 1 && contents[0]!.length <= SENT_UNASKED_BYTES)
      return [await this.putSmall(contents[0]!)];
    const hashes = await mapInSlices(contents, hashOf);
    const byHash = byHashOf(hashes, contents);
    let batch: string[] = [];
    let size = 0;
    // Sorted, so that two writers lock the same rows in the same order.
    for (const hash of (await this.missing(hashes)).sort()) {
      batch.push(hash);
      size += byHash.get(hash)!.length;
      if (size < BYTES_PER_STATEMENT) continue;
      await this.insert(batch, byHash);
      [batch, size] = [[], 0];
    }
    if (batch.length > 0) await this.insert(batch, byHash);
    return hashes;
  }

  async put(content: Uint8Array): Promise<string> {
    const [hash] = await this.putAll([content]);
    return hash!;
  }

  putJson(value: unknown): Promise<string> {
    return this.put(Buffer.from(JSON.stringify(value)));
  }

  async missing(hashes: readonly string[]): Promise<string[]> {
    if (hashes.length === 0) return [];
    const rows = await this.database.sidePool.query<{ hash: string }[]>(
      `SELECT DISTINCT hash FROM unnest($1::text[]) AS wanted (hash)
       WHERE NOT EXISTS (SELECT FROM content WHERE content.hash = wanted.hash)`,
      [hashes],
    );
    return rows.map((row) => row.hash);
  }

  /** No more of the contents than fit one reply, and at least one. */
  async getSome(hashes: readonly string[]): Promise<Content[]> {
    const recent = this.recentOf(hashes);
    if (recent.length > 0) return recent;
    const rows = await this.database.sidePool.query<Content[]>(
      `SELECT hash, bytes FROM (
         SELECT hash, bytes, sum(length(bytes)) OVER (ORDER BY hash) - length(bytes) AS before
         FROM content WHERE hash = ANY($1)
       ) sized WHERE before < $2`,
      [hashes, BYTES_PER_STATEMENT],
    );
    const [unknown] = rows.length < hashes.length ? await this.missing(hashes) : [];
    if (unknown) throw new Problem('not-found', `No content has the hash ${unknown}`);
    const actual = await mapInSlices(rows, ({ bytes }) => hashOf(bytes));
    const damaged = rows.find(({ hash }, index) => actual[index] !== hash);
    if (damaged) throw new Error(`Content ${damaged.hash} no longer matches its hash: restore a backup`);
    return rows;
  }

  getAll(hashes: Iterable<string>): Promise<Map<string, Buffer>> {
    return gatherContents(hashes, (wanted) => this.getSome(wanted));
  }

  async get(hash: string): Promise<Buffer> {
    const [content] = await this.getSome([hash]);
    return content!.bytes;
  }

  async getJson<Value>(hash: string): Promise<Value> {
    return JSON.parse((await this.get(hash)).toString()) as Value;
  }

  private async insert(hashes: string[], byHash: Map<string, Uint8Array>): Promise<void> {
    const contents = hashes.map((hash) => byHash.get(hash)!);
    await this.database.sidePool.query(
      'INSERT INTO content SELECT * FROM unnest($1::text[], $2::bytea[]) ON CONFLICT DO NOTHING',
      [binaryArray('text', hashes), binaryArray('bytea', contents)],
    );
    // Copied, since a content can be a view of a whole upload.
    for (const [index, hash] of hashes.entries()) this.recent.set(hash, Buffer.from(contents[index]!));
  }

  private recentOf(hashes: readonly string[]): Content[] {
    let size = 0;
    return hashes.flatMap((hash) => {
      const bytes = size < BYTES_PER_STATEMENT ? this.recent.get(hash) : undefined;
      size += bytes?.length ?? 0;
      return bytes ? { hash, bytes } : [];
    });
  }
}
