import { Controller } from '@nestjs/common';
import { Problem, type InputOf, type LoadJob, type LoadReport } from '@stowage/contracts';
import { Database, type Caller } from '@stowage/event-store';
import { Cache, CalledBy, Input, Route, Shutdown } from '@stowage/platform';
import { describeJob, findJob } from './describe-job';
import { Reports } from './reports';
import { confirmedBatches, type Job } from './state';

@Controller()
export class JobsController {
  constructor(
    private readonly database: Database,
    private readonly cache: Cache,
    private readonly reports: Reports,
    private readonly shutdown: Shutdown,
  ) {}

  @Route('getImport')
  async job(@Input() { params, query }: InputOf<'getImport'>, @CalledBy() caller: Caller): Promise<LoadJob> {
    const { pool, signals } = this.database;
    requireOwn(await findJob(pool, params.id), caller);
    const hasEnded = async () => ['completed', 'failed'].includes((await findJob(pool, params.id)).status);
    await signals.until('appended', hasEnded, query.waitMs, this.shutdown.signal);
    return describeJob(pool, this.cache, params.id);
  }

  @Route('getImportReport')
  async report(
    @Input() { params }: InputOf<'getImportReport'>,
    @CalledBy() caller: Caller,
  ): Promise<LoadReport> {
    const { id, status, findings, cause } = requireOwn(await findJob(this.database.pool, params.id), caller);
    if (status === 'failed') throw new Problem('conflict', `Import ${id} failed: ${cause}`);
    if (status !== 'completed' || !findings) throw new Problem('conflict', `Import ${id} is still ${status}`);
    return this.reports.assemble(findings, await confirmedBatches(this.database.pool, id));
  }
}

function requireOwn(job: Job, { actor, access }: Caller): Job {
  if (job.actor !== actor) access.require('admin');
  access.requireFile(job.options.file);
  return job;
}
