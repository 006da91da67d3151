import { Injectable } from '@nestjs/common';
import type { InputOf, ReplyOf } from '@stowage/contracts';
import {
  Database,
  describeStop,
  readStops,
  releaseStop,
  requireReleasable,
  stopOf,
  type Caller,
} from '@stowage/event-store';
import { Shutdown } from '../service/shutdown';

const RESUME_WAIT_MS = 15_000;

@Injectable()
export class StoppedLibraries {
  constructor(
    private readonly database: Database,
    private readonly shutdown: Shutdown,
  ) {}

  /** Waits a while for the outcome. */
  async resume(
    { body }: InputOf<'resumeOwnLibrary'>,
    { actor, dryRun }: Caller,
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
        this.shutdown.signal,
      );
    }
    const left = await find();
    return { stop: left && (await describeStop(pool, left)) };
  }
}
