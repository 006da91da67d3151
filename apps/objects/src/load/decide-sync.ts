import {
  contentsOfObject,
  isAsInSource,
  isObjectEvent,
  KEPT,
  rowOf,
  type BatchRow,
  type ObjectState,
  type StowageEvent,
} from '@stowage/contracts';
import { selectedForms } from '@stowage/directory';
import { keptBecause, sideOf } from '@stowage/platform';
import { catalogedForm, FORMS, withoutForms, type Stamp } from '../storing/forms';
import { objectEvent } from '../storing/object-events';
import { decideItem, lockRefusal, refused, rightsRefusal, unchanged, type Standing } from './decide-item';
import { NOTHING, type Applied, type Loading, type ObjectItem } from './loading';

/** Makes one object equal to the source, unless it was changed in Stowage since `baseline`, its last sync. */
export function decideSync(
  item: ObjectItem,
  incoming: ObjectState,
  standing: Standing,
  baseline: StowageEvent | undefined,
  loading: Loading,
): Applied {
  const { existing } = standing;
  const synced = contentsOfObject(baseline && isObjectEvent(baseline) ? baseline.data : undefined);
  const [stored, wanted] = [contentsOfObject(existing), item.isGone ? undefined : contentsOfObject(incoming)];
  const hasSameContents = stored === wanted;
  const withoutRight = rightsRefusal(item, existing, loading, item.isGone ? 'delete' : 'import');
  const store = () => storeWhole(item, incoming, standing, loading);

  if (item.isGone && !existing) return NOTHING;
  if (
    existing &&
    !item.isGone &&
    isAsInSource(existing, item) &&
    !lacksCataloging(existing, incoming, loading)
  ) {
    // Both sides have made the same change. The event says so, or the source's next change would count as a conflict.
    const events = stored === synced ? [] : store().events;
    return { ...unchanged(item), events };
  }

  const facts = {
    change: changeOf(item, existing),
    side: sideOf(synced, stored, wanted),
    previous: item.previous,
  };
  const isKept = facts.side !== 'source' && !hasSameContents && !loading.sync!.force;
  const refusal =
    withoutRight ?? (isKept ? { status: KEPT, detail: keptBecause(synced, stored) } : undefined);
  const { events, rows } = refusal
    ? refused(item, refusal)
    : item.isGone
      ? remove(item, existing!, loading)
      : store();
  return { events, rows: rows.map((row) => ({ ...row, ...facts })) };
}

/** Catalogs the pinned source again, so that it is analysed with what it now includes. */
export function decideAnalysis(
  { index }: ObjectItem,
  existing: ObjectState | undefined,
  stamp: Stamp,
  loading: Loading,
): Applied {
  const { source, hasXref, naturalVersion } = existing?.cataloged ?? {};
  if (!existing || !source || !hasXref || !loading.stowing?.writesXref) return NOTHING;
  const item: ObjectItem = { index, entry: { ...existing, kind: 'object' } };
  const facts = { change: 'analysed', side: 'source' } as const;
  const refusal = rightsRefusal(item, existing, loading, 'import') ?? lockRefusal(loading);
  if (refusal) return { events: [], rows: refused(item, refusal).rows.map((row) => ({ ...row, ...facts })) };
  // The saved form lacks an external name that came from copycode, which may now define another.
  const externalName =
    source.hash === existing.saved?.hash ? existing.saved.externalName : source.externalName;
  const cataloged = { ...catalogedForm(existing, { ...source, externalName }, stamp, true), naturalVersion };
  return {
    events: [objectEvent('cataloged', { ...existing, cataloged }, ['cataloged'])],
    rows: [{ ...rowOf(item.index, item.entry, 'Cataloged'), ...facts }],
  };
}

function lacksCataloging(existing: ObjectState, incoming: ObjectState, { stowing }: Loading): boolean {
  const pinned = incoming.cataloged?.source?.hash;
  return (
    pinned !== undefined && pinned !== existing.cataloged?.source?.hash && stowing?.admits(incoming) === true
  );
}

function changeOf(
  { entry, isGone, previous }: ObjectItem,
  existing: ObjectState | undefined,
): BatchRow['change'] {
  if (isGone) return 'deleted';
  if (!existing) return !previous ? 'added' : previous.name === entry.name ? 'moved' : 'renamed';
  const isMoved =
    existing.saved?.file !== entry.saved?.file && contentsOfObject(existing) === contentsOfObject(entry);
  return isMoved ? 'moved' : 'changed';
}

/** Unlike a load, it also takes away a source that only its compiled file has outlived. */
function storeWhole(item: ObjectItem, incoming: ObjectState, standing: Standing, loading: Loading): Applied {
  const { events, rows } = decideItem(item, incoming, standing, loading);
  if (events.length === 0 || incoming.saved || !standing.existing?.saved) return { events, rows };
  return { events: [objectEvent('imported', incoming, FORMS)], rows };
}

function remove(item: ObjectItem, existing: ObjectState, loading: Loading): Applied {
  const locked = lockRefusal(loading);
  if (locked) return refused(item, locked);
  return {
    events: [
      objectEvent('deleted', withoutForms(existing, FORMS), selectedForms(existing, 'all'), { to: item.to }),
    ],
    rows: [rowOf(item.index, item.entry, 'Deleted')],
  };
}
