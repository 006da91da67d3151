import { Injectable } from '@nestjs/common';
import { messageName, type LoadRow, type MessageManifest } from '@stowage/contracts';
import { causedBy, ContentStore, EventLog, type Db, type NewEvent } from '@stowage/event-store';
import {
  loadApplied,
  loader,
  lockDetail,
  PAC_LOCKED,
  Transport,
  UserExits,
  type BatchLoader,
  type Refusal,
  type Staged,
} from '@stowage/platform';
import { firstLocked } from '../range/other-services';
import type { Find } from '../range/verdict';
import {
  MessageEntity,
  MessageFileEntity,
  messageFileEvent,
  messageSubject,
  toMessage,
} from '../state/messages';
import { decideLoadMessage } from './decide-load';

/** Stores one of an import's message files. */
@Injectable()
export class ImportLoader implements BatchLoader {
  constructor(
    private readonly log: EventLog,
    private readonly contents: ContentStore,

    private readonly transport: Transport,
    private readonly exits: UserExits,
  ) {}

  async prepare(staged: Staged) {
    const { library, replace, manifest, dryRun } = staged.data;
    const { path, language, original, messages } = await this.transport.jsonOf<MessageManifest>(
      'transfer',
      manifest,
    );
    await this.contents.putAll([...(await this.transport.contentsOf('transfer', [original.hash])).values()]);

    const refusals = await this.refusalsOf(
      staged,
      messages.map(({ number }) => messageName({ number, language })),
    );

    return async (transaction: Db) => {
      await this.log.commit(transaction, causedBy(staged), async (db) => {
        const stored = new Map(
          (await db.findBy(MessageEntity, { library })).map((row) => [messageSubject(row), toMessage(row)]),
        );
        const find: Find = (key) => stored.get(messageSubject(key));
        const events: NewEvent[] = [];
        const rows = messages.map((text, index): LoadRow => {
          const { event, ...outcome } = decideLoadMessage(
            { library, language, ...text },
            find,
            replace,
            refusals[index],
          );
          if (event) events.push(event);
          return {
            kind: 'message',
            path,
            library,
            name: `${text.number} (language ${language})`,
            ...outcome,
          };
        });

        const kept = await db.findOneBy(MessageFileEntity, { library, language });
        const differs = kept?.hash !== original.hash || kept.encoding !== original.encoding;
        const isAdmitted = messages.length > 0 && !refusals.some(Boolean);
        if (isAdmitted && (!kept || (replace && differs)))
          events.push(messageFileEvent('imported', { library, language, ...original }));
        return {
          events: [...(dryRun ? [] : events), await loadApplied(this.contents, staged, rows)],
          readPartitions: [library],
          reply: null,
        };
      });
    };
  }

  private async refusalsOf(staged: Staged, names: string[]): Promise<(Refusal | undefined)[]> {
    const { library } = staged.data;
    const caller = await loader(this.transport, staged);
    if (!caller.access.allows('import', library, 'message'))
      return names.map(() => ({ status: 'Not Allowed', detail: 'your profiles do not let you import it' }));
    if (await firstLocked(this.transport, [library]))
      return names.map(() => ({ status: PAC_LOCKED, detail: lockDetail(library) }));
    return this.exits.askEach(
      'beforeObject',
      caller,
      names.map((name) => ({ function: 'IMPORT', library, name, type: 'message' })),
    );
  }
}
