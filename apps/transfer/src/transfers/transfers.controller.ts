import { Controller } from '@nestjs/common';
import {
  DEFAULT_RESTART_FILE,
  isRunning,
  NOT_ALLOWED,
  Problem,
  statisticsOf,
  unlessNotFound,
  type InputOf,
  type ReplyOf,
  type TransferJob,
  type TransferReport,
} from '@stowage/contracts';
import { Commands, ContentStore, Database, type Caller, type Db } from '@stowage/event-store';
import { splitLibrary } from '@stowage/natural';
import { CalledBy, Input, Route, ServiceConfig, Shutdown, Transport } from '@stowage/platform';
import { peerOf } from '../peers/peer';
import { findWorkFile } from '../work-files/state';
import { checkRequest, readsWorkFile } from './checks';
import { workEvent, WorkJobEntity, type Order } from './state';
import { WorkJobs } from './work-jobs';

@Controller()
export class TransfersController {
  constructor(
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly database: Database,
    private readonly jobs: WorkJobs,
    private readonly transport: Transport,
    private readonly config: ServiceConfig,
    private readonly shutdown: Shutdown,
  ) {}

  /** A dry run is a job too. It judges everything, and stores nothing. */
  @Route('startTransfer')
  async start(@Input() { body }: InputOf<'startTransfer'>, @CalledBy() caller: Caller): Promise<TransferJob> {
    const { actor, access, terminal, dryRun } = caller;
    checkRequest(body, access);
    if (body.peer) peerOf(this.config, body.peer);
    const commandText = caller.commandText ?? `${body.function} ${body.workFile}`;
    const command = this.commands.begin(
      { ...caller, commandText, dryRun: false, idempotencyKey: dryRun ? undefined : caller.idempotencyKey },
      body,
    );
    await command.step(async (db) => {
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
      return { events: [workEvent({ type: 'stowage.job.requested.v1', data })], reply: null };
    });
    return this.jobs.describe(
      this.database.pool,
      await this.jobs.find(this.database.pool, command.id, caller),
    );
  }

  @Route('listTransfers')
  async list(
    @Input() { query: { limit, ...filters } }: InputOf<'listTransfers'>,
    @CalledBy() { actor }: Caller,
  ): Promise<ReplyOf<'listTransfers'>> {
    const { pool } = this.database;
    const items = [];
    for (const job of await pool.find(WorkJobEntity, {
      where: { actor, ...filters },
      order: { position: 'DESC' },
      take: limit,
    })) {
      items.push(await this.jobs.describe(pool, job));
    }
    return { items };
  }

  @Route('getTransfer')
  async get(
    @Input() { params, query }: InputOf<'getTransfer'>,
    @CalledBy() caller: Caller,
  ): Promise<TransferJob> {
    const { pool, signals } = this.database;
    const find = () => this.jobs.find(pool, params.id, caller);
    await signals.until('appended', async () => !isRunning(await find()), query.waitMs, this.shutdown.signal);
    return this.jobs.describe(pool, await find());
  }

  @Route('getTransferReport')
  report(
    @Input() { params }: InputOf<'getTransferReport'>,
    @CalledBy() caller: Caller,
  ): Promise<TransferReport> {
    return this.database.snapshot(async (db) => {
      const job = await this.jobs.find(db, params.id, caller);
      const findings = await this.jobs.findingsOf(db, job);
      for (const file of new Set(
        findings.rows.map(({ library, type }) => (type === 'file' ? undefined : splitLibrary(library).file)),
      )) {
        if (file && caller.access.closedFiles.includes(file) && job.actor !== caller.actor)
          caller.access.requireFile(file);
      }
      return { ...findings, job: await this.jobs.describe(db, job), counters: statisticsOf(findings.rows) };
    });
  }

  @Route('cancelTransfer')
  async cancel(
    @Input() { params }: InputOf<'cancelTransfer'>,
    @CalledBy() caller: Caller,
  ): Promise<TransferJob> {
    const { reply } = await this.commands.begin(caller, params).step(async (db) => {
      const job = await this.jobs.find(db, params.id, caller);
      if (!isRunning(job)) throw new Problem('conflict', `Job ${job.id} has already ended`);
      return {
        events: [workEvent({ type: 'stowage.job.cancelling.v1', data: { jobId: job.id } })],
        reply: await this.jobs.describe(db, job),
      };
    });
    return reply;
  }

  private async restartOf(
    db: Db,
    actor: string,
    restartFile = DEFAULT_RESTART_FILE,
  ): Promise<Pick<Order, 'request' | 'source' | 'done' | 'earlierJobs'>> {
    const job = await db.findOne(WorkJobEntity, {
      where: { actor, restartFile },
      order: { position: 'DESC' },
    });
    if (!job)
      throw new Problem(
        'not-found',
        `There is no restart data in ${restartFile}: the load needs the option RESTART`,
      );
    if (isRunning(job))
      throw new Problem('conflict', `The load of ${job.workFile} is still running, as job ${job.id}`);
    const { rows, stopped } = await this.jobs.findingsOf(db, job);
    if (job.status === 'completed' && !stopped)
      throw new Problem('conflict', `The load of ${job.workFile} has finished: there is nothing to restart`);
    const { request, source, done = [], earlierJobs = [] } = await this.contents.getJson<Order>(job.order);
    for (const commandId of [...earlierJobs, job.id]) {
      const command = await this.transport
        .client('projection')
        .call('findCommand', { query: { commandId, user: actor } })
        .catch(unlessNotFound);
      if (command?.wasUndone)
        throw new Problem('conflict', `The load of ${job.workFile} was undone: load it again from the start`);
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
