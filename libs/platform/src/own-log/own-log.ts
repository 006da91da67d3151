import { Injectable } from '@nestjs/common';
import { packContents, verbOf, type InputOf, type LogHead, type ReplyOf } from '@stowage/contracts';
import { Commands, ContentStore, Database, EventLog, type Caller, type NewEvent } from '@stowage/event-store';
import { baselinesOf } from '../loads/drift';
import { ServiceDefinition } from '../service/definition';
import { Shutdown } from '../service/shutdown';

/** What other services may ask of a service that owns a log. */
@Injectable()
export class OwnLog {
  constructor(
    private readonly service: ServiceDefinition,
    private readonly log: EventLog,
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly shutdown: Shutdown,
    private readonly database: Database,
  ) {}

  head(): Promise<LogHead> {
    return this.log.head();
  }

  /** The reply as JSON, which spares parsing the events. */
  async read({ after, limit, waitMs }: InputOf<'readLog'>['query']): Promise<string> {
    const events = await this.log.readJson(after, limit, waitMs, this.shutdown.signal);
    return `{"items":[${events.join(',')}]}`;
  }

  async synced({ subjects, firstSyncAt }: InputOf<'findSyncedSubjects'>['body']) {
    const baselines = await baselinesOf(this.database.pool, subjects, firstSyncAt);
    return {
      subjects: [...baselines].flatMap(([subject, event]) =>
        event && verbOf(event) !== 'deleted' ? subject : [],
      ),
    };
  }

  async packedContents(hashes: string[]): Promise<Buffer> {
    return packContents(await this.contents.getSome(hashes));
  }

  async announceRestore(caller: Caller): Promise<ReplyOf<'announceOwnRestore'>> {
    const { name } = this.service;
    const event: NewEvent = {
      type: 'stowage.log.restored.v1',
      subject: 'log',
      partitionKey: 'log',
      data: { log: name },
    };
    const { position } = await this.commands
      .begin(caller, null)
      .step(() => Promise.resolve({ events: [event], reply: null }));
    return { positions: { [name]: position } };
  }
}
