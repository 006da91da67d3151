import { MAX_ITEMS_PER_PART, type SourceIndex, type SourceItem } from '@stowage/contracts';
import { sourceIdentity } from '../text/source';
import { sha256 } from '../work-files/packed';
import type { ImportedFile, ImportedMessageFile, ImportedObject, ImportPlan } from './plan';
import { printable } from './report';

const BYTES_PER_GROUP = 4 * 1024 * 1024;

/** Contents by their hash. Those of sources may be stored already; the others describe them. */
export interface ContentGroup {
  contents: Map<string, Uint8Array>;
  areSources: boolean;
}

/**
 * Hands a plan to `send` a few megabytes at a time: the sources, the parts that list them, and last the index.
 * Gives the hash of the index. An entry's user and time are empty where its file does not say.
 */
export async function packPlan(
  plan: ImportPlan,
  send: (group: ContentGroup) => Promise<void>,
  onProgress?: (done: number, total: number) => void,
): Promise<string> {
  const [sources, lists] = [new Outbox(send, true), new Outbox(send, false)];
  const libraries = new Map(
    plan.libraries.map((library) => [
      library.name,
      { ...library, parts: [] as string[], open: [] as SourceItem[] },
    ]),
  );
  const close = (library: { parts: string[]; open: SourceItem[] }) => {
    if (library.open.length > 0)
      library.parts.push(lists.add(Buffer.from(JSON.stringify(library.open.splice(0)))));
  };
  let last: Parameters<typeof close>[0] | undefined;
  const list = (item: SourceItem) => {
    const library = libraries.get(item.entry.library)!;
    // A work file can go back and forth among hundreds of libraries, each of which would hold a part open.
    if (last && last !== library && last.open.length >= MAX_ITEMS_PER_PART / 10) close(last);
    last = library;
    if (library.open.push(item) === MAX_ITEMS_PER_PART) close(library);
  };

  for (const [index, object] of plan.objects.entries()) {
    list(objectItem(object, sources));
    if (sources.isFull || lists.isFull) {
      await Promise.all([sources.flush(), lists.isFull && lists.flush()]);
      onProgress?.(index + 1, plan.objects.length);
    }
  }
  for (const file of plan.messageFiles) {
    messageItems(file, lists).forEach(list);
    if (lists.isFull) await lists.flush();
  }
  for (const library of libraries.values()) {
    close(library);
    if (lists.isFull) await lists.flush();
  }
  const described = [...libraries.values()].map(({ name, steplibs, parts }) => ({ name, steplibs, parts }));
  const index = lists.add(Buffer.from(JSON.stringify(indexOf(plan, described))));
  await Promise.all([sources.flush(), lists.flush()]);
  return index;
}

class Outbox {
  private contents = new Map<string, Uint8Array>();
  private bytes = 0;

  constructor(
    private readonly send: (group: ContentGroup) => Promise<void>,
    private readonly areSources: boolean,
  ) {}

  get isFull(): boolean {
    return this.bytes >= BYTES_PER_GROUP || this.contents.size >= MAX_ITEMS_PER_PART / 2;
  }

  add(content: Uint8Array): string {
    const hash = sha256(content);
    this.contents.set(hash, content);
    this.bytes += content.length;
    return hash;
  }

  async flush(): Promise<void> {
    const { contents, areSources } = this;
    [this.contents, this.bytes] = [new Map<string, Uint8Array>(), 0];
    if (contents.size > 0) await this.send({ contents, areSources });
  }
}

function objectItem(object: ImportedObject, sources: Outbox): SourceItem {
  const { path, library, name, type, source, compiled, mode, naturalVersion } = object;
  const stamp = { user: printable(object.user ?? '').slice(0, 64), at: object.savedAt ?? '' };
  const stored = ({ file }: ImportedFile, bytes: Uint8Array) => ({
    hash: sources.add(bytes),
    size: bytes.length,
    file,
  });
  // Each reading of `bytes` may go to the disk.
  const bytes = source?.bytes;
  const saved = source && {
    ...stored(source, bytes!),
    encoding: source.encoding,
    mode,
    ...sourceIdentity(bytes!, type, source.encoding),
    ...stamp,
    naturalVersion,
  };
  const cataloged = compiled && {
    source: null,
    compiled: stored(compiled, compiled.bytes),
    hasXref: false,
    ...stamp,
  };
  return {
    path,
    entry: { kind: 'object', library, name, type, saved: saved ?? null, cataloged: cataloged ?? null },
    encodingGuessed: source?.guessed || undefined,
  };
}

function messageItems(
  { path, library, language, file, bytes, encoding, messages }: ImportedMessageFile,
  lists: Outbox,
): SourceItem[] {
  const items = messages.map((text): SourceItem => ({
    path,
    entry: { kind: 'message', library, language, ...text },
  }));
  if (items.length > 0 && file !== undefined && bytes && encoding)
    items.push({
      path,
      entry: { kind: 'message-file', library, language, file, encoding, hash: lists.add(bytes) },
    });
  return items;
}

function indexOf(plan: ImportPlan, libraries: SourceIndex['libraries']): SourceIndex {
  const { guessedEncodings, notes, leftOut, isWhole, holds } = plan;
  return {
    findings: {
      libraries: libraries.map(({ name }) => name),
      guessedEncodings,
      notes,
      rows: leftOut.map(({ path, status, cause }) => ({ kind: 'file', path, status, cause })),
    },
    libraries,
    isWhole,
    holds,
    unread: leftOut.flatMap(({ path, status, library, name, language }) =>
      status === 'rejected' || (name ?? language) !== undefined ? { path, library, name, language } : [],
    ),
  };
}
