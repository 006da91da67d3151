import {
  ABSTRACT_SIZE,
  type AttributeModel,
  type DictionaryKey,
  type DictionaryObject,
  type TypeModel,
} from '@stowage/contracts';
import { checkedId, subjectOf, type Maintenance } from '../call';
import { conflict, invalid } from '../problems';
import type { Dictionary } from '../store/dictionary';
import { lostSkeletonParts, policyOf } from '../store/settings';
import { idsOf, isSame, linesOf, textOf, withAttributes } from '../store/values';
import { checkDescriptionWidth } from './description';

/** In commands, an attribute goes by its name in capitals. */
export const keywordOf = (attribute: string) => (attribute === 'dbid' ? 'DBNR' : attribute.toUpperCase());

export const attributeKeywords = (
  { attributes }: TypeModel,
  fits: (model: AttributeModel) => boolean | undefined,
) =>
  Object.keys(attributes)
    .filter((name) => fits(attributes[name]!))
    .map(keywordOf);

export const CONTENT_KEYWORDS = ['ABSTRACT', 'DESCRIPTION', 'KEYWORDS', 'OWNERS'];

/** Breaks between words where it can. Each given line starts a new one. */
export function asAbstract(lines: string[]): string[] {
  const piece = new RegExp(`\\S.{0,${ABSTRACT_SIZE.width - 1}}(?=\\s|$)|\\S{${ABSTRACT_SIZE.width}}`, 'g');
  return lines
    .flatMap((line) => (line.length > ABSTRACT_SIZE.width ? (line.match(piece) ?? []) : [line]))
    .map((line) => line.trimEnd());
}

/** The object with what the parameters give. An empty value removes. */
export function withGiven(
  { dictionary, parameters }: Maintenance,
  object: DictionaryObject,
): DictionaryObject {
  const names = Object.keys(dictionary.typeModel(object.type).attributes).filter(
    (name) => keywordOf(name) in parameters,
  );
  const given = Object.fromEntries(names.map((name) => [name, parameters[keywordOf(name)]]));
  // Predict writes a length and its decimals as one number.
  const [, length, decimals] = (object.type === 'EL' && /^(\d+)\.(\d+)$/.exec(given.length ?? '')) || [];
  const { ABSTRACT, DESCRIPTION, KEYWORDS, OWNERS } = parameters;
  return {
    ...withAttributes(object, {
      ...given,
      ...(length && { length, decimals: Number(decimals) || undefined }),
    }),
    ...(ABSTRACT !== undefined && { abstract: asAbstract(linesOf(ABSTRACT)) }),
    ...(DESCRIPTION !== undefined && { description: checkDescriptionWidth(DESCRIPTION) }),
    ...(KEYWORDS !== undefined && { keywords: idsOf(KEYWORDS) }),
    ...(OWNERS !== undefined && { owners: idsOf(OWNERS).map((id) => checkedId(id, 'OWNERS')) }),
  };
}

/** The real object that a function is to change. */
export function editable(call: Maintenance, key: DictionaryKey = subjectOf(call)): DictionaryObject {
  const object = call.dictionary.get(key);
  const name = call.dictionary.describe(key);
  if (object.state === 'placeholder') throw placeholderProblem(name);
  if (object.state) throw conflict(`${name} is a dummy. ADD makes it real`);
  const expected = call.parameters.EXPECTED;
  if (expected && expected !== (object.modified ?? object.added))
    throw conflict(`${name} has been changed since it was read`);
  return object;
}

export const placeholderProblem = (name: string) =>
  conflict(`${name} is a placeholder. It can only be purged, or replaced by importing the real object`);

/** For what a person enters. An object that was right before a policy or definition changed may stay as it is. */
export function putEntered(dictionary: Dictionary, object: DictionaryObject): string[] {
  const [before, name] = [dictionary.base?.findReal(object), dictionary.describe(object)];
  const parts = {
    description: [object.description, before?.description],
    owner: [object.owners ?? [], before && (before.owners ?? [])],
  } as const;
  for (const [part, [value, earlier]] of Object.entries(parts)) {
    const policy = isSame(value, earlier)
      ? 'A'
      : policyOf(dictionary, object.type, part as keyof typeof parts);
    if (policy === (value.length > 0 ? 'D' : 'F'))
      throw invalid(`${name}: its type ${policy === 'D' ? 'allows no' : 'needs its'} ${part}`);
  }
  for (const [attribute, { required, byRename }] of Object.entries(
    dictionary.typeModel(object.type).attributes,
  )) {
    const [value, earlier] = [textOf(object, attribute), textOf(before, attribute)];
    if (required && !value && (!before || earlier))
      throw invalid(`${name}: ${keywordOf(attribute)} is required`);
    if (byRename && before && value.toUpperCase() !== earlier)
      throw invalid(`${name}: only RENAME changes ${keywordOf(attribute)}`);
  }
  dictionary.put(object);
  const lost = object.description === before?.description ? [] : lostSkeletonParts(dictionary, object);
  return lost.map((part) => `The description of ${name} lacks ${part} of its skeleton.`);
}
