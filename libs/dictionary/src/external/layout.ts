import {
  byteLength,
  isDerivedDescriptor,
  isGroup,
  treeOf,
  type Field,
  type FieldNode,
} from '../fields/structure';
import { numberOf, textOf } from '../store/values';

/** For a field whose documentation gives none. */
export const DEFAULT_SIZES = { occurrences: 10, length: 253 };

export interface LayoutOptions {
  occurrences: number;
  /** Of the count before a field that repeats; 0 for none. */
  counterLength: number;
  /** Y all binary fields, S those flagged, N none. */
  sync: string;
  /** P position, O offset. */
  position?: string;
  nameOf: (field: Field) => string;
}

/** A piece of a record. */
export interface Item {
  name: string;
  field: Field;
  format: string;
  /** Of one occurrence. */
  bytes: number;
  occurs?: number;
  members: Item[];
  /** Its position or offset, if that is asked for. */
  note?: string;
  isAligned?: boolean;
  /** It only fills the gap before an aligned item. */
  isSlack?: boolean;
}

export const FILLER = 'FILLER';

export function layoutOf(fields: Field[], options: LayoutOptions): Item[] {
  let offset = 0;

  function item(given: Field, name: string, members: FieldNode[] = []): Item {
    const format = isGroup(given) ? '' : textOf(given, 'format') || 'A';
    const field =
      /[ABUNPIF]/.test(format) && byteLength(given) === 0 ? withDefaultLength(given, format) : given;
    const start = offset;
    const items = members.flatMap(itemsOf);
    const bytes = format ? byteLength(field) : offset - start;
    const occurs = /^(MU|PE)$/.test(textOf(field, 'type'))
      ? numberOf(field, 'occurrences') || options.occurrences
      : undefined;
    offset = start + bytes * (occurs ?? 1);
    const note = options.position && (options.position === 'P' ? `position ${start + 1}` : `offset ${start}`);
    return { name, field, format, bytes, occurs, members: items, note };
  }

  function itemsOf({ field, members }: FieldNode): Item[] {
    if (isGroup(field) && members.length === 0) return [];
    const [name, isBinary] = [options.nameOf(field), /^[IF]$/.test(textOf(field, 'format'))];
    const extra = (id: string, format: string, length: number) =>
      length > 0 ? [item({ id, attributes: { format, length } }, id)] : [];
    const counter = /^(MU|PE)$/.test(textOf(field, 'type'))
      ? extra(`C-${name}`, 'I', options.counterLength)
      : [];
    const isAligned =
      isBinary && (options.sync === 'Y' || (options.sync === 'S' && field.attributes.synchronized === 'Y'));
    const size = byteLength(field) || 1;
    return [
      ...counter,
      ...extra(FILLER, 'A', isAligned ? (size - (offset % size)) % size : 0).map((slack) => ({
        ...slack,
        isSlack: true,
      })),
      { ...item(field, name, members), isAligned },
    ];
  }

  return treeOf(fields.filter((field) => !isDerivedDescriptor(field))).flatMap(itemsOf);
}

const withDefaultLength = (field: Field, format: string): Field => ({
  ...field,
  attributes: { ...field.attributes, length: { I: 4, F: 8, N: 1, P: 1 }[format] ?? DEFAULT_SIZES.length },
});

/** Dates and times are packed numbers. */
export function precisionOf({ field, format, bytes }: Item): { whole: number; decimals: number } {
  if (format === 'D' || format === 'T') return { whole: 2 * bytes - 1, decimals: 0 };
  return { whole: numberOf(field, 'length') ?? 0, decimals: numberOf(field, 'decimals') ?? 0 };
}

export const isPacked = ({ format }: Item) => /^[PDT]$/.test(format);
