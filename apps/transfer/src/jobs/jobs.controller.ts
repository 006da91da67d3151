import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { ANY_JOB, Jobs } from './jobs';

@Controller()
export class JobsController {
  constructor(private readonly jobs: Jobs) {}

  @Route('listJobs')
  async list(@Input() input: InputOf<'listJobs'>, @CalledBy() caller: Caller) {
    return { items: await this.jobs.list(input, caller) };
  }

  @Route('getJob')
  async get(@Input() { params, query }: InputOf<'getJob'>, @CalledBy() caller: Caller) {
    return this.jobs.describe(await this.jobs.whenEnded(params.id, caller, ANY_JOB, query.waitMs));
  }

  @Route('cancelJob')
  cancel(@Input() { params }: InputOf<'cancelJob'>, @CalledBy() caller: Caller) {
    return this.jobs.cancel(params.id, caller, ANY_JOB, (job) => job);
  }
}
