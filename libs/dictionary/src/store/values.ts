import type { Attributes, DictionaryKey, DictionaryObject, Parameters } from '@stowage/contracts';

type WithAttributes = { attributes: Attributes } | undefined;

export const textOf = (object: WithAttributes, name: string) => String(object?.attributes[name] ?? '');

export const numberOf = (object: WithAttributes, name: string) =>
  object?.attributes[name] as number | undefined;

export const itemsOf = (list = '') =>
  list
    .split(/[\r\n]+/)
    .map((item) => item.trim())
    .filter(Boolean);

export const listOf = (object: WithAttributes, name: string) => itemsOf(textOf(object, name));

export const asId = (name: string) =>
  name
    .toUpperCase()
    .replace(/[\s*,=\p{Cc}]/gu, '_')
    .slice(0, 32);

/** IDs hold no blank or comma, so any of them separates a list. */
export const idsOf = (list = '') =>
  list
    .toUpperCase()
    .split(/[\s,]+/)
    .filter(Boolean);

export const linesOf = (text: string) => (text ? text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/) : []);

/** An attribute that is undefined or empty is left out. */
export function definedOnly(attributes: Record<string, string | number | undefined>): Attributes {
  return Object.fromEntries(
    Object.entries(attributes).filter(([, value]) => value !== undefined && value !== ''),
  ) as Attributes;
}

export const withAttributes = (
  object: DictionaryObject,
  changes: Record<string, string | number | undefined>,
): DictionaryObject => ({
  ...object,
  attributes: definedOnly({ ...object.attributes, ...changes }),
});

export function withChildren(object: DictionaryObject, type: string, ids: string[]): DictionaryObject {
  const children = { ...object.children, [type]: ids };
  if (ids.length === 0) delete children[type];
  return { ...object, children };
}

export const blank = ({ type, id, file }: DictionaryKey): DictionaryObject => ({
  type,
  id,
  ...(file && { file }),
  attributes: {},
  children: {},
  abstract: [],
  description: '',
});

export const packed = (parameters: Parameters) =>
  Object.entries(parameters)
    .map((pair) => pair.join('='))
    .join('\n');

export const unpacked = (lines: string[]): Parameters =>
  Object.fromEntries(
    lines.map((line) => [line.slice(0, line.indexOf('=')), line.slice(line.indexOf('=') + 1)]),
  );

/** Equality of JSON values, whatever the order of their keys. */
export function isSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
  if (Array.isArray(one))
    return (
      Array.isArray(other) &&
      one.length === other.length &&
      one.every((item, index) => isSame(item, other[index]))
    );
  const [first, second] = [one, other] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...first, ...second }).every((key) => isSame(first[key], second[key]));
}

export const compareText = (one: string, other: string) => (one < other ? -1 : Number(one > other));

export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
