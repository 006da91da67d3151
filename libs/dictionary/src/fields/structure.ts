import type { Attributes, DictionaryObject } from '@stowage/contracts';
import { listOf, numberOf, textOf } from '../store/values';

export type Field = { id: string; attributes: Attributes };

/** A field with those that it holds. */
export interface FieldNode<Item extends Field = Field> {
  field: Item;
  members: FieldNode<Item>[];
}

const FIXED_BYTES: Record<string, number> = { D: 4, T: 7, L: 1 };

export const levelOf = (field: Field) => numberOf(field, 'level') ?? 1;

/** A superdescriptor or the like: it takes no room in the record. */
export const isDerivedDescriptor = (field: Field) => /^[SHP]$/.test(textOf(field, 'descriptor'));

export const isGroup = (field: Field) =>
  /^(GR|PE)$/.test(textOf(field, 'type')) && !isDerivedDescriptor(field);

export const digitsOf = (field: Field) =>
  (numberOf(field, 'length') ?? 0) + (numberOf(field, 'decimals') ?? 0);

export function byteLength(field: Field): number {
  const [format, digits] = [textOf(field, 'format'), digitsOf(field)];
  if (format === 'P') return (digits >> 1) + 1;
  return FIXED_BYTES[format] ?? (format === 'U' ? 2 * digits : digits);
}

export function lengthText(field: Field): string {
  const decimals = numberOf(field, 'decimals');
  return `${textOf(field, 'length')}${decimals ? `.${decimals}` : ''}`;
}

export function treeOf<Item extends Field>(fields: Item[]): FieldNode<Item>[] {
  const [roots, open]: [FieldNode<Item>[], FieldNode<Item>[]] = [[], []];
  for (const field of fields) {
    while (open.length > 0 && levelOf(open.at(-1)!.field) >= levelOf(field)) open.pop();
    const node = { field, members: [] };
    (open.at(-1)?.members ?? roots).push(node);
    open.push(node);
  }
  return roots;
}

export const flattened = <Item extends Field>(nodes: FieldNode<Item>[]): Item[] =>
  nodes.flatMap(({ field, members }) => [field, ...flattened(members)]);

/** What is wrong with the levels of a field list. */
export function structureFaults(fields: Field[]): { id: string; fault: string }[] {
  return fields.flatMap((field, index) => {
    const [previous, next] = [fields[index - 1], fields[index + 1]];
    const highest = previous ? levelOf(previous) + Number(isGroup(previous)) : 1;
    if (levelOf(field) > highest)
      return { id: field.id, fault: `it has level ${levelOf(field)}, and no group above it` };
    if (isGroup(field) && (!next || levelOf(next) <= levelOf(field)))
      return { id: field.id, fault: 'it is a group without fields' };
    return [];
  });
}

/** Lines such as `YEAR N4`. */
export const redefinitionOf = (field: Field): Field[] =>
  listOf(field, 'redefinition').map((item) => {
    const [id = '', format = '', length, decimals] = /^(\S+) +(.)(\d+)(?:\.(\d+))?/
      .exec(item.toUpperCase())!
      .slice(1);
    return {
      id,
      attributes: { format, length: Number(length), ...(decimals && { decimals: Number(decimals) }) },
    };
  });

export function checkRedefinition(field: DictionaryObject, refuse: (reason: string) => Error): void {
  const bytes = redefinitionOf(field).reduce((sum, part) => sum + byteLength(part), 0);
  if (bytes > byteLength(field))
    throw refuse(`its redefinition takes ${bytes} bytes, and it has ${byteLength(field)}`);
}

/** Adabas takes a letter and a letter or digit, but not E0 to E9. */
export function* freeShortNames(taken: Iterable<string>): Generator<string, undefined> {
  const [letters, used] = [[...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'], new Set(taken)];
  for (const first of letters)
    for (const second of first === 'E' ? letters : [...letters, ...'0123456789'])
      if (!used.has(first + second)) yield first + second;
}
