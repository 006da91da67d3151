import { Controller, Inject, Optional } from '@nestjs/common';
import { type InputOf, type ReplyOf, type ServiceStatus } from '@stowage/contracts';
import {
  Database,
  describeStop,
  EventLog,
  readStops,
  releaseStop,
  requireReleasable,
  stopOf,
  type Caller,
} from '@stowage/event-store';
import { CalledBy, Input, Route } from '../http/route';
import { Runtime } from '../service/runtime';
import { statusOf } from './service-status';

const RESUME_WAIT_MS = 15_000;

@Controller()
export class OperatorController {
  constructor(
    @Inject(Runtime) private readonly runtime: Runtime,
    @Inject(Database) private readonly database: Database,
    @Optional() @Inject(EventLog) private readonly log?: EventLog,
  ) {}

  @Route('readOwnStatus')
  status(): Promise<ServiceStatus> {
    return statusOf(this.runtime, { database: this.database, log: this.log });
  }

  /** Waits a while for the outcome. */
  @Route('resumeOwnLibrary')
  async resume(
    @Input() { body }: InputOf<'resumeOwnLibrary'>,
    @CalledBy() { actor, dryRun }: Caller,
  ): Promise<ReplyOf<'resumeOwnLibrary'>> {
    const { pool, signals } = this.database;
    const { consumer, library, skip } = body;
    const find = async () => stopOf(await readStops(pool, consumer), library);
    if (dryRun) await requireReleasable(pool, consumer, library, skip);
    else {
      await this.database.transaction(async (transaction) => {
        await releaseStop(transaction, consumer, library, skip ? { position: skip, actor } : undefined);
        await signals.send(transaction, 'released');
      });
      await signals.until(
        'consumed',
        async () => !(await find())?.isReleased,
        RESUME_WAIT_MS,
        this.runtime.stopping,
      );
    }
    const left = await find();
    return { stop: left && (await describeStop(pool, left)) };
  }
}
