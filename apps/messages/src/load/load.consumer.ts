import { Injectable } from '@nestjs/common';
import {
  messageName,
  narrow,
  rowOf,
  type BatchItem,
  type BatchRow,
  type EntryOf,
  type MessageFileEntry,
} from '@stowage/contracts';
import { ContentStore, EventLog, type Db, type NewEvent } from '@stowage/event-store';
import { splitLibrary } from '@stowage/natural';
import {
  baselinesOf,
  LoadConsumer,
  Transport,
  UserExits,
  type DecideBatch,
  type Refusal,
  type StagedBatch,
} from '@stowage/platform';
import { decideBatch } from '../range/decide-batch';
import { firstLocked } from '../range/other-services';
import {
  MessageEntity,
  MessageFileEntity,
  messageFileEvent,
  messageSubject,
  toMessage,
} from '../state/messages';
import { decideLoad, type Loaded, type Loading, type MessageItem } from './decide-load';

/** Stores the messages of loads, imports and syncs. */
@Injectable()
export class MessageLoadConsumer extends LoadConsumer {
  protected readonly steps: StagedBatch['event']['data']['step'][] = ['messages', 'message-entries'];

  constructor(log: EventLog, contents: ContentStore, transport: Transport, exits: UserExits) {
    super(log, contents, transport, exits);
  }

  protected async prepareBatch(batch: StagedBatch): Promise<DecideBatch> {
    const { library, manifest, caller } = batch;
    const instruction = manifest.items.find(({ entry }) => entry.kind === 'delete-messages');
    const given = manifest.items.filter((item): item is MessageItem => item.entry.kind === 'message');
    const files = manifest.items.flatMap(({ entry }) => (entry.kind === 'message-file' ? entry : []));
    await this.takeContents(
      batch,
      files.map(({ hash }) => hash),
    );
    const loading: Loading = {
      ...manifest,
      removes: manifest.removes || instruction !== undefined,
      access: caller.access,
      isLocked: Boolean(await firstLocked(this.transport, [library])),
    };
    const mayImport = !loading.isLocked && caller.access.allows('import', library, 'message');
    const byExit = await this.askExit(
      batch,
      manifest.isImport && mayImport ? given.filter(({ isGone }) => !isGone) : [],
    );

    return async (db) => {
      const items = instruction ? await instructed(db, instruction) : given;
      const baselines =
        manifest.sync &&
        (await baselinesOf(
          db,
          items.map(({ entry }) => messageSubject(entry)),
          manifest.sync.firstSyncAt,
        ));
      const verdicts: Loaded[] = [];
      const { events, reply } = await decideBatch(
        db,
        items.map((item) => ({ item, key: item.entry })),
        {
          decide({ item, key }, find) {
            const standing = {
              existing: find(key),
              byExit: byExit.get(item),
              baseline: baselines?.get(messageSubject(key)),
            };
            verdicts.push(decideLoad(item, standing, loading));
            return verdicts.at(-1);
          },
        },
      );
      const rows = reply.outcomes.map(({ status, rejected, detail, texts }, at): BatchRow => {
        const [{ index, entry, path }, { change, side }] = [items[at]!, verdicts[at]!];
        return {
          ...rowOf(index, entry, status, { rejected, reason: detail, parts: texts }),
          path,
          change,
          side,
        };
      });
      if (instruction && rows.length === 0)
        rows.push(
          rowOf(instruction.index, instruction.entry as EntryOf<'delete-messages'>, 'Nothing Deleted'),
        );
      const keepsFiles = mayImport && ![...byExit.values()].some(Boolean);
      return {
        events: [
          ...events,
          ...(keepsFiles ? await fileEvents(db, files, manifest.rules.replace === 'all') : []),
        ],
        rows,
      };
    };
  }

  private async askExit(
    { caller, library }: StagedBatch,
    items: MessageItem[],
  ): Promise<Map<MessageItem, Refusal | undefined>> {
    const facts = items.map(({ entry }) => ({
      function: 'IMPORT',
      library,
      name: messageName(entry),
      type: 'message',
    }));
    const refusals = await this.exits.askEach('beforeObject', caller, facts);
    return new Map(items.map((item, index) => [item, refusals[index]]));
  }
}

async function fileEvents(db: Db, files: MessageFileEntry[], replace: boolean): Promise<NewEvent[]> {
  const events: NewEvent[] = [];
  for (const { library, language, file, hash, encoding } of files) {
    const kept = await db.findOneBy(MessageFileEntity, { library, language });
    const differs = kept?.hash !== hash || kept.encoding !== encoding || kept.file !== file;
    if (!kept || (replace && differs))
      events.push(messageFileEvent('imported', { library, language, file, encoding, hash }));
  }
  return events;
}

/** The stored messages that a delete instruction means, as far as the load's own selection takes them. */
async function instructed(db: Db, { index, entry, within = [] }: BatchItem): Promise<MessageItem[]> {
  const { library, from, to, languages, texts } = entry as EntryOf<'delete-messages'>;
  const { name } = splitLibrary(library);
  const rows = await db.find(MessageEntity, {
    where: { library },
    order: { number: 'ASC', language: 'ASC' },
  });
  return rows.flatMap((row) => {
    const meant = narrow<EntryOf<'message'>>({ ...toMessage(row), kind: 'message', library: name }, [
      { library: name, from, to, languages, texts },
    ]);
    const taken = meant && narrow(meant.entry, within);
    return taken ? { index, entry: { ...taken.entry, library } } : [];
  });
}
