import {
  givesWay,
  rejectedRow,
  rowOf,
  type EntryOf,
  type Form,
  type ObjectAddress,
  type ObjectState,
} from '@stowage/contracts';
import { selectedForms } from '@stowage/directory';
import { canBeCataloged, ownsXrefData } from '@stowage/natural';
import type { Refusal } from '@stowage/platform';
import { decideDelete } from '../delete/decide-delete';
import { decideStore } from '../storing/decide-store';
import { catalogedForm, FORMS, onlyForms } from '../storing/forms';
import { objectEvent } from '../storing/object-events';
import { NOT_DOCUMENTED, xrefRefusal } from '../storing/xref-refusal';
import type { Applied, Loading } from './loading';

type Entry = EntryOf<'object'>;

/** The entry as it would be stored: stowed, or with the XRef data that the rules let it keep. */
export function incomingOf(
  { library, name, type, saved, cataloged, xref }: Entry,
  { rules, stowing }: Pick<Loading, 'rules' | 'stowing'>,
): ObjectState {
  const state = { library, name, type, saved, cataloged };
  if (stowing && saved && canBeCataloged(type)) {
    return {
      ...state,
      cataloged: {
        ...catalogedForm(state, saved, saved, stowing.writesXref),
        compiled: cataloged?.compiled,
        naturalVersion: saved.naturalVersion,
      },
    };
  }
  const hasXref = xref !== undefined && ownsXrefData(type) && rules.xref !== 'N' && rules.xref !== 'DOC';
  return { ...state, cataloged: cataloged && { ...cataloged, hasXref } };
}

/** Each form is judged alone, and those that pass are stored in one event. */
export function decideEntry(
  index: number,
  entry: Entry,
  incoming: ObjectState,
  existing: ObjectState | undefined,
  loading: Loading,
  previous?: ObjectAddress,
): Applied {
  const { rules, stowing, externalNames, isImport } = loading;
  const isRetyped = existing && existing.type !== incoming.type;
  const keeps = (form: Form) => {
    const standing = isRetyped
      ? selectedForms(existing, 'all').map((each) => existing[each]!)
      : [existing?.[form] ?? []].flat();
    return standing.some(({ at }) => !givesWay(rules.replace, at, incoming[form]!.at));
  };
  // What has no XRef data where that is demanded is not loaded at all.
  const xrefStatus = stowing
    ? undefined
    : xrefRefusal(incoming, { xref: rules.xref, documented: loading.documented });
  const refusalOf = (form: Form): Refusal | undefined => {
    if (xrefStatus) return { status: xrefStatus };
    if (keeps(form) || (stowing && incoming.saved && keeps('saved'))) return { status: 'Not Replaced' };
    if (form === 'saved') return undefined;
    if (incoming.saved && stowing?.admits(incoming) === false) return NOT_DOCUMENTED;
    return isImport ? undefined : externalNames.clashOf(incoming);
  };

  const refusals = new Map(selectedForms(incoming, 'all').map((form) => [form, refusalOf(form)]));
  const forms = [...refusals.keys()].filter((form) => !refusals.get(form));
  const carried = (some: Form[]) => (stowing && some.includes('saved') ? (['saved'] as Form[]) : some);
  const rows = [...new Set([...refusals.values()].map((refusal) => refusal?.status))].flatMap((status) => {
    const own = [...refusals.keys()].filter((form) => refusals.get(form)?.status === status);
    return status ? rejectedRow(index, entry, status, refusals.get(own[0]!)!.detail, carried(own)) : [];
  });
  if (forms.length === 0) return { events: [], rows };

  const stored = decideStore(onlyForms(incoming, forms), existing);
  externalNames.note(stored.state);
  const xref =
    !stowing && forms.includes('cataloged') && incoming.cataloged!.hasXref ? entry.xref : undefined;
  return {
    events: [objectEvent(isImport ? 'imported' : 'loaded', stored.state, stored.forms, { xref, previous })],
    rows: [rowOf(index, entry, stored.replaces ? 'Replaced' : 'Loaded', { parts: carried(forms) }), ...rows],
  };
}

export function decideRemoval(index: number, entry: Entry, existing: ObjectState | undefined): Applied {
  const forms = FORMS.filter((form) => entry[form] && existing?.[form] && existing.type === entry.type);
  if (!existing || forms.length === 0) return { events: [], rows: [rejectedRow(index, entry, 'Not Found')] };
  return {
    events: decideDelete(existing, forms, 'deleted').events,
    rows: [rowOf(index, entry, 'Deleted', { parts: forms })],
  };
}
