import {
  isAsInSource,
  type BatchItem,
  type EntryOf,
  type ObjectAddress,
  type SourceIndex,
  type StoredObject,
} from '@stowage/contracts';
import { keyOf, objectSubject } from '@stowage/directory';
import { INCLUDABLE_TYPES } from '@stowage/natural';
import { isDeepStrictEqual } from 'node:util';
import type { JobRun } from '../jobs/job-run';
import type { Source, SourceLibrary } from '../sources/source';
import { StoredLibrary } from '../sources/stored-library';
import type { ChangedInclude } from './order';

/** How one library differs from its source. It names the source's items by their index, to stay small. */
export interface Difference {
  library: SourceLibrary;
  exists: boolean;
  /** As they are to be. */
  steplibs: string[];
  changesSteplibs: boolean;
  /** The items that the storing service has to judge. Undefined stands for all. */
  doubtful?: Set<number>;
  /** For new items that were stored under another name or library. */
  previous: Map<number, ObjectAddress>;
  added: { index: number; name: string; likeness: string }[];
  gone: BatchItem<EntryOf<'object' | 'message'>>[];
  changedIncludes: ChangedInclude[];
  stored: StoredLibrary['size'];
  unchanged: number;
}

export interface Comparing {
  /** The source holds only what has changed. */
  isPartial: boolean;
  /** The source named this library's steplibs last time, so its silence takes them away. */
  hadSteplibs: boolean;
  /** What is deleted if the source lacks it. */
  holds: SourceIndex['holds'];
  /** False if someone else has written the object since it was synced. */
  wasSynced: (object: StoredObject) => boolean;
}

const likenessOf = ({ type, saved, cataloged }: EntryOf<'object'>) =>
  `${type} ${(saved ?? cataloged?.compiled)?.hash}`;

export async function compare(
  run: JobRun,
  source: Source,
  library: SourceLibrary,
  { isPartial, hadSteplibs, holds, wasSynced }: Comparing,
): Promise<Difference> {
  const { exists, ...state } = await run.transport
    .client('objects')
    .call('readLibraryState', { params: { library: library.name } });
  const wanted = isPartial
    ? undefined
    : (library.steplibs ?? (hadSteplibs && !source.mayHideSteplibs(library) ? [] : undefined));
  const steplibs = [...new Set(wanted ?? state.steplibs)].filter((steplib) => steplib !== library.name);
  const stored = isPartial ? undefined : await StoredLibrary.read(run, library.name, { holds });
  const difference: Difference = {
    library,
    exists,
    steplibs,
    changesSteplibs: !isDeepStrictEqual(steplibs, state.steplibs),
    doubtful: stored && exists ? new Set() : undefined,
    previous: new Map(),
    added: [],
    gone: [],
    changedIncludes: [],
    stored: stored?.size ?? { objects: 0, messages: 0 },
    unchanged: 0,
  };
  const noteInclude = (...objects: (Pick<StoredObject, 'name' | 'type'> | undefined)[]) => {
    const object = objects.find((each) => each && INCLUDABLE_TYPES.includes(each.type));
    if (object)
      difference.changedIncludes.push({
        library: library.name,
        name: object.name,
        subject: objectSubject(keyOf({ ...object, library: library.name })),
      });
  };
  if (exists && difference.changesSteplibs)
    difference.changedIncludes.push({ library: library.name, subject: library.name });

  for await (const items of source.itemsOf(library)) {
    for (const item of items) {
      const { entry, index } = item;
      const standing = stored?.take(entry);
      const isSame = standing && entry.kind === 'object' && isAsInSource(standing, { ...item, entry });
      if (isSame && wasSynced(standing)) difference.unchanged++;
      else difference.doubtful?.add(index);
      if (entry.kind !== 'object' || isSame) continue;
      noteInclude(entry, standing);
      if (stored && !standing)
        difference.added.push({ index, name: entry.name, likeness: likenessOf(entry) });
    }
  }
  for (const entry of stored?.absent(source, library) ?? []) {
    difference.gone.push({ index: 0, entry, isGone: true });
    if (entry.kind === 'object') noteInclude(entry);
  }
  return difference;
}

/** Takes an object that is gone and a new one with the same bytes for one, where no other could be meant. */
export function pairRenames(differences: Difference[]): void {
  const gone = new Map<string, BatchItem<EntryOf<'object'>>[]>();
  for (const item of differences.flatMap((each) => each.gone)) {
    if (item.entry.kind !== 'object') continue;
    const likeness = likenessOf(item.entry);
    if (!gone.has(likeness)) gone.set(likeness, []);
    gone.get(likeness)!.push(item as BatchItem<EntryOf<'object'>>);
  }
  for (const { library, added, previous } of differences) {
    for (const { index, name, likeness } of added.splice(0)) {
      const free = (gone.get(likeness) ?? []).filter(({ to }) => !to);
      const [match] =
        [
          free.filter(({ entry }) => entry.name === name),
          free.filter(({ entry }) => entry.library === library.name),
          free,
        ].find(({ length }) => length === 1) ?? [];
      if (!match) continue;
      match.to = { library: library.name, name };
      previous.set(index, { library: match.entry.library, name: match.entry.name });
    }
  }
}
