import { Injectable } from '@nestjs/common';
import type { LoadJob, LoadOptions } from '@stowage/contracts';
import { Commands, ContentStore, Database, type Caller } from '@stowage/event-store';
import { splitLibrary } from '@stowage/natural';
import { Cache } from '@stowage/platform';
import { describeJob } from '../jobs/describe-job';
import { jobEvent } from '../jobs/state';

/** Starts load jobs. */
@Injectable()
export class LoadRequests {
  constructor(
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly database: Database,
    private readonly cache: Cache,
  ) {}

  /** A dry run is a job too. Its batches are judged, and not stored. */
  async start(caller: Caller, { library, file, ...given }: LoadOptions, chunks: string[]): Promise<LoadJob> {
    const { name, file: ownFile = file } = library ? splitLibrary(library) : {};
    const options = { ...given, library: name, file: ownFile, dryRun: caller.dryRun || undefined };
    const claims = await this.contents.putJson(caller.access.claims);
    const commandText = caller.commandText ?? `import ${options.fileName}`;
    const idempotencyKey = caller.dryRun ? undefined : caller.idempotencyKey;
    const command = this.commands.begin(
      { ...caller, commandText, idempotencyKey, dryRun: false },
      { options, chunks },
    );
    await command.step(() => {
      const data = { jobId: command.id, options: { ...options, terminal: caller.terminal }, chunks, claims };
      return Promise.resolve({
        events: [jobEvent({ type: 'stowage.load.requested.v1', data })],
        reply: null,
      });
    });
    return describeJob(this.database.pool, this.cache, command.id);
  }
}
