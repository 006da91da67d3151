import type { DictionaryObject } from '@stowage/contracts';
import { notFound } from '../problems';
import type { Dictionary } from '../store/dictionary';
import { withChildren } from '../store/values';

/** After the field named, or first for `*`, or last. A dummy that is listed keeps its place unless one is given. */
export function placeField(dictionary: Dictionary, file: DictionaryObject, id: string, after?: string): void {
  if (!after && file.children.EL?.includes(id)) return;
  const ids = (file.children.EL ?? []).filter((other) => other !== id);
  if (after && after !== '*' && !ids.includes(after))
    throw notFound(`FILE ${file.id} has no other field ${after}`);
  dictionary.put(withChildren(file, 'EL', ids.toSpliced(after ? ids.indexOf(after) + 1 : ids.length, 0, id)));
}
