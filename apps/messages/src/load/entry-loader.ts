import { Injectable } from '@nestjs/common';
import { narrow, NOT_ALLOWED, partsOf, rowOf, type EntryManifest, type EntryOf } from '@stowage/contracts';
import { causedBy, ContentStore, EventLog, type Db } from '@stowage/event-store';
import { splitLibrary } from '@stowage/natural';
import {
  loadApplied,
  loader,
  lockDetail,
  PAC_LOCKED,
  Transport,
  type BatchLoader,
  type Refusal,
  type Staged,
} from '@stowage/platform';
import { decideCopy, decideDelete } from '../copy/decide-copy';
import { decideBatch, type Unit } from '../range/decide-batch';
import { firstLocked } from '../range/other-services';
import { holdsSystemMessages } from '../range/system-rules';
import { rejected, type Text } from '../range/verdict';
import { MessageEntity, toMessage } from '../state/messages';

type Item = Unit & { index: number; entry: EntryOf<'message'> };

/** Applies a batch of a work file's messages, or of the Object Handler's deletions. */
@Injectable()
export class EntryLoader implements BatchLoader {
  constructor(
    private readonly log: EventLog,
    private readonly contents: ContentStore,
    private readonly transport: Transport,
  ) {}

  async prepare(staged: Staged) {
    const { library, dryRun } = staged.data;
    const manifest = await this.transport.jsonOf<EntryManifest>('transfer', staged.data.manifest);
    const instruction = manifest.items.find(({ entry }) => entry.kind === 'delete-messages');
    const removes = manifest.removes || instruction !== undefined;
    const refusal = await this.refusalOf(staged, removes);
    // Messages have no date, so none is known to be older.
    const replace = manifest.rules.replace === 'all' || manifest.rules.replace === 'not-newer';

    return async (transaction: Db) => {
      await this.log.commit(transaction, causedBy(staged), async (db) => {
        const items = (instruction ? await instructed(db, instruction) : manifest.items).map(
          ({ index, entry }) => ({ index, entry, key: entry }) as Item,
        );
        const decided: Item[] = [];
        const { events, reply } = await decideBatch(db, items, {
          decide(item, find) {
            const { entry, key } = item;
            const parts = partsOf(entry) as Text[];
            const texts = parts.length === 2 ? 'all' : parts[0]!;
            decided.push(item);
            if (refusal) return rejected(key, parts, refusal);
            if (removes)
              return decideDelete(find(key), texts) ?? rejected(key, parts, { status: 'Not Found' });
            return decideCopy({ ...entry, short: entry.short ?? '' }, key, find(key), {
              status: 'Loaded',
              texts,
              keepOriginal: true,
              replace,
            })!;
          },
        });
        const rows = reply.outcomes.map(({ status, rejected: isRejected, detail, texts }, at) =>
          rowOf(decided[at]!.index, decided[at]!.entry, status, {
            rejected: isRejected,
            reason: detail,
            parts: texts,
          }),
        );
        if (instruction && rows.length === 0)
          rows.push(rowOf(instruction.index, instruction.entry, 'Nothing Deleted'));
        return {
          events: [...(dryRun ? [] : events), await loadApplied(this.contents, staged, rows)],
          readPartitions: [library],
          reply: null,
        };
      });
    };
  }

  private async refusalOf(staged: Staged, removes: boolean): Promise<Refusal | undefined> {
    const [{ library }, right] = [staged.data, removes ? ('delete' as const) : ('import' as const)];
    if (!(await loader(this.transport, staged)).access.allows(right, library, 'message'))
      return { status: NOT_ALLOWED, detail: `you lack the right "${right}"` };
    if (removes && holdsSystemMessages(library))
      return { status: NOT_ALLOWED, detail: 'system messages cannot be deleted' };
    return (await firstLocked(this.transport, [library]))
      ? { status: PAC_LOCKED, detail: lockDetail(library) }
      : undefined;
  }
}

/** The stored messages that a delete instruction means, as far as the load's own selection takes them. */
async function instructed(
  db: Db,
  { index, entry, within = [] }: EntryManifest['items'][number],
): Promise<EntryManifest['items']> {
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
