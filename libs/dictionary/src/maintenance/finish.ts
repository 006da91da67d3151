import {
  ABSTRACT_SIZE,
  entryName,
  ID_PATTERN,
  ID_RULE,
  MAX_DESCRIPTION,
  MAX_LIST_LENGTH,
  type DictionaryObject,
} from '@stowage/contracts';
import { checkedAttributes, conditionOf, isOffered } from '../metamodel/attribute-values';
import { BUILT_IN } from '../metamodel/types';
import { conflict, invalid } from '../problems';
import { hasChild, type Dictionary, type ObjectChange } from '../store/dictionary';
import { childKey, targetsOf } from '../store/links';
import { isSwitchedOn } from '../store/settings';
import { isSame, withAttributes } from '../store/values';
import { OBJECT_RULES } from './object-rules';

/** Leaves room for the envelope in Kafka's 1 MB. */
const MAX_OBJECT_BYTES = 800_000;
const LIMITS = { keywords: 32, owners: 99, entries: MAX_LIST_LENGTH } as const;

export interface Finishing {
  now: string;
  user: string;
  newId: () => string;
  isNaturalLibrary: (library: string) => boolean;
  /** Staging may name what only the real dictionary has. */
  isStaging?: boolean;
  /** An undo puts objects back as they were, with their stamps. */
  isUndo?: boolean;
}

/** Refuses a draft that breaks a rule. Otherwise returns what really differs, normalised and stamped. */
export function finish(dictionary: Dictionary, finishing: Finishing): ObjectChange[] {
  if (!finishing.isUndo) {
    // Definitions first, as they decide how the others are read.
    const isDefinition = ({ key }: ObjectChange) => Number(key.type.length > 2);
    for (const { before, after } of dictionary
      .changes()
      .sort((one, other) => isDefinition(other) - isDefinition(one)))
      if (after) dictionary.put(normalised(dictionary, after, before));
    noteChangedFields(dictionary, finishing.now);
  }
  const changes = dictionary.changes().filter(({ before, after }) => !isSame(before, after));
  checkDefinitions(dictionary, changes);
  if (!finishing.isStaging) for (const change of changes) checkIntegrity(dictionary, change, finishing);
  const storesUser = isSwitchedOn(dictionary, 'store-user');
  return changes.map((change) => ({
    ...change,
    after: change.after && (finishing.isUndo ? change.after : stamped(change, finishing, storesUser)),
  }));
}

export function normalised(
  dictionary: Dictionary,
  given: DictionaryObject,
  before?: DictionaryObject,
): DictionaryObject {
  const model =
    Object.hasOwn(BUILT_IN, given.type) && given.type.length > 2
      ? BUILT_IN[given.type]!
      : dictionary.typeModel(given.type);
  const place = `${model.word} ${given.id}`;
  const refuse = (reason: string) => invalid(`${place}: ${reason}`);
  const attributes = checkedAttributes(model.attributes, given.attributes, before?.attributes ?? {}, place);
  if (Boolean(given.file) !== ['EL', 'EXT'].includes(given.type))
    throw refuse(given.file ? 'it belongs to no file' : 'it needs its file');
  const odd = [given.id, ...(given.owners ?? [])].find((id) => !ID_PATTERN.test(id));
  if (odd !== undefined) throw refuse(`"${odd.slice(0, 40)}": ${ID_RULE}`);

  for (const [type, ids] of Object.entries(given.children)) {
    const association = Object.hasOwn(model.children, type) ? model.children[type] : undefined;
    if (!association)
      throw refuse(
        `children: a ${model.word} links to ${Object.keys(model.children).join(' or ') || 'nothing'}, not ${type}`,
      );
    if (ids.length > 0 && !isOffered(association, attributes))
      throw refuse(`children.${type}: goes only with ${conditionOf(association)}`);
    if (ids.length > MAX_LIST_LENGTH)
      throw refuse(`children.${type}: a list holds at most ${MAX_LIST_LENGTH} objects`);
    const seen = new Set<string>();
    const twice = ids.find((id) => seen.size === seen.add(id).size);
    if (twice) throw refuse(`children.${type}: an ID is listed twice: ${twice}`);
  }
  const links = Object.entries(given.links ?? {}).flatMap(([name, values]) => {
    const [type = '', id = ''] = name.split(' ');
    if (!hasChild(given, childKey(given, type, id))) return [];
    const checked = checkedAttributes(
      model.children[type]!.attributes ?? {},
      values,
      before?.links?.[name] ?? {},
      `${place}, link to ${name}`,
    );
    return Object.keys(checked).length > 0 ? [[name, checked] as const] : [];
  });

  const folds = model.role === 'documentation' && isSwitchedOn(dictionary, 'upper-case');
  const cased = (text: string, isNew: boolean) => (folds && isNew ? text.toUpperCase() : text);
  const object: DictionaryObject = {
    ...given,
    attributes,
    abstract: given.abstract.map((line) => cased(line, !isSame(given.abstract, before?.abstract))),
    description: cased(given.description, given.description !== before?.description),
    keywords: unlessEmpty([...new Set(given.keywords)]),
    owners: unlessEmpty([...new Set(given.owners)]),
    entries: unlessEmpty([...new Map(given.entries?.map((key) => [entryName(key), key])).values()]),
    links: links.length > 0 ? Object.fromEntries(links) : undefined,
  };
  checkSizes(object, refuse);
  return object;
}

