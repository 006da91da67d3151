import type { StowageClient } from '@stowage/client';
import {
  mirrorKeyOf,
  mirrorSource,
  Problem,
  type GitCommit,
  type Mirror,
  type MirrorSource,
  type RequestOf,
  type SyncReport,
} from '@stowage/contracts';
import type { ImportPlan } from '@stowage/formats';
import { setTimeout as sleep } from 'node:timers/promises';
import { runPlan } from '../import/send-plan';
import { connect } from '../support/connect';
import { warn } from '../support/output';
import { Progress } from '../support/progress';
import { hashOf, Upload } from '../support/upload';
import type { SyncOptions } from './options';
import type { Source } from './source';

const POLL_MS = 300;
const ATTEMPTS = 4;

/** What one sync job has done. Without an `id`, none was needed. */
export interface Synced extends SyncReport {
  id?: string;
  commit?: GitCommit;
  /** The work file, if the source is a folder of them. */
  workFile?: string;
}

type Request = RequestOf<'startSync'>['body'];

export interface Step extends Pick<Request, 'kind' | 'isReplay' | 'isPartial' | 'after' | 'keepsOthers'> {
  commit?: GitCommit;
  /** The server gives it back to a later run. */
  layout?: unknown;
  /** Has the last word before the job starts. */
  confirm?: () => void;
}

/** Something else got in between looking at the mirror and starting a job. Looking again helps. */
export class Overtaken extends Error {}

/** The source was read, and cannot be taken as it is. Trying again at once would not help. */
export class Refused extends Error {}

/** One mirror on the server, as a run of `sync` sees it. */
export class MirrorLink {
  readonly id: string;
  readonly progress = new Progress();
  private readonly identity: MirrorSource;

  constructor(
    readonly source: Source,
    readonly options: SyncOptions,
    /** Aborted when the run is to end. */
    readonly signal: AbortSignal,
  ) {
    const { ref, library, file, encoding } = options;
    const kind = source.isRepository ? 'git' : 'folder';
    const { data, error } = mirrorSource.safeParse({
      source: source.name,
      kind,
      ref,
      library,
      file,
      encoding,
    });
    if (error) throw new Error(`${error.issues[0]!.path.join('.')}: ${error.issues[0]!.message}`);
    this.identity = data;
    this.id = hashOf(mirrorKeyOf(data)).slice(0, 12);
  }

  /** A new one each time, as a local server that was restarted may have another port. */
  get client(): StowageClient {
    return connect();
  }

  /** The mirror, once no job is syncing it. A run that was killed may have left one. */
  async whenIdle(): Promise<Mirror | undefined> {
    for (let awaited: string | undefined; ; await sleep(POLL_MS)) {
      const mirror = (await this.client.call('listMirrors', {})).items.find(({ id }) => id === this.id);
      if (!mirror?.runningJob) return mirror;
      if (awaited !== mirror.runningJob)
        warn(`Waiting for job ${mirror.runningJob}, which is still syncing ${mirror.source}.`);
      awaited = mirror.runningJob;
    }
  }

  async layout(): Promise<unknown> {
    return (await this.client.call('getMirrorLayout', { params: { id: this.id } })).layout;
  }

  /** Only a watcher makes known a mirror that has never been synced. */
  async noteCheck(check: { intervalMs?: number; error?: string }): Promise<Mirror> {
    const source = this.options.watch ? this.identity : undefined;
    const body = { ...check, error: check.error?.slice(0, 2000), source };
    return this.client.call('noteMirrorCheck', { params: { id: this.id }, body });
  }

  async withRetries<Result>(work: (attempt: number) => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await work(attempt);
      } catch (error) {
        if (!(error instanceof Overtaken) || attempt === ATTEMPTS) throw error;
      }
    }
  }

  /** Sends a plan, which that uses up, and follows its job to the end. */
  async sync(plan: ImportPlan, { layout, confirm, ...step }: Step): Promise<Synced> {
    const { client, progress, options } = this;
    // A job that ends empties its upload, so a drift report has its own.
    const upload = new Upload(client, `sync ${this.id} ${options.dryRun}`);
    const start = async (index: string) => {
      const isKept = layout !== undefined && !options.dryRun;
      const body = {
        ...this.identity,
        ...step,
        force: options.force,
        upload: upload.name,
        index,
        layout: isKept ? await upload.sendOne(Buffer.from(JSON.stringify(layout))) : undefined,
      };
      confirm?.();
      return client.call('startSync', { body }).catch((error: Error) => {
        throw error instanceof Problem && error.code === 'conflict' ? new Overtaken(error.message) : error;
      });
    };
    const job = await runPlan(client, plan, { upload, progress, start, withoutSources: options.dryRun });
    progress.clear();
    // The report of a first sync is as large as its plan, and needs the room.
    plan.objects.length = 0;
    const { id, status, cause, progress: batches } = job;
    if (status === 'cancelled' && batches.done > 0 && !options.dryRun)
      throw new Refused(
        `The sync was cancelled after ${batches.done} of ${batches.total} batches. Run it again to finish, or take those back: stowage undo ${id}`,
      );
    if (status !== 'completed') throw new Refused(cause);
    return { id, commit: step.commit, ...(await client.call('getSyncReport', { params: { id } })) };
  }
}
