import { verbOf, type StowageEvent, type SyncRow } from '@stowage/contracts';
import { eventsOfSubjects, type Db } from '@stowage/event-store';
import { isDeepStrictEqual } from 'node:util';

/**
 * Of one subject's events, the one that holds its state as last synced. Until a library's first sync, that is whatever
 * was last imported or loaded. An undo takes it back too.
 */
export function baselineOf(events: StowageEvent[], firstSyncAt?: string): StowageEvent | undefined {
  const before = new Map<string, StowageEvent | undefined>();
  let baseline: StowageEvent | undefined;
  for (const event of events) {
    const { commandid, undoes, syncsource, cause, time } = event;
    if (!before.has(commandid)) before.set(commandid, baseline);
    // A sync's cataloging only analyses what is there, whoever wrote it.
    const isSynced = syncsource !== undefined && verbOf(event) !== 'cataloged';
    const isEarlyLoad =
      syncsource === undefined &&
      cause.startsWith('/stowage/transfer#') &&
      (!firstSyncAt || time < firstSyncAt);
    if (undoes && before.has(undoes)) baseline = before.get(undoes);
    else if (isSynced || isEarlyLoad) baseline = event;
  }
  return baseline;
}

export async function baselinesOf(
  db: Db,
  subjects: string[],
  firstSyncAt?: string,
): Promise<Map<string, StowageEvent | undefined>> {
  const bySubject = new Map(subjects.map((subject) => [subject, [] as StowageEvent[]]));
  for (const event of await eventsOfSubjects(db, subjects)) bySubject.get(event.subject)!.push(event);
  return new Map([...bySubject].map(([subject, events]) => [subject, baselineOf(events, firstSyncAt)]));
}

/** Which side has changed since the last sync. Undefined stands for what does not exist. */
export function sideOf<State>(baseline: State, stored: State, source: State): SyncRow['side'] {
  if (isDeepStrictEqual(stored, baseline)) return 'source';
  return isDeepStrictEqual(source, baseline) ? 'stowage' : 'both';
}

export function keptBecause(baseline: unknown, stored: unknown): string {
  return `it was ${stored === undefined ? 'deleted' : baseline === undefined ? 'added' : 'changed'} in Stowage`;
}
