import type { Attributes } from '@stowage/contracts';
import type { Field } from '../fields/structure';

/** A file, as an external object describes it. */
export interface DescribedFile {
  id: string;
  attributes: Attributes;
  fields: Field[];
}

/** Gives out names, each only once and within a length. */
export function uniqueNames(maxLength: number, separator: string): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    for (let attempt = 1; ; attempt++) {
      const suffix = attempt > 1 ? `${separator}${attempt}` : '';
      const name = wanted.slice(0, maxLength - suffix.length).replace(/-+$/, '') + suffix;
      if (taken.size < taken.add(name.toUpperCase()).size) return name;
    }
  };
}

/** With only the letters and digits that every language takes, and a letter first. */
export function identifier(name: string, separator: string): string {
  const plain = name
    .replace(/[^A-Za-z0-9]+/g, ' ')
    .trim()
    .replaceAll(' ', separator);
  return /^[A-Za-z]/.test(plain) ? plain : `F${plain && separator}${plain}`;
}
