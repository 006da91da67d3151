import { Access, type Form, type LoadRow, type ObjectManifest, type ObjectState } from '@stowage/contracts';
import type { Library } from '@stowage/directory';
import type { NewEvent } from '@stowage/event-store';
import { canBeCataloged, OBJECT_TYPES } from '@stowage/natural';
import { lockDetail, PAC_LOCKED, type Refusal } from '@stowage/platform';
import { isDeepStrictEqual } from 'node:util';
import type { XrefRule } from '../catalog/xref-rules';
import { cleanSteplibs, libraryEvent } from '../libraries/library-events';
import { decideStore } from '../storing/decide-store';
import { catalogedForm, FORMS, type Stamp } from '../storing/forms';
import { objectEvent } from '../storing/object-events';
import { NOT_DOCUMENTED } from '../storing/xref-refusal';

export type LoadItem = ObjectManifest['objects'][number];

export interface Load {
  library: string;
  replace: boolean;
  stamp: Stamp;
  rule: XrefRule;
  access: Access;
  isLocked: boolean;
}

export interface Loaded {
  events: NewEvent[];
  rows: LoadRow[];
}

export function decideLoadLibrary(
  load: Load,
  given: string[] | undefined,
  existing: Library | undefined,
): Loaded {
  const { library } = load;
  const steplibs = cleanSteplibs(library, given ?? []);
  if (!load.access.allows('import', library)) return { events: [], rows: [] };
  const hidden = steplibs.find((steplib) => !load.access.allows('read', steplib));
  const row = { kind: 'steplibs', library, name: steplibs.join(', ') } as const;
  const refusal = (cause: string): LoadRow[] => [{ ...row, status: 'rejected', cause }];
  const unreadable = hidden ? refusal(`Not Allowed: you may not read ${hidden}`) : [];
  if (!existing)
    return {
      events: [libraryEvent('created', { name: library, steplibs: hidden ? [] : steplibs })],
      rows: unreadable,
    };
  if (steplibs.length === 0 || isDeepStrictEqual(steplibs, existing.steplibs))
    return { events: [], rows: [] };

  if (existing.steplibs.length > 0 && !load.replace) {
    const cause = `the library keeps ${existing.steplibs.join(', ')} unless replacing is asked for`;
    return { events: [], rows: [{ ...row, status: 'skipped', cause }] };
  }
  if (hidden) return { events: [], rows: unreadable };
  if (load.isLocked) return { events: [], rows: refusal(`${PAC_LOCKED}: ${lockDetail(library)}`) };
  if (!load.access.allows('configure', library, 'all'))
    return { events: [], rows: refusal('Not Allowed: you may not configure the library') };
  return {
    events: [libraryEvent('changed', { ...existing, steplibs })],
    rows: [{ ...row, status: 'replaced' }],
  };
}

/** Stores and catalogs an object, in one event. */
export function decideLoadObject(
  load: Load,
  item: LoadItem,
  existing: ObjectState | undefined,
  byExit?: Refusal,
): Loaded {
  const { path, name, type, compiled } = item;
  const saved = item.saved ? { ...item.saved, terminal: load.stamp.terminal } : null;
  const row = {
    kind: type === '9' ? 'resource' : 'object',
    path,
    library: load.library,
    name,
    type,
    forms: FORMS.filter((form) =>
      form === 'saved' ? saved : (compiled ?? (saved && !item.savedOnly && canBeCataloged(type))),
    ),
  } as const;
  const refuse = (status: string, detail?: string): Loaded => ({
    events: [],
    rows: [{ ...row, status: 'rejected', cause: detail ? `${status}: ${detail}` : status }],
  });
  if (![type, existing?.type ?? type].every((each) => load.access.allows('import', load.library, each))) {
    return refuse('Not Allowed', 'your profiles do not let you import it');
  }
  const difference = existing && differenceOf(item, existing);
  if (existing && !difference) return { events: [], rows: [{ ...row, status: 'unchanged' }] };
  if (existing && !load.replace) return refuse('Not Replaced', difference);
  if (load.isLocked) return refuse(PAC_LOCKED, lockDetail(load.library));
  if (byExit) return refuse(byExit.status, byExit.detail);

  const cataloged = saved
    ? null
    : { source: null, compiled, hasXref: false, ...load.stamp, user: item.user ?? load.stamp.user };
  const stored = decideStore({ library: load.library, name, type, saved, cataloged }, existing);
  const pinned = pin(load, item, stored.state);
  const forms: Form[] = pinned.state ? ['saved', 'cataloged'] : stored.forms;
  return {
    events: [objectEvent('imported', pinned.state ?? stored.state, forms)],
    rows: [{ ...row, status: existing ? 'replaced' : 'imported' }, ...pinned.rows],
  };
}

/** The object with its source cataloged, if it can be. As with STOW, both forms get one stamp. */
function pin({ rule }: Load, item: LoadItem, object: ObjectState): { state?: ObjectState; rows: LoadRow[] } {
  if (!item.saved || item.savedOnly || !object.saved || !canBeCataloged(object.type)) return { rows: [] };
  if (!rule.admits(object)) {
    const cause = `${object.name} is saved, but not cataloged: ${NOT_DOCUMENTED.detail}`;
    return { rows: [{ kind: 'file', status: 'rejected', path: item.path, cause }] };
  }
  const pinned = catalogedForm(object, object.saved, object.saved, rule.writesXref);
  const { naturalVersion } = object.saved;
  return {
    state: {
      ...object,
      cataloged: { ...pinned, compiled: item.compiled ?? pinned.compiled, naturalVersion },
    },
    rows: [],
  };
}

function differenceOf(
  { type, saved, compiled, encodingGuessed }: LoadItem,
  existing: ObjectState,
): string | undefined {
  if (existing.type !== type) return `a ${OBJECT_TYPES[existing.type].name} has that name`;
  if (saved && saved.hash !== existing.saved?.hash) return 'the stored source differs';
  if (compiled && compiled.hash !== existing.cataloged?.compiled?.hash) return 'the cataloged form differs';
  if (saved && !encodingGuessed && saved.encoding !== existing.saved?.encoding) {
    return `the same bytes are stored as ${existing.saved?.encoding}`;
  }
  return undefined;
}
