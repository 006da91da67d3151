import {
  messageName,
  type EntryOf,
  type Message,
  type SourceItem,
  type StoredObject,
} from '@stowage/contracts';
import { isOtherType, namespaceOf } from '@stowage/natural';
import type { JobRun } from '../jobs/job-run';
import type { Source, SourceLibrary } from './source';

type Entry = EntryOf<'object' | 'message'>;

const keyOf = (entry: Pick<StoredObject, 'type' | 'name'> | Pick<Message, 'number' | 'language'>) =>
  'type' in entry ? `${namespaceOf(entry.type)} ${entry.name}` : messageName(entry);

/** What a library holds, to be ticked off against a source. */
export class StoredLibrary {
  /** Before any was ticked off. */
  readonly size: { objects: number; messages: number };

  private constructor(
    private readonly objects: Map<string, StoredObject>,
    private readonly messages: Map<string, Message>,
  ) {
    this.size = { objects: objects.size, messages: messages.size };
  }

  /** As far as the job's caller may read it, and such a source could carry it. */
  static async read(
    run: JobRun,
    library: string,
    { holds }: Pick<Source['index'], 'holds'>,
  ): Promise<StoredLibrary> {
    const [params, { access }] = [{ library }, run.caller];
    const [objects, messages] = await Promise.all([
      access.allows('read', library) ? run.client('objects').all('readDirectory', { params }) : [],
      holds.messages && access.allows('read', library, 'message')
        ? run.client('messages').all('listMessages', { params, query: { limit: 10_000 } })
        : [],
    ]);
    const carried = objects.filter(({ type }) => !isOtherType(type) && (type !== '9' || holds.resources));
    return new StoredLibrary(
      new Map(carried.map((each) => [keyOf(each), each])),
      new Map(messages.map((each) => [keyOf(each), each])),
    );
  }

  /** Ticks an entry off, and gives the object that stands in its place. */
  take(entry: SourceItem['entry']): StoredObject | undefined {
    if (entry.kind === 'message-file') return undefined;
    const key = keyOf(entry);
    const object = this.objects.get(key);
    (entry.kind === 'object' ? this.objects : this.messages).delete(key);
    return object;
  }

  /** What was not ticked off, unless the source has a file for it that could not be taken. */
  absent({ index }: Source, library: Pick<SourceLibrary, 'given'>): Entry[] {
    const unread = index.unread.filter((file) => (file.library ?? library.given) === library.given);
    const [names, languages] = [
      new Set(unread.map(({ name }) => name)),
      new Set(unread.map(({ language }) => language)),
    ];
    // A file that cannot be read may not tell its object's name, as a DDM's is in its text.
    const isUnread = (file?: string) =>
      file !== undefined && unread.some(({ path }) => path === file || path.endsWith(`/${file}`));
    return [
      ...[...this.objects.values()]
        .filter(
          ({ name, saved, cataloged }) =>
            !names.has(name) && !isUnread(saved?.file) && !isUnread(cataloged?.compiled?.file),
        )
        .map(({ library, name, type, saved, cataloged }): Entry => ({
          kind: 'object',
          library,
          name,
          type,
          saved,
          cataloged,
        })),
      ...[...this.messages.values()]
        .filter(({ language }) => !languages.has(language))
        .map((message): Entry => ({ kind: 'message', ...message })),
    ];
  }
}
