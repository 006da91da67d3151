import { Access, gatherContents, MAX_HASHES_PER_READ, unpackContents, type Claims } from '@stowage/contracts';
import type { Principal } from '../http/authentication';
import type { Transport } from '../transport/transport';
import { upcast, type Manifest, type Staged, type StoredManifest } from './earlier-manifests';

/** A batch of a job, as the service that stores it sees it. */
export class StagedBatch {
  private constructor(
    private readonly transport: Transport,
    readonly event: Staged,
    readonly manifest: Manifest,
    /** With the rights that it had when it asked for the job. */
    readonly caller: Principal & { dryRun?: boolean },
  ) {}

  static async read(transport: Transport, event: Staged): Promise<StagedBatch> {
    const { manifest, claims, dryRun } = event.data;
    const access = claims ? new Access(await transport.jsonOf<Claims>('transfer', claims)) : Access.FULL;
    const stored = await transport.jsonOf<StoredManifest>('transfer', manifest);
    return new StagedBatch(transport, event, upcast(stored, event), { actor: event.actor, access, dryRun });
  }

  get library(): string {
    return this.event.data.library;
  }

  /** Gets contents of its entries from transfer. */
  async fetch(hashes: string[]): Promise<Map<string, Buffer>> {
    const { isUploaded, stretches = {} } = this.manifest;
    if (isUploaded) {
      return gatherContents(hashes, async (wanted) => {
        const body = { hashes: wanted.slice(0, MAX_HASHES_PER_READ) };
        return unpackContents(await this.transport.client('transfer').call('readUploadedContents', { body }));
      });
    }
    const holders = await this.transport.contentsOf(
      'transfer',
      hashes.map((hash) => stretches[hash]?.[0] ?? hash),
    );
    return new Map(
      hashes.map((hash) => {
        const [holder = hash, start = 0, size = Infinity] = stretches[hash] ?? [];
        return [hash, holders.get(holder)!.subarray(start, start + size)];
      }),
    );
  }
}
