import type { DictionaryObject } from '@stowage/contracts';
import { externalOf, fileFinder } from '../active/file-names';
import {
  checkedId,
  inRange,
  isExact,
  isYes,
  rowOf,
  upper,
  type Maintenance,
  type MaintenanceFunction,
} from '../call';
import { placeholderProblem } from '../maintenance/content';
import { purgeAll } from '../maintenance/moving';
import { EXTERNAL_TYPES } from '../metamodel/externals';
import { conflict, invalid, needsVendor, notFound } from '../problems';
import { childKeys } from '../store/links';
import { optionsOf } from '../store/settings';
import { blank, listOf, unpacked, withAttributes, withChildren } from '../store/values';
import { asExternal, differenceRows, fieldDifferences, pairingKey } from './compare';
import { uniqueNames, type DescribedFile } from './described';
import { formatOf, readExternal, type Warn } from './formats';
import { connect, givenOptions } from './generate';

type Source = DescribedFile & { library?: string };

/** From the text that was given, or from the DDMs of a library. */
function sourcesOf(call: Maintenance, warn: Warn): Source[] {
  const { type: code, verb, parameters, survey } = call;
  const { word, needs } = EXTERNAL_TYPES[code]!;
  const range = upper(call, 'ID');
  if (parameters.TEXT === undefined) {
    if (needs) throw needsVendor(`Without its SQL text in FROM-PATH, ${verb} ${word}`, needs);
    if (!survey) throw invalid(`${verb} ${word} needs the text: FROM-PATH, FROM-MEMBER or TEXT`);
    if (survey.ddms.length === 0)
      throw notFound(`Library ${upper(call, 'LIBRARY') ?? call.library} has no DDM ${range ?? ''}`.trimEnd());
    return survey.ddms.map(({ library, name, text }) => ({
      ...readExternal(code, text, name, warn)[0]!,
      id: name,
      library,
    }));
  }
  const files = readExternal(code, parameters.TEXT, isExact(range) ? range : '', warn);
  const named = files.filter(({ id }) => inRange(range)(id));
  // An exact ID names the file, whatever the text calls its first record.
  const chosen = named.length === 0 && isExact(range) ? [{ ...files[0]!, id: range }] : named;
  if (chosen.length === 0 || !chosen[0]!.id)
    throw invalid(`The text names no file${range ? ` in the range ${range}` : ': give its ID'}`);
  return chosen;
}

const optionsFor = (call: Maintenance, file: DictionaryObject) => ({
  ...optionsOf(call.dictionary, formatOf(call.type)),
  ...unpacked(listOf(externalOf(call.dictionary, file.id, formatOf(call.type)), 'options')),
  ...givenOptions(call),
});

export const compare: MaintenanceFunction = (call) => {
  const { dictionary, type: code } = call;
  const warnings: string[] = [];
  const fileNamed = fileFinder(dictionary);
  const sources = sourcesOf(call, (warning) => warnings.push(warning));
  // The SQL of a file with repeating fields is several tables.
  const tables = new Map<string, { table: DescribedFile; file: string }>();
  const rows = sources.flatMap((source) => {
    const file = fileNamed(source.id);
    const generated = file && !file.state ? asExternal(dictionary, file, code, optionsFor(call, file)) : [];
    for (const [index, table] of generated.entries())
      tables.set(index === 0 ? source.id : table.id, { table, file: file!.id });
    const documented = tables.get(source.id);
    return documented
      ? differenceRows(code, documented.table, source, documented.file)
      : rowOf({ type: 'FI', id: source.id }, { remark: 'not documented' });
  });
  return {
    notes: [`Compared: ${sources.length}. Each line shows the documentation first.`],
    rows,
    hasFindings: rows.length > 0,
    warnings,
  };
};

/** A field that the text has as it is documented stays as it is. Of the others, what the format cannot say stays. */
function takeFields(call: Maintenance, file: DictionaryObject, source: Source): void {
  const { dictionary } = call;
  const keyOf = (field: DescribedFile['fields'][number]) => pairingKey(formatOf(call.type), field);
  const documented = new Map(dictionary.children(file, 'EL').map((field) => [keyOf(field), field]));
  const canBeWritten = [...documented.values()].every(({ state }) => !state);
  const asText = new Map(
    (canBeWritten ? asExternal(dictionary, file, call.type, optionsFor(call, file))[0]?.fields : [])?.map(
      (field) => [keyOf(field), field],
    ),
  );
  const unique = uniqueNames(32, '-');
  const ids = source.fields.map((field) => {
    const [before, known] = [documented.get(keyOf(field)), asText.get(keyOf(field))];
    const key = {
      type: 'EL',
      id: unique(before?.id ?? checkedId(field.id, `A field of ${file.id}`)),
      file: file.id,
    };
    if (known && fieldDifferences(known, field).length === 0 && before?.id === key.id) return key.id;
    const cleared = Object.fromEntries(
      [...Object.keys(known?.attributes ?? {}), 'decimals'].map((name) => [name, field.attributes[name]]),
    );
    return dictionary.put(
      withAttributes(dictionary.findReal(key) ?? blank(key), { ...field.attributes, ...cleared }),
    ).id;
  });
  const kept = new Set(ids);
  purgeAll(
    dictionary,
    childKeys(file, 'EL').filter(({ id }) => !kept.has(id)),
  );
  dictionary.put(withChildren(withAttributes(dictionary.get(file), source.attributes), 'EL', ids));
}

export const incorporate: MaintenanceFunction = (call) => {
  const { dictionary, type: code } = call;
  const warnings: string[] = [];
  const rows = sourcesOf(call, (warning) => warnings.push(warning)).map((source) => {
    const key = { type: 'FI', id: checkedId(source.id, 'The name of a file') };
    if (dictionary.find(key)?.state === 'placeholder') throw placeholderProblem(dictionary.describe(key));
    const before = dictionary.findReal(key);
    if (before && !isYes(call, 'REPLACE'))
      throw conflict(
        `FILE ${key.id} already exists. REPLACE=Y takes the fields anew, and keeps what people wrote`,
      );
    takeFields(call, before ?? dictionary.put(blank(key)), {
      ...source,
      attributes: { ...source.attributes, ...(before?.attributes.type && { type: before.attributes.type }) },
    });
    connect(call, formatOf(code), key.id, 'Incorporated', { name: source.id, library: source.library });
    return rowOf(key, { facts: { fields: source.fields.length }, remark: before ? 'Replaced' : 'Added' });
  });
  return { rows, warnings };
};
