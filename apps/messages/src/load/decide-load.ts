import {
  isMessageEvent,
  KEPT,
  messageText,
  NOT_ALLOWED,
  partsOf,
  UNCHANGED,
  verbOf,
  type Access,
  type BatchItem,
  type BatchRow,
  type EntryManifest,
  type EntryOf,
  type Message,
  type StowageEvent,
} from '@stowage/contracts';
import { keptBecause, lockDetail, PAC_LOCKED, sideOf, type Refusal } from '@stowage/platform';
import { decideCopy, decideDelete } from '../copy/decide-copy';
import { holdsSystemMessages } from '../range/system-rules';
import { accepted, rejected, type Text, type Verdict } from '../range/verdict';

export type MessageItem = BatchItem<EntryOf<'message'>>;

/** What holds for a whole batch. */
export interface Loading extends Pick<EntryManifest, 'rules' | 'removes' | 'isImport' | 'sync'> {
  access: Access;
  isLocked: boolean;
}

export interface Standing {
  existing?: Message;
  byExit?: Refusal;
  /** The event of its last sync. */
  baseline?: StowageEvent;
}

export type Loaded = Verdict & Pick<BatchRow, 'change' | 'side'>;

const textsOf = (message?: { short?: string; long?: string }) =>
  message && JSON.stringify([message.short, message.long || null]);

/** Stores or deletes one message of a load, an import or a sync, or says why not. */
export function decideLoad(item: MessageItem, standing: Standing, loading: Loading): Loaded {
  const { entry } = item;
  const { existing, byExit } = standing;
  const parts = partsOf(entry) as Text[];
  const removes = loading.removes || item.isGone === true;
  const forbidden =
    rightsRefusal(entry, removes, loading) ?? (loading.isImport && !removes ? textFault(entry) : undefined);
  const blocked = loading.isLocked ? { status: PAC_LOCKED, detail: lockDetail(entry.library) } : byExit;
  if (loading.sync) return decideSync(item, standing, loading.sync.force, forbidden, blocked);
  if (forbidden) return rejected(entry, parts, forbidden);
  // A file without a long text leaves the stored one alone.
  if (loading.isImport && existing && parts.every((text) => entry[text] === existing[text]))
    return accepted(entry, parts, UNCHANGED, []);
  if (blocked) return rejected(entry, parts, blocked);

  const texts = parts.length === 2 ? 'all' : parts[0]!;
  if (removes) return decideDelete(existing, texts) ?? rejected(entry, parts, { status: 'Not Found' });
  // Messages have no date, so none is known to be older.
  const replace = loading.rules.replace === 'all' || loading.rules.replace === 'not-newer';
  const { library, number, language } = entry;
  const verdict = decideCopy(
    { ...entry, short: entry.short ?? '' },
    { library, number, language },
    existing,
    { status: 'Loaded', texts, keepOriginal: true, replace },
  )!;
  const isInTheWay = loading.isImport && verdict.outcome.status === 'Not Replaced';
  return isInTheWay
    ? rejected(entry, parts, { status: 'Not Replaced', detail: 'the stored text differs' })
    : verdict;
}

/** Makes a message equal to the source, unless it was changed in Stowage since its last sync. */
function decideSync(
  { entry, isGone }: MessageItem,
  { existing, baseline }: Standing,
  force: boolean,
  forbidden?: Refusal,
  blocked?: Refusal,
): Loaded {
  const { library, number, language, short = '', long } = entry;
  const parts = partsOf(entry) as Text[];
  const after = isGone ? undefined : { library, number, language, short, long: long || undefined };
  const wasSynced = baseline && isMessageEvent(baseline) && verbOf(baseline) !== 'deleted';
  const [synced, stored, wanted] = [wasSynced ? baseline.data : undefined, existing, after].map(textsOf);
  const write = { before: existing, after };
  // Where both sides have made the same change, an event says so. Else the source's next change would count as a conflict.
  if (stored === wanted)
    return accepted(
      entry,
      parts,
      UNCHANGED,
      !after || stored === synced || (forbidden ?? blocked) ? [] : [write],
    );

  const facts = {
    change: !after ? 'deleted' : existing ? 'changed' : 'added',
    side: sideOf(synced, stored, wanted),
  } as const;
  const refusal =
    forbidden ??
    (facts.side === 'source' || force ? blocked : { status: KEPT, detail: keptBecause(synced, stored) });
  const status = { deleted: 'Deleted', changed: 'Replaced', added: 'Loaded' }[facts.change];
  return {
    ...(refusal ? rejected(entry, parts, refusal) : accepted(entry, parts, status, [write])),
    ...facts,
  };
}

function rightsRefusal(
  { library }: EntryOf<'message'>,
  removes: boolean,
  { access }: Loading,
): Refusal | undefined {
  const right = removes ? 'delete' : 'import';
  if (!access.allows(right, library, 'message'))
    return { status: NOT_ALLOWED, detail: `you lack the right "${right}"` };
  return removes && holdsSystemMessages(library)
    ? { status: NOT_ALLOWED, detail: 'system messages cannot be deleted' }
    : undefined;
}

function textFault(entry: EntryOf<'message'>): Refusal | undefined {
  const [fault] = messageText.safeParse(entry).error?.issues ?? [];
  if (fault) return { status: 'Text Error', detail: `${fault.path.join('.')}: ${fault.message}` };
  const isGarbled = `${entry.short}${entry.long}`.includes('\uFFFD');
  return isGarbled
    ? { status: 'Text Error', detail: "it holds bytes that are not of the file's encoding" }
    : undefined;
}
