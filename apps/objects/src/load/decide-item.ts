import { NOT_ALLOWED, rejectedRow, rowOf, UNCHANGED, type ObjectState, type Right } from '@stowage/contracts';
import { selectedForms } from '@stowage/directory';
import { OBJECT_TYPES } from '@stowage/natural';
import { lockDetail, PAC_LOCKED, type Refusal } from '@stowage/platform';
import { decideEntry } from './decide-entry';
import type { Applied, Loading, ObjectItem } from './loading';

export interface Standing {
  existing?: ObjectState;
  /** The two sources differ only in line ends, numbers, padding or encoding. */
  isSameText?: boolean;
  byExit?: Refusal;
}

export function rightsRefusal(
  { entry }: ObjectItem,
  existing: ObjectState | undefined,
  { access, library }: Loading,
  right: Right,
): Refusal | undefined {
  const isAllowed = [entry.type, existing?.type ?? entry.type].every((type) =>
    access.allows(right, library, type),
  );
  return isAllowed
    ? undefined
    : { status: NOT_ALLOWED, detail: `you lack the right "${right}" for its type` };
}

export const lockRefusal = ({ isLocked, library }: Loading): Refusal | undefined =>
  isLocked ? { status: PAC_LOCKED, detail: lockDetail(library) } : undefined;

export const refused = ({ index, entry }: ObjectItem, { status, detail }: Refusal): Applied => ({
  events: [],
  rows: [rejectedRow(index, entry, status, detail)],
});

export const unchanged = ({ index, entry }: ObjectItem): Applied => ({
  events: [],
  rows: [rowOf(index, entry, UNCHANGED)],
});

/** Stores one object of a load, an import or a sync, or says why not. */
export function decideItem(
  item: ObjectItem,
  incoming: ObjectState,
  standing: Standing,
  loading: Loading,
): Applied {
  const { existing, byExit } = standing;
  const withoutRight = rightsRefusal(item, existing, loading, 'import');
  if (withoutRight) return refused(item, withoutRight);

  const difference = existing && loading.isImport ? differenceOf(item, standing, loading) : undefined;
  if (existing && loading.isImport && !loading.sync && !difference) return unchanged(item);

  const refusal = lockRefusal(loading) ?? byExit;
  if (refusal) return refused(item, refusal);
  const { events, rows } = decideEntry(
    item.index,
    item.entry,
    keepingCompiled(incoming, existing, loading),
    existing,
    loading,
    item.previous,
  );
  return {
    events,
    rows: rows.map((row) => (row.status === 'Not Replaced' ? { ...row, reason: difference } : row)),
  };
}

/** An import's rows also name the file, and the forms that the object has in the source. */
export function withSourceFacts(
  { events, rows }: Applied,
  { path }: ObjectItem,
  incoming: ObjectState,
): Applied {
  return { events, rows: rows.map((row) => ({ ...row, path, forms: selectedForms(incoming, 'all') })) };
}

/** A compiled file stays for as long as its source is the same, unless a sync finds it gone. */
function keepingCompiled(
  incoming: ObjectState,
  existing: ObjectState | undefined,
  { sync, stowing }: Loading,
): ObjectState {
  const { cataloged } = incoming;
  const isSameSource = cataloged?.source && cataloged.source.hash === existing?.cataloged?.source?.hash;
  if (sync || !stowing || !isSameSource) return incoming;
  return {
    ...incoming,
    cataloged: { ...cataloged, compiled: cataloged.compiled ?? existing.cataloged!.compiled },
  };
}

function differenceOf(
  { entry, encodingGuessed }: ObjectItem,
  { existing, isSameText }: Standing,
  { rules }: Loading,
): string | undefined {
  const [{ type, saved, cataloged }, stored] = [entry, existing!];
  if (stored.type !== type) return `a ${OBJECT_TYPES[stored.type].name} has that name`;
  const compiled = cataloged?.compiled;
  if (saved && saved.hash !== stored.saved?.hash && !(isSameText && rules.replace === 'none'))
    return 'the stored source differs';
  if (compiled && compiled.hash !== stored.cataloged?.compiled?.hash) return 'the cataloged form differs';
  if (
    saved &&
    saved.hash === stored.saved?.hash &&
    !encodingGuessed &&
    saved.encoding !== stored.saved.encoding
  )
    return `the same bytes are stored as ${stored.saved.encoding}`;
  // Or an export would write it at its old place too. A loose file has no place in its library.
  if (rules.replace !== 'none' && saved?.file?.includes('/') && saved.file !== stored.saved?.file)
    return 'its file was moved';
  return undefined;
}
