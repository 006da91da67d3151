import { Injectable } from '@nestjs/common';
import type { StowageEvent, TransferRequest } from '@stowage/contracts';
import { ContentStore, type NewEvent } from '@stowage/event-store';
import { FormatError } from '@stowage/formats';
import { ServiceConfig, UserExits } from '@stowage/platform';
import { completed } from '../jobs/job-events';
import type { JobKind, Plan } from '../jobs/job-kind';
import type { JobRights, JobRun } from '../jobs/job-run';
import type { JobState } from '../jobs/state';
import { load } from '../load/load';
import { send } from '../peers/send';
import { findOrDelete } from '../unload/find-or-delete';
import { unload } from '../unload/unload';
import type { Order } from './order';
import { Work, type Outcome } from './work';

const FUNCTIONS: Record<Exclude<TransferRequest['function'], 'restart'>, (work: Work) => Promise<Outcome>> = {
  unload,
  instruct: unload,
  load,
  scan: load,
  find: findOrDelete,
  delete: findOrDelete,
  send,
};

/** The jobs of the Object Handler and its forerunners. */
@Injectable()
export class Transfers implements JobKind {
  constructor(
    private readonly contents: ContentStore,
    private readonly exits: UserExits,
    private readonly config: ServiceConfig,
  ) {}

  async plan(job: JobState, _: StowageEvent, begin: (rights: JobRights) => JobRun): Promise<Plan> {
    const order = await this.contents.getJson<Order>(job.order!);
    const work = new Work(begin(order), order, this.exits, this.config);
    try {
      return {
        ...(await FUNCTIONS[order.request.function as keyof typeof FUNCTIONS](work)),
        findings: work.findings,
      };
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      throw new FormatError(
        `Work file ${order.request.workFile} ${error.message.replace(/^record/, 'is damaged: record')}`,
      );
    }
  }

  completion(job: JobState): Promise<NewEvent[]> {
    return Promise.resolve([completed(job)]);
  }
}
