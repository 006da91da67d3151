import type { DictionaryObject } from '@stowage/contracts';
import { definedOnly, isSame } from '../store/values';

export type Derived = NonNullable<DictionaryObject['derived']>;

export const NOTHING: Derived = { attributes: {}, children: {}, abstract: [] };

/** Takes from the code each part that still is as it was last taken. What people have changed stays. */
export function withDerived(object: DictionaryObject, derived: Derived): DictionaryObject {
  const earlier = object.derived ?? NOTHING;
  const names = Object.keys({ ...earlier.attributes, ...derived.attributes });
  const taken = names
    .filter((name) => object.attributes[name] === earlier.attributes[name])
    .map((name) => [name, derived.attributes[name]] as const);
  const lists = Object.keys({ ...object.children, ...derived.children }).map(
    (type) =>
      [
        type,
        mergedList(object.children[type] ?? [], earlier.children[type] ?? [], derived.children[type] ?? []),
      ] as const,
  );
  return {
    ...object,
    attributes: definedOnly({ ...object.attributes, ...Object.fromEntries(taken) }),
    children: Object.fromEntries(lists.filter(([, ids]) => ids.length > 0)),
    abstract: isSame(object.abstract, earlier.abstract) ? derived.abstract : object.abstract,
    derived,
  };
}

function mergedList(present: string[], earlier: string[], derived: string[]): string[] {
  if (isSame(present, earlier)) return derived;
  const [was, is] = [new Set(earlier), new Set(derived)];
  return [
    ...new Set([
      ...present.filter((id) => is.has(id) || !was.has(id)),
      ...derived.filter((id) => !was.has(id)),
    ]),
  ];
}

export function isUntouched({
  attributes,
  children,
  abstract,
  description,
  keywords,
  owners,
  derived,
}: DictionaryObject): boolean {
  return isSame({ attributes, children, abstract }, derived) && !description && !keywords && !owners;
}
