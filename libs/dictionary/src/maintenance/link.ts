import type { DictionaryObject, ReportRow } from '@stowage/contracts';
import { choice, rowOf, upper, type Maintenance, type MaintenanceFunction } from '../call';
import { syncList } from '../documenting/sync';
import { editFieldList } from '../fields/field-list';
import { invalid } from '../problems';
import type { Dictionary } from '../store/dictionary';
import { childKeys } from '../store/links';
import { itemsOf, numberOf, unpacked, withChildren } from '../store/values';
import { editable } from './content';
import { editedList, givenIds } from './lists';
import { ensureObjects } from './moving';

export const LINK_MARKS = { dummy: '?', placeholder: '§' };

export function linkRows(dictionary: Dictionary, parent: DictionaryObject, type: string): ReportRow[] {
  return childKeys(parent, type).map((key) => {
    const state = dictionary.find(key)?.state;
    return rowOf(key, { flags: state && LINK_MARKS[state], facts: parent.links?.[`${type} ${key.id}`] });
  });
}

export const link: MaintenanceFunction = (call) => {
  const { dictionary, part: type = '' } = call;
  const parent = editable(call);
  if (type === 'EL') return editFieldList(call, parent);
  if (upper(call, 'SYNC')) return syncList(call, parent, type);
  if (parent.type === 'VM' && upper(call, 'REMOVE'))
    throw invalid('RENAME DATABASE with VM= moves a database');
  const linked = withLinkAttributes(
    call,
    withChildren(parent, type, editedList(call, parent.children[type] ?? [])),
    type,
  );
  const dummies = call.dictionary === call.main ? ensureObjects(dictionary, childKeys(linked, type)) : [];
  const changed = dictionary.put(withChildren(linked, type, sorted(call, linked, type)));
  return {
    notes: dummies.map((key) => `${dictionary.describe(key)} is not documented, and was added as a dummy.`),
    rows: linkRows(dictionary, changed, type),
    isNumbered: true,
  };
};

/** WITH gives attributes to the links that ADD or FOR names. */
function withLinkAttributes(call: Maintenance, parent: DictionaryObject, type: string): DictionaryObject {
  const [added, others] = [givenIds(call, 'ADD'), givenIds(call, 'FOR')];
  const pairs = itemsOf(call.parameters.WITH);
  if (pairs.some((pair) => !pair.includes('='))) throw invalid("WITH: expected pairs such as ('USAGE=R')");
  const values = Object.fromEntries(
    Object.entries(unpacked(pairs)).map(([name, value]) => [name.toLowerCase(), value]),
  );
  const stranger = others.find((id) => !parent.children[type]?.includes(id));
  if (stranger) throw invalid(`FOR: ${stranger} is not in the list`);
  if (pairs.length > 0 ? added.length + others.length === 0 : others.length > 0)
    throw invalid('WITH goes with ADD or FOR, and FOR with WITH');
  const models = call.dictionary.typeModel(parent.type).children[type]?.attributes ?? {};
  const lacking = Object.keys(models).find(
    (name) => models[name]!.required && added.length > 0 && !values[name],
  );
  if (lacking) throw invalid(`WITH: ${lacking.toUpperCase()} is required`);
  const changed = [...added, ...others].map(
    (id) => [`${type} ${id}`, { ...parent.links?.[`${type} ${id}`], ...values }] as const,
  );
  return { ...parent, links: { ...parent.links, ...Object.fromEntries(changed) } };
}

function sorted(call: Maintenance, parent: DictionaryObject, type: string): string[] {
  const ids = parent.children[type] ?? [];
  const order = choice(call, 'SORT', parent.type === 'DA' && type === 'FI' ? ['ID', 'LOG', 'PHY'] : ['ID']);
  if (order && type === 'VE')
    throw invalid('Verifications apply in the order of their list, which is not sorted');
  if (!order || order === 'ID') return order ? ids.toSorted() : ids;
  const numberFor = (id: string) =>
    Number(
      (order === 'PHY' && parent.links?.[`FI ${id}`]?.['physical-fnr']) ||
        (numberOf(call.dictionary.find({ type, id }), 'fnr') ?? Number.MAX_SAFE_INTEGER),
    );
  return ids.toSorted((one, other) => numberFor(one) - numberFor(other));
}
