import type { StowageClient } from '@stowage/client';
import { Access, type Claims, type ServiceName, type TransferJob } from '@stowage/contracts';
import type { ContentStore, Db } from '@stowage/event-store';
import { onBehalfOf, type Principal, type Transport } from '@stowage/platform';
import type { UploadArea } from '../uploads/upload-area';
import { JobEntity, type JobState } from './state';

const CHECK_INTERVAL_MS = 200;

export class Cancelled extends Error {}

/** Of its caller, fixed when the job was asked for. */
export interface JobRights {
  claims: Claims;
  terminal?: string;
  dryRun?: true;
}

export interface Surroundings {
  db: Db;
  contents: ContentStore;
  uploads: UploadArea;
  transport: Transport;
  onProgress: (progress: TransferJob['progress']) => Promise<void>;
}

/** A job while its source is being read. */
export class JobRun {
  readonly caller: Principal & { dryRun?: boolean };
  readonly db: Db;
  readonly contents: ContentStore;
  readonly uploads: UploadArea;
  readonly transport: Transport;
  private checkedAt = 0;

  constructor(
    readonly job: JobState,
    readonly rights: JobRights,
    private readonly surroundings: Surroundings,
  ) {
    this.caller = { actor: job.actor, access: new Access(rights.claims), dryRun: rights.dryRun };
    ({
      db: this.db,
      contents: this.contents,
      uploads: this.uploads,
      transport: this.transport,
    } = surroundings);
  }

  /** It acts as the job's caller. */
  client(service: ServiceName, onStopped?: (libraries: string[]) => void): StowageClient {
    return this.transport.client(service, onBehalfOf(this.caller), { onStopped });
  }

  /** Throws `Cancelled` once the job is. */
  async progress(done: number, total: number): Promise<void> {
    if (Date.now() - this.checkedAt < CHECK_INTERVAL_MS) return;
    this.checkedAt = Date.now();
    if (await this.db.existsBy(JobEntity, { id: this.job.id, isCancelling: true })) throw new Cancelled();
    await this.surroundings.onProgress({ done, total });
  }
}
