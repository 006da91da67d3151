import { entryName, keyOfRow, type DictionaryKey, type DictionaryObject } from '@stowage/contracts';
import { BUILT_IN } from '../metamodel/types';
import { textOf } from './values';

export const childKey = (parent: DictionaryKey, type: string, id: string): DictionaryKey =>
  type === 'EL' ? { type, id, file: parent.id } : { type, id };

export const childKeys = (parent: DictionaryObject, type: string) =>
  (parent.children[type] ?? []).map((id) => childKey(parent, type, id));

const REFERRING = new Map(
  Object.values(BUILT_IN).map(({ code, attributes }) => [
    code,
    Object.entries(attributes).filter(([, { refers }]) => refers),
  ]),
);

/** The links that follow from attributes. */
export function specialLinks(
  object: DictionaryObject,
): { attribute: string; label: string; to: DictionaryKey }[] {
  return (REFERRING.get(object.type) ?? []).flatMap(([attribute, { refers }]) => {
    const { type, label, fileIn } = refers!;
    const id = textOf(object, attribute);
    return id ? { attribute, label, to: keyOfRow({ type, id, file: fileIn && textOf(object, fileIn) }) } : [];
  });
}

/** Every object that this one names, in any way. */
export const targetsOf = (object: DictionaryObject): DictionaryKey[] => [
  ...Object.keys(object.children).flatMap((type) => childKeys(object, type)),
  ...specialLinks(object).map(({ to }) => to),
  ...(object.keywords ?? []).map((id) => ({ type: 'KY', id })),
  ...(object.entries ?? []),
  ...(object.file ? [{ type: 'FI', id: object.file }] : []),
];

/** For each name that changes, the new key; null for one that is gone. */
export type Moves = Map<string, DictionaryKey | null>;

/** The object with its links following the moves. `owner` is its own key before them. */
export function retargeted(
  object: DictionaryObject,
  moves: Moves,
  owner: DictionaryKey = object,
): DictionaryObject {
  const follow = (key: DictionaryKey) => {
    const moved = moves.get(entryName(key));
    return moved === undefined ? key : moved;
  };
  const followChild = (type: string, id: string) => follow(childKey(owner, type, id))?.id;
  const followLists = (children: DictionaryObject['children']) =>
    Object.fromEntries(
      Object.entries(children).map(([type, ids]) => [
        type,
        [...new Set(ids.flatMap((id) => followChild(type, id) ?? []))],
      ]),
    );
  const attributes = { ...object.attributes };
  for (const { attribute, to } of specialLinks(object)) {
    const [moved, fileIn] = [follow(to), BUILT_IN[object.type]!.attributes[attribute]!.refers!.fileIn];
    if (!moved) delete attributes[attribute];
    else Object.assign(attributes, { [attribute]: moved.id }, fileIn && { [fileIn]: moved.file });
  }
  if (!attributes['standard-field'] && object.type === 'EL') delete attributes['standard-file'];
  const links = Object.entries(object.links ?? {}).flatMap(([name, values]) => {
    const [type = '', id = ''] = name.split(' ');
    const moved = followChild(type, id);
    return moved ? [[`${type} ${moved}`, values] as const] : [];
  });
  return {
    ...object,
    attributes,
    children: followLists(object.children),
    keywords: object.keywords?.flatMap((id) => follow({ type: 'KY', id })?.id ?? []),
    entries: object.entries?.flatMap((key) => follow(key) ?? []),
    links: Object.fromEntries(links),
    derived: object.derived && { ...object.derived, children: followLists(object.derived.children) },
  };
}
