import { Injectable } from '@nestjs/common';
import { Problem, type Content } from '@stowage/contracts';
import {
  binaryArray,
  ContentStore,
  Database,
  hashOf,
  Logger,
  Loop,
  pause,
  sql,
  sqlMigration,
  type Db,
} from '@stowage/event-store';
import type { Worker } from '@stowage/platform';

const BYTES_PER_REPLY = 16 * 1024 * 1024;
const KEPT_FOR = '1 day';
const SWEEP_INTERVAL_MS = 60 * 60 * 1000;

export const uploadTable = sqlMigration(
  'Uploads1797600000033',
  `
  CREATE TABLE upload_content (
    upload text COLLATE "C",
    hash text COLLATE "C",
    bytes bytea NOT NULL,
    at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (upload, hash)
  );
  CREATE INDEX ON upload_content (hash);
  ALTER TABLE upload_content ALTER bytes SET STORAGE EXTERNAL;
  `,
);

/** A user's uploads are apart from those of others, so that knowing a hash gives nobody its content. */
export const uploadOf = (actor: string, name: string): string => `${actor} ${name}`;

const isInUse = sql`upload IN (SELECT upload FROM transfer_job WHERE status IN ('reading', 'storing'))`;

/** Holds contents on their way to the service that keeps them, and drops them when their job ends. */
@Injectable()
export class UploadArea implements Worker {
  constructor(
    private readonly database: Database,
    private readonly contents: ContentStore,
    private readonly logger: Logger,
  ) {}

  /** The hashes, in the order of the contents. */
  async put(upload: string, contents: Uint8Array[]): Promise<string[]> {
    const hashes = contents.map(hashOf);
    const byHash = new Map(hashes.map((hash, index) => [hash, contents[index]!]));
    // Sorted, so that two writers lock the same rows in the same order.
    const sorted = [...byHash.keys()].sort();
    if (sorted.length > 0)
      await this.database.pool.query(
        'INSERT INTO upload_content SELECT $1, * FROM unnest($2::text[], $3::bytea[]) ON CONFLICT DO NOTHING',
        [
          upload,
          binaryArray('text', sorted),
          binaryArray(
            'bytea',
            sorted.map((hash) => byHash.get(hash)!),
          ),
        ],
      );
    return hashes;
  }

  /** Of those that the upload holds. */
  async sizesOf(upload: string, hashes: string[]): Promise<Map<string, number>> {
    const rows =
      await sql`SELECT hash, length(bytes) AS size FROM upload_content WHERE upload = ${upload} AND hash = ANY(${hashes})`.rows<{
        hash: string;
        size: number;
      }>(this.database.pool);
    return new Map(rows.map(({ hash, size }) => [hash, size]));
  }

  async get(upload: string, hash: string): Promise<Buffer> {
    const [row] =
      await sql`SELECT bytes FROM upload_content WHERE upload = ${upload} AND hash = ${hash}`.rows<Content>(
        this.database.pool,
      );
    if (!row) throw incomplete(hash);
    return row.bytes;
  }

  /** For the service that stores a batch, whose contents were checked when it was planned. At least one. */
  async getSome(hashes: string[]): Promise<Content[]> {
    const rows = await sql`
      SELECT hash, bytes FROM (
        SELECT hash, bytes, sum(length(bytes)) OVER (ORDER BY hash) - length(bytes) AS before
        FROM (SELECT DISTINCT ON (hash) hash, bytes FROM upload_content WHERE hash = ANY(${hashes})) found
      ) sized WHERE before < ${BYTES_PER_REPLY}`.rows<Content>(this.database.pool);
    return rows.length > 0 ? rows : this.contents.getSome(hashes);
  }

  /** Moves contents to where they are kept for good. */
  async keep(upload: string, hashes: string[]): Promise<void> {
    await sql`
      INSERT INTO content SELECT hash, bytes FROM upload_content
      WHERE upload = ${upload} AND hash = ANY(${hashes}) ORDER BY hash ON CONFLICT DO NOTHING`.rows(
      this.database.pool,
    );
  }

  /** Unless a job still needs it. Under the log's lock, no job that names it can be asked for meanwhile. */
  async drop(db: Db, upload: string): Promise<void> {
    await sql`DELETE FROM upload_content WHERE upload = ${upload} AND NOT ${isInUse}`.rows(db);
  }

  /** Drops the uploads that were given up. */
  start(): Loop {
    return new Loop('uploads', this.logger, async (stopping) => {
      await sql`
        DELETE FROM upload_content WHERE NOT ${isInUse}
        AND upload IN (SELECT upload FROM upload_content GROUP BY upload HAVING max(at) < now() - ${KEPT_FOR}::interval)`.rows(
        this.database.pool,
      );
      await pause(SWEEP_INTERVAL_MS, stopping);
    });
  }
}

export const incomplete = (hash: string) =>
  new Problem('conflict', `The upload lacks the content ${hash}: send it again`);
