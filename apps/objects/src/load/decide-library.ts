import {
  isLibraryEvent,
  KEPT,
  NOT_ALLOWED,
  rowOf,
  verbOf,
  type BatchItem,
  type BatchRow,
  type EntryOf,
  type StowageEvent,
} from '@stowage/contracts';
import type { Library } from '@stowage/directory';
import { sideOf, type Refusal } from '@stowage/platform';
import { isDeepStrictEqual } from 'node:util';
import { cleanSteplibs, libraryEvent } from '../libraries/library-events';
import { lockRefusal } from './decide-item';
import { NOTHING, type Applied, type Loading } from './loading';

/** Creates the library of an import or a sync, and gives it the source's steplibs. Only a sync takes them away. */
export function decideLibrary(
  { index, entry }: BatchItem<EntryOf<'library'>>,
  existing: Library | undefined,
  baseline: StowageEvent | undefined,
  loading: Loading,
): Applied {
  const { library, access, rules, sync } = loading;
  const steplibs = cleanSteplibs(library, entry.steplibs);
  if (!access.allows('import', library)) return NOTHING;
  const synced =
    baseline && isLibraryEvent(baseline) && verbOf(baseline) !== 'removed' ? baseline.data.steplibs : [];
  const side = existing ? sideOf(synced, existing.steplibs, steplibs) : 'source';
  const row = (status: string, more?: Partial<BatchRow>): BatchRow[] => [
    {
      ...rowOf(index, { ...entry, steplibs }, status),
      ...(sync && { change: existing ? 'changed' : 'added', side }),
      ...more,
    },
  ];
  const refusedRow = ({ status, detail }: Refusal) => row(status, { rejected: true, reason: detail });
  const hidden = steplibs.find((steplib) => !access.allows('read', steplib));
  const unreadable =
    hidden === undefined ? undefined : { status: NOT_ALLOWED, detail: `you may not read ${hidden}` };

  if (!existing) {
    const events = [libraryEvent('created', { name: library, steplibs: unreadable ? [] : steplibs })];
    return {
      events,
      rows: unreadable ? refusedRow(unreadable) : sync && steplibs.length > 0 ? row('Loaded') : [],
    };
  }
  if (isDeepStrictEqual(steplibs, existing.steplibs) || (steplibs.length === 0 && !sync)) return NOTHING;
  if (existing.steplibs.length > 0 && rules.replace === 'none')
    return {
      events: [],
      rows: row('Skipped', {
        reason: `the library keeps ${existing.steplibs.join(', ')} unless replacing is asked for`,
      }),
    };

  const refusal =
    (sync && !sync.force && side !== 'source'
      ? { status: KEPT, detail: `they were set to ${existing.steplibs.join(', ') || 'none'} in Stowage` }
      : undefined) ??
    unreadable ??
    lockRefusal(loading) ??
    (access.allows('configure', library, 'all')
      ? undefined
      : { status: NOT_ALLOWED, detail: 'you may not configure the library' });
  if (refusal) return { events: [], rows: refusedRow(refusal) };
  return { events: [libraryEvent('changed', { ...existing, steplibs })], rows: row('Replaced') };
}