const unlessEmpty = <Item>(items: Item[]) => (items.length > 0 ? items : undefined);

function checkSizes(object: DictionaryObject, refuse: (reason: string) => Error): void {
  const { lines, width } = ABSTRACT_SIZE;
  const wide = object.abstract.findIndex((line) => line.length > width || /\p{Cc}/u.test(line));
  if (object.abstract.length > lines || wide >= 0)
    throw refuse(
      `an abstract has at most ${lines} lines of ${width} characters${wide >= 0 ? `; line ${wide + 1} does not fit` : ''}`,
    );
  if (object.description.length > MAX_DESCRIPTION)
    throw refuse(`a description has at most ${MAX_DESCRIPTION} characters`);
  for (const [part, limit] of Object.entries(LIMITS))
    if ((object[part as keyof typeof LIMITS]?.length ?? 0) > limit)
      throw refuse(`it can have at most ${limit} ${part}`);
  const json = JSON.stringify(object);
  if (json.length * 3 > MAX_OBJECT_BYTES && new TextEncoder().encode(json).length > MAX_OBJECT_BYTES)
    throw refuse(`with its lists and texts it is larger than ${MAX_OBJECT_BYTES} bytes`);
}

function noteChangedFields(dictionary: Dictionary, now: string): void {
  const files = dictionary.changes().flatMap(({ key, before, after }) => {
    if (key.type === 'EL' && !isSame(before, after)) return key.file!;
    return key.type === 'FI' && !isSame(before?.children.EL ?? [], after?.children.EL ?? []) ? key.id : [];
  });
  for (const id of new Set(files)) {
    const file = dictionary.find({ type: 'FI', id });
    if (file) dictionary.put(withAttributes(file, { 'fields-modified': now }));
  }
}

function checkDefinitions(dictionary: Dictionary, changes: ObjectChange[]): void {
  for (const { key, after } of changes.filter(({ key }) => key.type === 'UDT' || key.type === 'UDA')) {
    const [from = '', to = ''] = key.id.split('-');
    const user = after ? undefined : dictionary.all(from).find((object) => !to || to in object.children);
    if (user) throw conflict(`${key.id} is still in use, as by ${entryName(user)}`);
    dictionary.typeModel(key.type);
  }
}

function checkIntegrity(
  dictionary: Dictionary,
  { key, before, after: object }: ObjectChange,
  finishing: Finishing,
): void {
  const [referrer] = object ? [] : dictionary.referrers(key);
  if (referrer)
    throw conflict(`${dictionary.describe(key)} cannot go, as ${dictionary.describe(referrer)} names it`);
  if (!object) return;
  const refuse = (reason: string) =>
    (finishing.isUndo ? conflict : invalid)(`${dictionary.describe(object)}: ${reason}`);
  dictionary.typeModel(object.type);
  const missing = targetsOf(object).find((target) => !dictionary.find(target));
  if (missing) throw refuse(`there is no ${dictionary.describe(missing)}`);
  if (object.type === 'EL' && dictionary.parents(object, 'FI').length === 0)
    throw refuse('it is not in the field list of its file');
  const unlisted = before?.children.EL?.map((id) => childKey(object, 'EL', id)).find(
    (field) => dictionary.find(field) && !hasChild(object, field),
  );
  if (unlisted) throw refuse(`its field list lacks ${unlisted.id}. PURGE ELEMENT removes a field`);
  OBJECT_RULES[object.type]?.({
    dictionary,
    object,
    before,
    isNaturalLibrary: finishing.isNaturalLibrary,
    refuse,
  });
}

function stamped(
  { before, after }: ObjectChange,
  { now, user, newId }: Finishing,
  storesUser: boolean,
): DictionaryObject {
  // A renamed or imported object brings its stamp along; a dummy that becomes real does not.
  const isNew = !after!.added && (!before || before.state !== after!.state);
  return {
    ...after!,
    internalId: after!.internalId ?? before?.internalId ?? newId(),
    added: isNew ? now : (after!.added ?? before?.added),
    modified: isNew ? undefined : now,
    user: storesUser ? user : undefined,
  };
}
