import { entryName, keyOfRow, type DictionaryObject } from '@stowage/contracts';
import { neededId, type Maintenance, type MaintenanceFunction } from '../call';
import { editable } from '../maintenance/content';
import { appendChildren, follow, purgeAll } from '../maintenance/moving';
import { claim, copyOf } from '../maintenance/standard';
import { STANDARD_FILE } from '../metamodel/attributes';
import { invalid } from '../problems';
import type { Dictionary } from '../store/dictionary';
import { isSame, textOf, withAttributes, withChildren } from '../store/values';

/** With the list of verifications, what a coupled field takes from its standard. */
export const STANDARD_ATTRIBUTES = [
  'format',
  'length',
  'decimals',
  'header1',
  'header2',
  'header3',
  'edit-mask',
];
const VERIFICATIONS = 'VE';
const PARTS = [...STANDARD_ATTRIBUTES, VERIFICATIONS];

const partOf = (field: DictionaryObject, part: string) =>
  part === VERIFICATIONS ? (field.children.VE ?? []) : field.attributes[part];
const couplingTo = ({ id, file }: DictionaryObject) => ({ 'standard-file': file, 'standard-field': id });
const UNCOUPLED = { 'standard-file': undefined, 'standard-field': undefined, 'non-standard': undefined };

export const isStandardFile = (file?: DictionaryObject) => textOf(file, 'type') === STANDARD_FILE;
export const isNonStandard = (field: DictionaryObject) => field.attributes['non-standard'] === 'Y';
export const standardSignature = (field: DictionaryObject) =>
  JSON.stringify([field.id, ...PARTS.map((part) => partOf(field, part))]);

export const coupledFields = (dictionary: Dictionary, standard: DictionaryObject) =>
  dictionary
    .referrers(standard)
    .filter(({ type, attributes }) => type === 'EL' && attributes['standard-field'] === standard.id);

export const userviewsOf = (dictionary: Dictionary, id: string) =>
  dictionary
    .referrers({ type: 'FI', id })
    .filter(({ type, attributes }) => type === 'FI' && attributes.master === id);

/** A userview's field and its master's are one by their short name; without one, by ID. */
export const arePaired = (one: DictionaryObject, other: DictionaryObject) =>
  one.attributes['short-name'] && other.attributes['short-name']
    ? one.attributes['short-name'] === other.attributes['short-name']
    : one.id === other.id;

export function masterFieldOf(dictionary: Dictionary, field: DictionaryObject): DictionaryObject | undefined {
  const master = dictionary.find({
    type: 'FI',
    id: textOf(dictionary.find({ type: 'FI', id: field.file! }), 'master'),
  });
  return master && dictionary.children(master, 'EL').find((other) => arePaired(field, other));
}

export const viewFieldsOf = (dictionary: Dictionary, field: DictionaryObject) =>
  userviewsOf(dictionary, field.file!).flatMap((view) =>
    dictionary.children(view, 'EL').filter((other) => arePaired(field, other)),
  );

function withPartsOf(source: DictionaryObject, parts: string[], field: DictionaryObject): DictionaryObject {
  const attributes = parts
    .filter((part) => part !== VERIFICATIONS)
    .map((part) => [part, source.attributes[part]] as const);
  const changed = withAttributes(field, Object.fromEntries(attributes));
  return parts.includes(VERIFICATIONS) ? withChildren(changed, 'VE', source.children.VE ?? []) : changed;
}

/** Carries what a draft changes from standard fields to master fields to userviews. */
export function ripple(dictionary: Dictionary): void {
  const flow = (source: DictionaryObject, parts: string[], passed: string[]) => {
    for (const field of [...coupledFields(dictionary, source), ...viewFieldsOf(dictionary, source)]) {
      if (field.state || isNonStandard(field) || passed.includes(field.file!)) continue;
      flow(dictionary.put(withPartsOf(source, parts, field)), parts, [...passed, field.file!]);
    }
  };
  for (const { before, after } of dictionary.changes()) {
    if (after?.type !== 'EL' || !before) continue;
    const parts = PARTS.filter((part) => !isSame(partOf(before, part), partOf(after, part)));
    if (parts.length > 0) flow(after, parts, [after.file!]);
    // A userview finds its master's field by the short name, so it follows that too.
    const short = after.attributes['short-name'];
    for (const field of short === before.attributes['short-name']
      ? []
      : viewFieldsOf(dictionary.base!, before))
      if (dictionary.find(field))
        dictionary.put(withAttributes(dictionary.get(field), { 'short-name': short }));
  }
}

export function pulledDown(
  dictionary: Dictionary,
  field: DictionaryObject,
  file: DictionaryObject,
): DictionaryObject {
  const copy = copyOf(field, { ...field, file: file.id });
  if (file.attributes.master === field.file) return withAttributes(copy, UNCOUPLED);
  if (!isStandardFile(dictionary.find({ type: 'FI', id: field.file! })))
    throw invalid(`FROM: ${field.file} is neither a standard file nor the master of ${file.id}`);
  return withAttributes(copy, couplingTo(field));
}

function standardFile(call: Maintenance, keyword: string): DictionaryObject {
  const file = editable(call, { type: 'FI', id: neededId(call, keyword) });
  if (!isStandardFile(file)) throw invalid(`FILE ${file.id} is no standard file (type ${STANDARD_FILE})`);
  return file;
}

const standardField = (call: Maintenance, file: string, id: string) =>
  editable(call, { type: 'EL', file: standardFile(call, file).id, id: neededId(call, id) });

export const pushFile: MaintenanceFunction = (call) => {
  const { dictionary } = call;
  const [file, standard] = [editable(call), standardFile(call, 'STANDARD')];
  const uncoupled = dictionary
    .children(file, 'EL')
    .filter(({ state, attributes }) => !state && !attributes['standard-field']);
  for (const field of uncoupled) {
    const key = { ...keyOfRow(field), file: standard.id };
    const reference =
      dictionary.findReal(key) ??
      dictionary.put(withAttributes(copyOf(field, key), { 'short-name': undefined }));
    dictionary.put(withAttributes(field, couplingTo(reference)));
  }
  appendChildren(
    dictionary,
    standard,
    'EL',
    uncoupled.map(({ id }) => id),
  );
};

export const forceFile: MaintenanceFunction = (call) => {
  const { dictionary } = call;
  for (const standard of dictionary.children(standardFile(call, 'ID'), 'EL'))
    for (const field of coupledFields(dictionary, standard))
      if (!isNonStandard(field)) dictionary.put(withPartsOf(standard, PARTS, field));
};

export const shiftField: MaintenanceFunction = (call) => {
  const { dictionary } = call;
  const [field, target] = [standardField(call, 'FILE', 'ID'), standardFile(call, 'TO-FILE')];
  const moved = { ...field, file: target.id };
  claim(dictionary, moved);
  const source = dictionary.get({ type: 'FI', id: field.file! });
  dictionary.put(
    withChildren(
      source,
      'EL',
      source.children.EL!.filter((id) => id !== field.id),
    ),
  );
  follow(dictionary, [field], new Map([[entryName(field), keyOfRow(moved)]]));
  purgeAll(dictionary, [field]);
  appendChildren(dictionary, target, 'EL', [dictionary.put(moved).id]);
};

export const reassignField: MaintenanceFunction = (call) => {
  const [from, to] = [standardField(call, 'FILE', 'ID'), standardField(call, 'TO-FILE', 'TO-ID')];
  for (const field of coupledFields(call.dictionary, from))
    call.dictionary.put(withAttributes(field, couplingTo(to)));
};
