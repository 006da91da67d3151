import type { DictionaryObject } from '@stowage/contracts';
import { inRange, isExact, upper, wholeNumber, type Call } from '../call';
import { entriesOf } from '../store/pointers';
import { listOf, textOf } from '../store/values';
import { restrictionsOf } from './restrictions';

const ATTRIBUTE_CRITERIA: Record<string, string> = {
  NAME: 'name',
  TYPE: 'type',
  EXTERNAL: 'external-name',
  MEM: 'member',
  LIB: 'library',
  STATUS: 'status',
  FORMAT: 'format',
};

type Test = (object: DictionaryObject) => boolean;

export const synonymsOf = (field: DictionaryObject) =>
  new Map(listOf(field, 'synonyms').map((item) => item.toUpperCase().split(/:(.*)/, 2) as [string, string]));

/** `ALL` takes any synonym and the name, as no field has a synonym in every language. */
function namesOfField(field: DictionaryObject, language: string | undefined): string[] {
  if (!language) return [field.id];
  return language === 'ALL'
    ? [field.id, ...synonymsOf(field).values()]
    : [synonymsOf(field).get(language) ?? field.id];
}

function typeCriteria(call: Call): Test[] {
  const { dictionary, type } = call;
  const ifGiven = (keyword: string, values: (object: DictionaryObject) => string[]): Test[] => {
    const range = upper(call, keyword);
    const fits = inRange(range);
    return range && range !== '*' ? [(object) => values(object).some(fits)] : [];
  };
  const fileNumber = (keyword: string, name: string): Test[] => {
    const number = wholeNumber(call, keyword, 1, 65_535);
    return number ? [({ attributes }) => attributes[name] === number] : [];
  };
  const files = (object: DictionaryObject) =>
    type === 'VE'
      ? dictionary.parents(object, 'EL').map(({ file }) => file!)
      : [textOf(object, 'file1'), textOf(object, 'file2')];
  return [
    ...Object.entries(ATTRIBUTE_CRITERIA).flatMap(([keyword, name]) =>
      ifGiven(keyword, (object) => [textOf(object, name).toUpperCase()]),
    ),
    ...ifGiven('PARENT', (object) =>
      dictionary.parents(object, dictionary.typeModel(type).parent).map(({ id }) => id),
    ),
    ...ifGiven('ENTRY', entriesOf),
    ...(type === 'PR' ? ifGiven('LANGUAGE', (object) => [textOf(object, 'language')]) : []),
    ...(type === 'EL' ? [] : ifGiven('FILE', files)),
    ...fileNumber('DBNR', 'dbid'),
    ...fileNumber('FNR', 'fnr'),
  ];
}

/** The current objects: by ID, then by the criteria of their type, then by the restrictions. */
export function currentObjects(call: Call, areReal = true): DictionaryObject[] {
  const { dictionary, type } = call;
  const [id, language] = [upper(call, 'ID'), type === 'EL' ? upper(call, 'LANGUAGE') : undefined];
  const [hasId, hasFile] = [inRange(id), inRange(type === 'EL' ? upper(call, 'FILE') : undefined)];
  const tests = [...typeCriteria(call), restrictionsOf(call).allows];
  const candidates =
    isExact(id) && type !== 'EL' ? [dictionary.find({ type, id }) ?? []].flat() : dictionary.all(type);
  return candidates.filter(
    (object) =>
      !object.state === areReal &&
      hasFile(object.file ?? '') &&
      namesOfField(object, language).some(hasId) &&
      (isExact(id) || tests.every((test) => test(object))),
  );
}
