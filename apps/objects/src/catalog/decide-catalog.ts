import type { Form, ObjectState, SourceFile } from '@stowage/contracts';
import { canBeCataloged } from '@stowage/natural';
import { accepted, rejected, type Verdict } from '../range/verdict';
import { catalogedForm, savedForm, type Stamp } from '../storing/forms';
import { objectEvent } from '../storing/object-events';
import { NOT_DOCUMENTED } from '../storing/xref-refusal';
import type { XrefRule } from './xref-rules';

const FUNCTIONS = {
  saved: { status: 'Saved', forms: ['saved'] },
  cataloged: { status: 'Cataloged', forms: ['cataloged'] },
  stowed: { status: 'Stowed', forms: ['saved', 'cataloged'] },
} satisfies Record<string, { status: string; forms: Form[] }>;

export type CatalogVerb = keyof typeof FUNCTIONS;

/** Writes a source as the forms that the function covers and the type can have. */
export function writeForms(
  object: ObjectState,
  source: SourceFile,
  verb: CatalogVerb,
  stamp: Stamp,
  { writesXref }: XrefRule,
) {
  const forms: Form[] = FUNCTIONS[verb].forms.filter(
    (form) => form === 'saved' || canBeCataloged(object.type),
  );
  const state = {
    ...object,
    saved: forms.includes('saved') ? savedForm(source, stamp) : object.saved,
    cataloged: forms.includes('cataloged')
      ? catalogedForm(object, source, stamp, writesXref)
      : object.cataloged,
  };
  return { state, forms, event: objectEvent(verb, state, forms, writesXref ? {} : { keepsXref: true }) };
}

/** SAVE, CATALOG or STOW of what is stored. Without a saved form, the pinned source serves. */
export function decideCatalog(
  object: ObjectState,
  verb: CatalogVerb,
  stamp: Stamp,
  rule: XrefRule,
  namedAlone: boolean,
): Verdict | undefined {
  if (verb === 'cataloged' && !canBeCataloged(object.type)) {
    return namedAlone
      ? rejected(object, ['saved'], 'Not Allowed', 'this type is never cataloged')
      : undefined;
  }
  const source = object.saved ?? object.cataloged?.source;
  if (!source) return rejected(object, ['cataloged'], 'Not Found', 'there is no source');
  if (!rule.admits(object))
    return rejected(object, ['cataloged'], NOT_DOCUMENTED.status, NOT_DOCUMENTED.detail);
  const { forms, event } = writeForms(object, source, verb, stamp, rule);
  return accepted(object, forms, FUNCTIONS[verb].status, [event]);
}
