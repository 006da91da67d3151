import { Injectable } from '@nestjs/common';
import {
  MAX_UPLOAD_BYTES,
  Problem,
  type InputOf,
  type LoadJob,
  type LoadOptions,
  type LoadReport,
} from '@stowage/contracts';
import { Commands, ContentStore, type Caller } from '@stowage/event-store';
import { ServiceConfig, UserExits } from '@stowage/platform';
import { randomUUID } from 'node:crypto';
import { bundleOf } from '../exchange/bundle';
import { exchangeFolder } from '../exchange/exchange-area';
import { jobEvent } from '../jobs/job-events';
import { Jobs, type JobScope } from '../jobs/jobs';
import type { JobState } from '../jobs/state';
import { requireTarget, splitTarget } from '../sources/target';
import type { Body } from '../uploads/body';
import { refuseOverLimit, storeInChunks } from '../uploads/chunks';
import { UploadArea, uploadOf } from '../uploads/upload-area';
import { Imports } from './imports';

const IMPORTS: JobScope = { noun: 'import', has: (job) => job.function === 'import' };

@Injectable()
export class ImportsService {
  constructor(
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly uploads: UploadArea,
    private readonly jobs: Jobs,
    private readonly imports: Imports,
    private readonly exits: UserExits,
    private readonly config: ServiceConfig,
  ) {}

  async start({ query: options }: InputOf<'startImport'>, caller: Caller, body: Body): Promise<LoadJob> {
    requireTarget(options, caller.access, 'query');
    refuseOverLimit(body.declaredSize, MAX_UPLOAD_BYTES);
    return this.request(caller, options, await this.receive(body.pieces));
  }

  async startUploaded({ body }: InputOf<'startUploadedImport'>, caller: Caller): Promise<LoadJob> {
    const { upload, index, chunks = [], ...options } = body;
    requireTarget(options, caller.access, 'body');
    return this.request(caller, options, { upload: uploadOf(caller.actor, upload), index, chunks });
  }

  async startFromExchange(
    { params, body }: InputOf<'startExchangeImport'>,
    caller: Caller,
  ): Promise<LoadJob> {
    const { path, replace, ...selection } = body;
    await this.exits.require('request', caller, {
      function: 'IMPORT',
      ...params,
      name: selection.name,
      path,
    });
    const received = await this.receive(bundleOf(await exchangeFolder(this.config, path), selection));
    return this.request(caller, { fileName: path, library: params.library, replace, selection }, received);
  }

  async get({ params, query }: InputOf<'getImport'>, caller: Caller): Promise<LoadJob> {
    return this.describe(await this.jobs.whenEnded(params.id, caller, IMPORTS, query.waitMs));
  }

  async report({ params: { id } }: InputOf<'getImportReport'>, caller: Caller): Promise<LoadReport> {
    const job = await this.jobs.find(id, caller, IMPORTS);
    if (job.status === 'failed' || job.status === 'cancelled')
      throw new Problem('conflict', `Import ${id} failed: ${job.cause}`);
    if (job.status !== 'completed') throw new Problem('conflict', `Import ${id} is still ${job.status}`);
    return this.imports.report(job, await this.jobs.batchesOf(job));
  }

  private async receive(pieces: AsyncIterable<Uint8Array>): Promise<{ upload: string; chunks: string[] }> {
    const upload = randomUUID();
    return {
      upload,
      chunks: await storeInChunks(
        pieces,
        MAX_UPLOAD_BYTES,
        async (chunk) => (await this.uploads.put(upload, [chunk]))[0]!,
      ),
    };
  }

  /** A dry run is a job too. Its batches are judged, and not stored. */
  private async request(
    caller: Caller,
    { library, file, ...given }: LoadOptions,
    { upload, index, chunks }: { upload: string; index?: string; chunks: string[] },
  ): Promise<LoadJob> {
    const options = { ...given, ...splitTarget({ library, file }), dryRun: caller.dryRun || undefined };
    const claims = await this.contents.putJson(caller.access.claims);
    const commandText = caller.commandText ?? `import ${options.fileName}`;
    const idempotencyKey = caller.dryRun ? undefined : caller.idempotencyKey;
    const command = this.commands.begin(
      { ...caller, commandText, idempotencyKey, dryRun: false },
      { options, chunks, index },
    );
    await command.step(() => {
      const data = {
        jobId: command.id,
        options: { ...options, terminal: caller.terminal },
        chunks,
        claims,
        upload,
        index,
      };
      return Promise.resolve({
        events: [jobEvent({ type: 'stowage.load.requested.v1', data })],
        reply: null,
      });
    });
    return this.describe(await this.jobs.find(command.id, caller, IMPORTS));
  }

  private async describe(state: JobState): Promise<LoadJob> {
    const { id, status, actor, requestedAt, progress, cause, consistencyToken } =
      await this.jobs.describe(state);
    return {
      id,
      // Callers of these routes know no other way for an import to end early.
      status: status === 'cancelled' ? 'failed' : status,
      actor,
      requestedAt,
      options: state.options!,
      progress,
      cause,
      consistencyToken: status === 'completed' ? consistencyToken : undefined,
    };
  }
}
