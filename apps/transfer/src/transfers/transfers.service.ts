import { Injectable } from '@nestjs/common';
import {
  DEFAULT_RESTART_FILE,
  isRunning,
  NOT_ALLOWED,
  Problem,
  statisticsOf,
  unlessNotFound,
  type InputOf,
  type Job,
  type ReplyOf,
  type TransferFindings,
  type TransferJob,
  type TransferReport,
} from '@stowage/contracts';
import { Commands, ContentStore, Database, type Caller, type Db } from '@stowage/event-store';
import { splitLibrary } from '@stowage/natural';
import { ServiceConfig, Transport } from '@stowage/platform';
import { In, Not } from 'typeorm';
import { jobEvent } from '../jobs/job-events';
import { Jobs, type JobScope } from '../jobs/jobs';
import { JobEntity, type JobState } from '../jobs/state';
import { peerOf } from '../peers/peer';
import { findWorkFile } from '../work-files/state';
import { checkRequest, readsWorkFile } from './checks';
import type { Order } from './order';

const OTHER_KINDS = ['import', 'sync'];
const TRANSFERS: JobScope = { noun: 'transfer job', has: (job) => !OTHER_KINDS.includes(job.function) };

function asTransfer({ source, ...job }: Job): TransferJob {
  return { ...job, function: job.function as TransferJob['function'], workFile: source };
}

@Injectable()
export class TransfersService {
  constructor(
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly database: Database,
    private readonly jobs: Jobs,
    private readonly transport: Transport,
    private readonly config: ServiceConfig,
  ) {}

  /** A dry run is a job too. It judges everything, and stores nothing. */
  async start({ body }: InputOf<'startTransfer'>, caller: Caller): Promise<TransferJob> {
    const { actor, access, terminal, dryRun } = caller;
    checkRequest(body, access);
    if (body.peer) peerOf(this.config, body.peer);
    const commandText = caller.commandText ?? `${body.function} ${body.workFile}`;
    const command = this.commands.begin(
      { ...caller, commandText, dryRun: false, idempotencyKey: dryRun ? undefined : caller.idempotencyKey },
      body,
    );
    await command.optimisticStep(async (db) => {
      const own = { claims: access.claims, terminal, dryRun: dryRun || undefined };
      const order: Order =
        body.function === 'restart'
          ? { ...(await this.restartOf(db, actor, body.restartFile)), ...own }
          : {
              request: body,
              source: readsWorkFile(body) ? await findWorkFile(db, actor, body.workFile) : undefined,
              ...own,
            };
      checkRequest(order.request, access);
      const { function: action, workFile, restartFile } = order.request;
      const data = {
        jobId: command.id,
        origin: body.origin,
        function: action,
        workFile,
        restartFile: action === 'load' && !dryRun ? restartFile : undefined,
        order: await this.contents.putJson(order),
      };
      return { events: [jobEvent({ type: 'stowage.job.requested.v1', data })], reply: null };
    });
    return asTransfer(await this.jobs.describe(await this.jobs.find(command.id, caller, TRANSFERS)));
  }

  async list(
    { query: { limit, workFile, ...filters } }: InputOf<'listTransfers'>,
    { actor }: Caller,
  ): Promise<ReplyOf<'listTransfers'>> {
    const { pool } = this.database;
    const items = [];
    for (const job of await pool.find(JobEntity, {
      where: { actor, function: Not(In(OTHER_KINDS)), ...(workFile && { source: workFile }), ...filters },
      order: { position: 'DESC' },
      take: limit,
    })) {
      items.push(asTransfer(await this.jobs.describe(job)));
    }
    return { items };
  }

  async get({ params, query }: InputOf<'getTransfer'>, caller: Caller): Promise<TransferJob> {
    return asTransfer(
      await this.jobs.describe(await this.jobs.whenEnded(params.id, caller, TRANSFERS, query.waitMs)),
    );
  }

  report({ params }: InputOf<'getTransferReport'>, caller: Caller): Promise<TransferReport> {
    return this.database.snapshot(async (db) => {
      const job = await this.jobs.find(params.id, caller, TRANSFERS, db);
      const findings = await this.findingsOf(db, job);
      for (const file of new Set(
        findings.rows.map(({ library, type }) => (type === 'file' ? undefined : splitLibrary(library).file)),
      )) {
        if (file && caller.access.closedFiles.includes(file) && job.actor !== caller.actor)
          caller.access.requireFile(file);
      }
      return {
        ...findings,
        job: asTransfer(await this.jobs.describe(job, db)),
        counters: statisticsOf(findings.rows),
      };
    });
  }

  cancel({ params }: InputOf<'cancelTransfer'>, caller: Caller): Promise<TransferJob> {
    return this.jobs.cancel(params.id, caller, TRANSFERS, asTransfer);
  }

  private async findingsOf(db: Db, job: JobState): Promise<TransferFindings> {
    const findings = job.findings
      ? await this.contents.getJson<TransferFindings>(job.findings)
      : { rows: [], notes: [] };
    const rows = findings.rows.concat(await this.jobs.rowsOf(await this.jobs.batchesOf(job, db)));
    return { ...findings, rows: rows.sort((one, other) => one.index - other.index) };
  }

  private async restartOf(
    db: Db,
    actor: string,
    restartFile = DEFAULT_RESTART_FILE,
  ): Promise<Pick<Order, 'request' | 'source' | 'done' | 'earlierJobs'>> {
    const job = await db.findOne(JobEntity, {
      where: { actor, restartFile },
      order: { position: 'DESC' },
    });
    if (!job)
      throw new Problem(
        'not-found',
        `There is no restart data in ${restartFile}: the load needs the option RESTART`,
      );
    if (isRunning(job))
      throw new Problem('conflict', `The load of ${job.source} is still running, as job ${job.id}`);
    const { rows, stopped } = await this.findingsOf(db, job);
    if (job.status === 'completed' && !stopped)
      throw new Problem('conflict', `The load of ${job.source} has finished: there is nothing to restart`);
    const { request, source, done = [], earlierJobs = [] } = await this.contents.getJson<Order>(job.order!);
    for (const commandId of [...earlierJobs, job.id]) {
      const command = await this.transport
        .client('projection')
        .call('findCommand', { query: { commandId, user: actor } })
        .catch(unlessNotFound);
      if (command?.wasUndone)
        throw new Problem('conflict', `The load of ${job.source} was undone: load it again from the start`);
    }
    if ((await findWorkFile(db, actor, request.workFile)).chunks !== source!.chunks) {
      throw new Problem('conflict', `Work file ${request.workFile} has changed since the load began`);
    }
    // An entry that stopped the load for lack of a right is tried again.
    const dealtWith = rows.filter(({ status }) => status !== NOT_ALLOWED).map(({ index }) => index);
    return {
      request: { ...request, limit: undefined },
      source,
      done: [...new Set([...done, ...dealtWith])],
      earlierJobs: [...earlierJobs, job.id],
    };
  }
}
