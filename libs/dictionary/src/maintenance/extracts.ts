import { entryName, keyOfRow, type DictionaryKey, type DictionaryObject } from '@stowage/contracts';
import {
  choice,
  isYes,
  rowOf,
  subjectOf,
  type Maintenance,
  type MaintenanceFunction,
  type Outcome,
} from '../call';
import { invalid, notFound } from '../problems';
import { keyNamed } from '../store/dictionary';
import { blank, itemsOf } from '../store/values';
import { editable } from './content';
import { LINK_MARKS } from './link';
import { givenIds } from './lists';

/** Each item is `TYPE ID`, or `EL FILE ID`. */
function givenObjects({ dictionary, parameters }: Maintenance, keyword: string): DictionaryObject[] {
  return itemsOf(parameters[keyword]?.toUpperCase()).map((item) => {
    const [word = '', ...ids] = item.split(/[\s,]+/);
    const model = Object.values(dictionary.model).find(
      ({ code, word: long, alias, role }) => role === 'documentation' && [code, long, alias].includes(word),
    );
    if (!model || ids.length !== (model.code === 'EL' ? 2 : 1))
      throw invalid(
        `${keyword}: "${item}": expected a type and an ID, as in (PR INV-PRINT,EL INVOICE DUE-DATE)`,
      );
    return dictionary.get(keyNamed(`${model.code} ${ids.join()}`));
  });
}

function withEntries(
  call: Maintenance,
  extract: DictionaryObject,
  added: DictionaryKey[],
  isListed: boolean,
): Outcome {
  const kept = isYes(call, 'DROP-OBJECTS') ? [] : (extract.entries ?? []);
  const entries = [...new Map([...kept, ...added].map((key) => [entryName(key), keyOfRow(key)])).values()];
  call.dictionary.put({ ...extract, entries });
  const marked = (key: DictionaryKey) => {
    const state = call.dictionary.find(key)?.state;
    return rowOf(key, { flags: state && LINK_MARKS[state] });
  };
  return {
    notes: [`Objects in EXTRACT ${extract.id}: ${entries.length}`],
    rows: isYes(call, 'LIST-OBJECTS', isListed) ? entries.map(marked) : [],
    isNumbered: true,
  };
}

const startedExtract = (call: Maintenance) =>
  call.dictionary.find(subjectOf(call)) ? editable(call) : blank(subjectOf(call));

export const editExtract: MaintenanceFunction = (call) => {
  const extract = editable(call);
  const held = new Set(extract.entries?.map(entryName));
  const removed = new Set(givenObjects(call, 'REMOVE').map(entryName));
  const absent = [...removed].find((name) => !held.has(name));
  if (absent) throw notFound(`REMOVE: ${absent} is not in the extract`);
  const entries = extract.entries?.filter((key) => !removed.has(entryName(key)));
  return withEntries(call, { ...extract, entries }, givenObjects(call, 'ADD'), true);
};

export const buildExtract: MaintenanceFunction = (call) =>
  withEntries(
    call,
    startedExtract(call),
    (call.hits ?? []).filter((key) => call.dictionary.find(key)),
    false,
  );

export const operateExtract: MaintenanceFunction = (call) => {
  const operation = choice(call, 'OPERATION', ['UNION', 'INTERSECTION', 'DIFFERENCE']);
  const [first, ...others] = givenIds(call, 'EXTRACTS').map(
    (id) => call.dictionary.get({ type: 'ET', id }).entries ?? [],
  );
  if (!operation || !first || others.length === 0)
    throw invalid(
      'OPERATE needs OPERATION=UNION, INTERSECTION or DIFFERENCE, and two or more EXTRACTS=(A,B)',
    );
  const sets = others.map((entries) => new Set(entries.map(entryName)));
  const outcome =
    operation === 'UNION'
      ? [first, ...others].flat()
      : first.filter((key) =>
          sets.every((set) => set.has(entryName(key)) === (operation === 'INTERSECTION')),
        );
  return withEntries(call, startedExtract(call), outcome, false);
};

export const editKeywordObjects: MaintenanceFunction = (call) => {
  const { dictionary } = call;
  const keyword = editable(call);
  for (const [parameter, bears] of [
    ['REMOVE', false],
    ['ADD', true],
  ] as const) {
    for (const key of givenObjects(call, parameter)) {
      const object = editable(call, key);
      if (!bears && !object.keywords?.includes(keyword.id))
        throw notFound(`REMOVE: ${entryName(key)} does not have the keyword`);
      const keywords = object.keywords ?? [];
      dictionary.put({
        ...object,
        keywords: bears ? [...keywords, keyword.id] : keywords.filter((id) => id !== keyword.id),
      });
    }
  }
  return {
    rows: dictionary
      .referrers(keyword)
      .filter(({ keywords }) => keywords?.includes(keyword.id))
      .map((key) => rowOf(key)),
    isNumbered: true,
  };
};
