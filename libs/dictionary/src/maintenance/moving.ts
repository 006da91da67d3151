import { entryName, keyOfRow, type DictionaryKey, type DictionaryObject } from '@stowage/contracts';
import type { Dictionary } from '../store/dictionary';
import { retargeted, type Moves } from '../store/links';
import { blank, withChildren } from '../store/values';

/** Fields and external objects go wherever their file goes. */
export const belongingTo = (dictionary: Dictionary, key: DictionaryKey) =>
  key.type === 'FI' ? dictionary.referrers(key).filter(({ file }) => file === key.id) : [];

/** Makes the links to these objects follow the moves. */
export function follow(dictionary: Dictionary, objects: DictionaryKey[], moves: Moves): void {
  const referrers = new Set(objects.flatMap((key) => dictionary.referrers(key)));
  for (const referrer of referrers) dictionary.put(retargeted(referrer, moves));
}

export function purgeAll(dictionary: Dictionary, keys: DictionaryKey[]): void {
  const all = keys.flatMap((key) => [key, ...belongingTo(dictionary, key)]);
  for (const key of all) dictionary.remove(key);
  follow(dictionary, all, new Map(all.map((key) => [entryName(key), null])));
}

export function renameObject(dictionary: Dictionary, object: DictionaryObject, id: string): DictionaryObject {
  const pairs = [
    [object, { ...object, id }],
    ...belongingTo(dictionary, object).map((part) => [part, { ...part, file: id }]),
  ] as [DictionaryObject, DictionaryObject][];
  const moves: Moves = new Map(pairs.map(([from, to]) => [entryName(from), keyOfRow(to)]));
  for (const [from] of pairs) dictionary.remove(from);
  follow(
    dictionary,
    pairs.map(([from]) => from),
    moves,
  );
  return pairs.map(([from, to]) => dictionary.put(retargeted(to, moves, from)))[0]!;
}

/** Whatever does not exist becomes a dummy. */
export function ensureObjects(dictionary: Dictionary, keys: DictionaryKey[]): DictionaryKey[] {
  const unknown = keys.filter((key) => !dictionary.find(key));
  for (const key of unknown) dictionary.put({ ...blank(key), state: 'dummy' });
  return unknown;
}

export function appendChildren(
  dictionary: Dictionary,
  parent: DictionaryKey,
  type: string,
  ids: string[],
): void {
  const object = dictionary.get(parent);
  dictionary.put(withChildren(object, type, [...new Set([...(object.children[type] ?? []), ...ids])]));
}
