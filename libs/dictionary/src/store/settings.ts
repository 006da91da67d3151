import type { DictionaryObject, Parameters } from '@stowage/contracts';
import type { Dictionary } from './dictionary';
import { listOf, textOf, unpacked } from './values';

export const GENERAL = 'GENERAL';

export const defaultsOf = (dictionary: Dictionary, id: string) => dictionary.find({ type: 'DEF', id });

export const isSwitchedOn = (dictionary: Dictionary, setting: 'upper-case' | 'store-user') =>
  textOf(defaultsOf(dictionary, GENERAL), setting) === 'Y';

/** A allow, D disallow, F force. */
export const policyOf = (dictionary: Dictionary, type: string, part: 'description' | 'owner') =>
  type === 'KY' && part === 'owner' ? 'D' : textOf(defaultsOf(dictionary, type), part) || 'A';

export const optionsOf = (dictionary: Dictionary, id: string): Parameters =>
  unpacked(listOf(defaultsOf(dictionary, id), 'options'));

export function skeletonOf(dictionary: Dictionary, object: DictionaryObject): string {
  const subtype = textOf(object, dictionary.typeModel(object.type).subtype ?? '');
  return (
    defaultsOf(dictionary, `${object.type}-${subtype}`)?.description ||
    (defaultsOf(dictionary, object.type)?.description ?? '')
  );
}

/** The protected parts of its skeleton that a description lacks. */
export function lostSkeletonParts(dictionary: Dictionary, object: DictionaryObject): string[] {
  const [open = '', close = ''] = textOf(defaultsOf(dictionary, GENERAL), 'markers') || '{}';
  const escaped = (marker: string) => `\\u{${marker.codePointAt(0)!.toString(16)}}`;
  const parts =
    skeletonOf(dictionary, object).match(new RegExp(`${escaped(open)}[^]*?${escaped(close)}`, 'gu')) ?? [];
  const description = object.description.toUpperCase();
  return description ? parts.filter((part) => !description.includes(part.toUpperCase())) : [];
}
