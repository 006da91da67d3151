import { Injectable } from '@nestjs/common';
import {
  isRunning,
  Problem,
  shortHash,
  type InputOf,
  type Job,
  type Mirror,
  type SyncReport,
} from '@stowage/contracts';
import { Commands, ContentStore, type Caller } from '@stowage/event-store';
import { jobEvent } from '../jobs/job-events';
import { Jobs, type JobScope } from '../jobs/jobs';
import { Mirrors } from '../mirrors/mirrors';
import { MirrorEntity, mirrorIdOf } from '../mirrors/state';
import { requireTarget, splitTarget } from '../sources/target';
import { uploadOf } from '../uploads/upload-area';
import type { SyncOrder } from './order';
import { Syncs } from './syncs';

type Request = InputOf<'startSync'>['body'];

const SYNCS: JobScope = { noun: 'sync', has: (job) => job.function === 'sync' };

@Injectable()
export class SyncService {
  constructor(
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly jobs: Jobs,
    private readonly syncs: Syncs,
    private readonly mirrors: Mirrors,
  ) {}

  /** A dry run is a job too. It judges everything, and stores nothing. */
  async start({ body }: InputOf<'startSync'>, caller: Caller): Promise<Job> {
    requireTarget(body, caller.access, 'body');
    if (body.isReplay && !body.commit)
      throw new Problem('invalid-request', 'body.isReplay: goes with "commit"');
    if (body.isPartial && !body.after)
      throw new Problem('invalid-request', 'body.isPartial: goes with "after"');
    const request = { ...body, ...splitTarget(body) };
    const { source: name, kind, ref, library, file, encoding, commit } = request;
    const source = { source: name, kind, ref, library, file, encoding };
    const [mirrorId, dryRun] = [mirrorIdOf(source), caller.dryRun || undefined];
    const order = await this.contents.putJson({
      request,
      claims: caller.access.claims,
      terminal: caller.terminal,
      dryRun,
    } satisfies SyncOrder);
    const isSure = await this.mirrors.catchUp();

    const command = this.commands.begin(
      {
        ...caller,
        commandText: `sync ${name}${commit ? ` at ${shortHash(commit.hash)}` : ''}`,
        provenance: { source: name, commit },
        idempotencyKey: dryRun ? undefined : caller.idempotencyKey,
        dryRun: false,
      },
      body,
    );
    await command.step(async (db) => {
      const state = await db.findOneBy(MirrorEntity, { id: mirrorId });
      requireReady(request, state ? await this.mirrors.describe(state, db) : undefined, isSure);
      const data = {
        jobId: command.id,
        mirrorId,
        source,
        upload: uploadOf(caller.actor, request.upload),
        dryRun,
        order,
      };
      // Syncs share a partition, so that of two that are asked for at once, the second sees the first.
      const event = { ...jobEvent({ type: 'stowage.sync.requested.v1', data }), partitionKey: 'mirrors' };
      return { events: [event], readPartitions: ['mirrors'], reply: null };
    });
    return this.jobs.describe(await this.jobs.find(command.id, caller, SYNCS));
  }

  async report({ params: { id } }: InputOf<'getSyncReport'>, caller: Caller): Promise<SyncReport> {
    const job = await this.jobs.find(id, caller, SYNCS);
    if (isRunning(job)) throw new Problem('conflict', `Sync ${id} is still ${job.status}`);
    if (job.status === 'failed') throw new Problem('conflict', `Sync ${id} failed: ${job.cause}`);
    if (job.status === 'cancelled')
      throw new Problem(
        'conflict',
        `Sync ${id} was cancelled. "stowage history --command ${id}" shows what it had changed`,
      );
    return this.syncs.report(job);
  }
}

function requireReady(
  { source, after, isPartial }: Request,
  mirror: Mirror | undefined,
  isSure: boolean,
): void {
  if (mirror?.runningJob)
    throw new Problem('conflict', `Job ${mirror.runningJob} is still syncing ${source}`);
  if (after && after !== mirror?.commit?.hash)
    throw new Problem(
      'conflict',
      `The mirror of ${source} stands at ${mirror?.commit?.hash ?? 'no commit'}, not at ${after}`,
    );
  if (isPartial && !(isSure && mirror?.isClean))
    throw new Problem(
      'conflict',
      `The libraries of ${source} may have changed since their last sync, so the whole source is needed`,
    );
}
