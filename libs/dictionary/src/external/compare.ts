import type { DictionaryObject, Parameters, ReportRow } from '@stowage/contracts';
import { rowOf } from '../call';
import type { Field } from '../fields/structure';
import { keywordOf } from '../maintenance/content';
import { differingValues } from '../retrieval/difference';
import type { Dictionary } from '../store/dictionary';
import { textOf } from '../store/values';
import type { DescribedFile } from './described';
import { formatOf, generateText, readExternal } from './formats';

const valuesOf = ({ attributes }: Pick<Field, 'attributes'>) =>
  Object.fromEntries(Object.entries(attributes).map(([name, value]) => [keywordOf(name), String(value)]));

/** What makes a field of the text the same as a documented one. An FDT has only short names. */
export function pairingKey(code: string, field: Field): string {
  if (code === 'AF') return textOf(field, 'short-name') || field.id;
  return code === 'DD' ? field.id : field.id.replace(/[^A-Z0-9]+/g, '-');
}

/** The documented file as the format would hold it, so that what the format cannot say is no difference. */
export function asExternal(
  dictionary: Dictionary,
  file: DictionaryObject,
  code: string,
  options: Parameters,
): DescribedFile[] {
  return file.children.EL
    ? readExternal(code, generateText(dictionary, file, code, options), file.id, () => {})
    : [{ id: file.id, attributes: {}, fields: [] }];
}

export const fieldDifferences = (documented: Field, external: Field) =>
  differingValues(valuesOf(documented), valuesOf(external));

/** Each line has the documentation first. */
export function differenceRows(
  code: string,
  documented: DescribedFile,
  external: DescribedFile,
  file = documented.id,
): ReportRow[] {
  const keyOf = (field: Field) => pairingKey(formatOf(code), field);
  const [own, others] = [documented, external].map(
    ({ fields }) => new Map(fields.map((field) => [keyOf(field), field])),
  ) as [Map<string, Field>, Map<string, Field>];
  const row = (id: string, remark: string, lines?: string[]) =>
    rowOf({ type: 'EL', id, file }, { remark, lines });
  const shared = (one: Map<string, Field>, other: Map<string, Field>) =>
    [...one.keys()].filter((key) => other.has(key)).join();
  const ofFile = [
    ...(code === 'DD' ? differingValues(valuesOf(documented), valuesOf(external)) : []),
    ...(shared(own, others) === shared(others, own) ? [] : ['The fields are in another order']),
  ];
  return [
    ...(ofFile.length > 0 ? [rowOf({ type: 'FI', id: file }, { remark: 'differs', lines: ofFile })] : []),
    ...[...own].flatMap(([key, field]) => {
      const lines = others.has(key) ? fieldDifferences(field, others.get(key)!) : undefined;
      return lines
        ? lines.length > 0
          ? row(field.id, 'differs', lines)
          : []
        : row(field.id, 'only documented');
    }),
    ...[...others].filter(([key]) => !own.has(key)).map(([, field]) => row(field.id, 'not documented')),
  ];
}
