import type { DictionaryObject, MemberChange, ReportRow } from '@stowage/contracts';
import { externalOf, externalsOf } from '../active/file-names';
import {
  choice,
  inRange,
  isYes,
  needed,
  neededId,
  rowOf,
  upper,
  type Maintenance,
  type MaintenanceFunction,
} from '../call';
import { EXTERNAL_TYPES, LAYOUT_LANGUAGES } from '../metamodel/externals';
import { conflict, invalid, notFound } from '../problems';
import { definedOnly, linesOf, listOf, textOf, withAttributes } from '../store/values';
import { formatOf } from './formats';

function externalRow({ dictionary }: Maintenance, external: DictionaryObject, isFull = false): ReportRow {
  const file = dictionary.get({ type: 'FI', id: external.file! });
  const isStale = textOf(file, 'fields-modified') > textOf(external, 'generated');
  return rowOf(file, {
    label: EXTERNAL_TYPES[external.id]!.word,
    facts: definedOnly({ name: textOf(external, 'name'), library: textOf(external, 'library') }),
    remark: isStale ? 'Modified since' : undefined,
    lines: isFull
      ? [
          ...file.abstract,
          textOf(external, 'log'),
          ...listOf(external, 'options'),
          ...linesOf(textOf(external, 'text')),
        ]
      : undefined,
  });
}

function connected(call: Maintenance): DictionaryObject {
  const file = neededId(call, 'ID');
  const external = externalOf(call.dictionary, file, formatOf(call.type));
  if (!external) throw notFound(`FILE ${file} has no ${EXTERNAL_TYPES[call.type]!.word}`);
  return external;
}

export const showExternals: MaintenanceFunction = (call) => ({
  rows: call.dictionary
    .all('EXT')
    .filter(({ id, file }) => id === formatOf(call.type) && inRange(upper(call, 'ID'))(file!))
    .map((external) => externalRow(call, external, call.verb === 'DISPLAY')),
});

/** A database or dataspace is implemented through its files. */
export const administrate: MaintenanceFunction = (call) => {
  const { dictionary, type } = call;
  const objects = dictionary.allReal(type).filter(({ id }) => inRange(upper(call, 'ID'))(id));
  const holders =
    type === 'SC'
      ? objects.flatMap((space) => dictionary.referrers(space)).filter((each) => each.type === 'DC')
      : objects;
  const files = new Set(
    type === 'FI' ? objects : holders.flatMap((holder) => dictionary.children(holder, 'FI')),
  );
  const rows = [...files]
    .flatMap(({ id }) => externalsOf(dictionary, id))
    .map((external) => externalRow(call, external));
  return { rows: isYes(call, 'MODIFIED') ? rows.filter(({ remark }) => remark) : rows };
};

export const disconnect: MaintenanceFunction = (call) => call.dictionary.remove(connected(call));

const asMember = (external: DictionaryObject): MemberChange[] =>
  external.id === 'DD' && external.attributes.library
    ? [{ library: textOf(external, 'library'), name: textOf(external, 'name'), type: 'V', replaces: true }]
    : [];

export const purgeExternal: MaintenanceFunction = (call) => {
  const external = connected(call);
  if (!choice(call, 'CONFIRM', ['DELETE'])) throw invalid('PURGE needs CONFIRM=DELETE');
  call.dictionary.remove(external);
  return { members: asMember(external) };
};

export const renameExternal: MaintenanceFunction = (call) => {
  const [external, name] = [connected(call), neededId(call, 'NEW-ID')];
  if (external.id === 'DD')
    throw invalid('Programs name a DDM, so it is renamed with SYSMAIN. Then incorporate it again');
  if (call.dictionary.all('EXT').some((other) => other.id === external.id && textOf(other, 'name') === name))
    throw conflict(`${name} is taken`);
  call.dictionary.put(withAttributes(external, { name }));
};

export const punch: MaintenanceFunction = (call) => {
  const [name, language] = [needed(call, 'MEMBER'), choice(call, 'LANGUAGE', LAYOUT_LANGUAGES)];
  const library = upper(call, 'LIBRARY');
  const found = call.dictionary
    .all('EXT')
    .filter(
      (each) =>
        each.attributes.text &&
        textOf(each, 'name') === name &&
        (language ? each.id === language : LAYOUT_LANGUAGES.includes(each.id)),
    )
    .filter((each) => !library || textOf(each, 'library') === library);
  if (found.length === 0)
    throw notFound(`No copy code ${name} has been generated${library ? ` for library ${library}` : ''}`);
  if (found.length > 1)
    throw invalid(
      `${name} has been generated in several languages. Give LANGUAGE: ${found.map(({ id }) => id).join(', ')}`,
    );
  return { text: textOf(found[0], 'text') };
};
