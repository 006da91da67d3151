import type { DictionaryObject } from '@stowage/contracts';
import { EXTERNAL_TYPES } from '../metamodel/externals';
import type { Dictionary } from '../store/dictionary';
import { textOf } from '../store/values';

export const externalOf = (dictionary: Dictionary, file: string, code: string) =>
  dictionary.find({ type: 'EXT', id: code, file });

export const externalsOf = (dictionary: Dictionary, file: string) =>
  Object.keys(EXTERNAL_TYPES).flatMap((code) => externalOf(dictionary, file, code) ?? []);

/** Finds a file by what code calls it: its DDM, its ID or its table. */
export function fileFinder(dictionary: Dictionary): (name: string) => DictionaryObject | undefined {
  const spellings = [
    ({ id }: DictionaryObject) => id.replace(/[^A-Z0-9]+/g, '-'),
    ({ id }: DictionaryObject) => id.replaceAll('-', '_'),
    (file: DictionaryObject) => textOf(file, 'external-name').toUpperCase(),
    ({ id }: DictionaryObject) => id,
    ({ id }: DictionaryObject) => textOf(externalOf(dictionary, id, 'DD'), 'name'),
  ];
  const files = new Map(
    spellings.flatMap((spell) => dictionary.all('FI').map((file) => [spell(file), file] as const)),
  );
  return (name) => files.get(name);
}
