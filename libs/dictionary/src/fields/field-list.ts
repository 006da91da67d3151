import type { DictionaryObject, ReportRow } from '@stowage/contracts';
import {
  choice,
  inRange,
  isYes,
  neededId,
  rowOf,
  upper,
  type Maintenance,
  type MaintenanceFunction,
  type Outcome,
} from '../call';
import { editable, putEntered, withGiven } from '../maintenance/content';
import { editedList } from '../maintenance/lists';
import { ensureObjects, purgeAll } from '../maintenance/moving';
import { SQL_FILE_TYPES } from '../metamodel/attributes';
import { invalid, notFound } from '../problems';
import type { Dictionary } from '../store/dictionary';
import { childKeys } from '../store/links';
import { compareText, definedOnly, idsOf, textOf, withAttributes, withChildren } from '../store/values';
import { placeField } from './place-field';
import { pulledDown } from './standards';
import {
  flattened,
  freeShortNames,
  isGroup,
  lengthText,
  levelOf,
  structureFaults,
  treeOf,
} from './structure';

export const FIELD_LIST_KEYWORDS = ['FROM', 'FIELDS', 'ADA', 'READA', 'NULL', 'CHECK'];

export function fieldRow(field: DictionaryObject): ReportRow {
  const { type, format, descriptor, suppression, 'short-name': short } = field.attributes;
  return rowOf(field, {
    flags: field.state && '?',
    facts: definedOnly({
      level: levelOf(field),
      type,
      'short-name': short,
      format,
      length: lengthText(field),
      suppression,
      descriptor,
    }),
  });
}

export const moveField: MaintenanceFunction = (call) => {
  const field = editable(call);
  const after = upper(call, 'POSITION') === '*' ? '*' : neededId(call, 'POSITION');
  placeField(call.dictionary, call.dictionary.get({ type: 'FI', id: field.file! }), field.id, after);
};

/** Shows the fields from one on, and gives each the attributes that the command names. */
export const browseFields: MaintenanceFunction = (call) => {
  const { dictionary } = call;
  const file = editable(call, { type: 'FI', id: neededId(call, 'FILE') });
  const [fields, id] = [dictionary.children(file, 'EL'), upper(call, 'ID')];
  const rest = fields
    .slice(id ? fields.indexOf(dictionary.get({ type: 'EL', id, file: file.id })) : 0)
    .filter(({ state }) => !state);
  const warnings = rest.flatMap((field) => putEntered(dictionary, withGiven(call, field)));
  return { rows: rest.map((field) => fieldRow(dictionary.get(field))), warnings };
};

export function editFieldList(call: Maintenance, given: DictionaryObject): Outcome {
  const { dictionary } = call;
  const before = given.children.EL ?? [];
  const listed = editedList(call, before);
  purgeAll(
    dictionary,
    childKeys(given, 'EL').filter(({ id }) => !listed.includes(id)),
  );
  const file = dictionary.put(
    withChildren(dictionary.get(given), 'EL', [...listed, ...pullFields(call, given, listed)]),
  );
  ensureObjects(dictionary, childKeys(file, 'EL'));
  if (isYes(call, 'READA') || isYes(call, 'ADA')) assignShortNames(dictionary, file, isYes(call, 'READA'));
  const suppression = SQL_FILE_TYPES.includes(textOf(file, 'type')) ? 'U' : 'N';
  for (const field of isYes(call, 'NULL') ? dictionary.children(file, 'EL') : [])
    if (!field.state && !field.attributes.suppression && !isGroup(field))
      dictionary.put(withAttributes(field, { suppression }));

  const order = choice(call, 'SORT', ['ID', 'ADA']);
  const fields = dictionary.children(file, 'EL');
  const faults = order || isYes(call, 'CHECK') ? structureFaults(fields) : [];
  if (order && faults[0])
    throw invalid(`The fields cannot be sorted until CHECK passes. ${faults[0].id}: ${faults[0].fault}`);
  const sortKey = (field: DictionaryObject) => (order === 'ADA' ? textOf(field, 'short-name') : field.id);
  const ordered = order
    ? flattened(treeOf(fields).sort((one, other) => compareText(sortKey(one.field), sortKey(other.field))))
    : fields;
  dictionary.put(
    withChildren(
      file,
      'EL',
      ordered.map(({ id }) => id),
    ),
  );
  const rows = ordered.map((field) => ({
    ...fieldRow(field),
    remark: faults.find(({ id }) => id === field.id)?.fault,
  }));
  return { rows, isNumbered: true, hasFindings: faults.length > 0 };
}

/** From a standard file, or from a userview's master. */
function pullFields(call: Maintenance, file: DictionaryObject, listed: string[]): string[] {
  const [from, ranges] = [upper(call, 'FROM'), idsOf(call.parameters.FIELDS)];
  if (!from && ranges.length > 0) throw invalid('FIELDS goes with FROM');
  if (!from) return [];
  const fields = call.dictionary
    .children(editable(call, { type: 'FI', id: from }), 'EL')
    .filter(({ state }) => !state);
  const idle = ranges.find((range) => !fields.some(({ id }) => inRange(range)(id)));
  if (idle) throw notFound(`FILE ${from} has no field ${idle}`);
  return fields
    .filter(
      ({ id }) => !listed.includes(id) && (ranges.length === 0 || ranges.some((range) => inRange(range)(id))),
    )
    .map((field) => call.dictionary.put(pulledDown(call.dictionary, field, file)).id);
}

function assignShortNames(dictionary: Dictionary, file: DictionaryObject, reassigns: boolean): void {
  if (reassigns && file.attributes.master)
    throw invalid('READA: a userview takes its short names from its master');
  const fields = dictionary.children(file, 'EL').filter(({ state }) => !state);
  const free = freeShortNames(reassigns ? [] : fields.map((field) => textOf(field, 'short-name')));
  for (const field of fields.filter(({ attributes }) => reassigns || !attributes['short-name'])) {
    const name = free.next().value;
    if (!name) throw invalid(`FILE ${file.id} has more fields than there are short names`);
    dictionary.put(withAttributes(field, { 'short-name': name }));
  }
}
