import type { DictionaryObject, Target } from '@stowage/contracts';
import type { Dictionary } from '../store/dictionary';
import { dummyIdsOf, entriesOf, pointerOf, pointsInto, type ProgramIndex } from '../store/pointers';
import { groupBy, textOf } from '../store/values';
import { externalsOf } from './file-names';

/** One program or file below a parent, as the documentation and the code see it. */
export interface Comparison {
  id: string;
  object?: DictionaryObject;
  isLinked: boolean;
  isImplemented: boolean;
  isUsed: boolean;
  /** Where it was found, if nothing documents it. */
  member?: Target['found'][number];
  remark?: string;
}

const ADVICE: Record<string, string> = {
  'LDI-': 'Call it, or remove link and object',
  'LD--': 'Build and call it, or remove link and object',
  'LD-U': 'Build it, or remove link, object and call',
  '-DIU': 'Add the link',
  '-D-U': 'Add the link and build it',
  '--IU': 'Document and link it',
  '---U': 'Build, document and link it, or remove the call',
  'L---': 'Dummy: document, build and call it, or unlink',
  'L--U': 'Dummy: document and build it, or remove link and call',
  'L-IU': 'Dummy: document it',
};

export function flagsOf({ object, isLinked, isImplemented, isUsed }: Comparison): string {
  return [isLinked, object && !object.state, isImplemented, isUsed]
    .map((holds, index) => (holds ? 'LDIU'[index] : '-'))
    .join('');
}

export const adviceFor = (comparison: Comparison) => comparison.remark ?? ADVICE[flagsOf(comparison)];

export interface Sides {
  dictionary: Dictionary;
  programs: ProgramIndex;
  isImplemented: (program: DictionaryObject) => boolean;
}

const documentedNames = (program: DictionaryObject, role: Target['role']) =>
  role === 'entry'
    ? [textOf(program, 'member'), ...entriesOf(program)]
    : [textOf(program, role === 'object' ? 'member' : 'function')];

const pointsAt = (program: DictionaryObject, { library, name }: Target['found'][number]) =>
  pointerOf(program).member === name && pointsInto(pointerOf(program), library);

/** Whether a call means this program; and a remark, if the two name it differently. */
function matchOf(
  program: DictionaryObject,
  target: Target,
  isImplemented: boolean,
): { remark?: string } | undefined {
  if (program.state)
    return [target, ...target.found].some(({ name }) => dummyIdsOf(name).includes(program.id))
      ? {}
      : undefined;
  const names = documentedNames(program, target.role);
  if (target.found.some((member) => pointsAt(program, member)))
    return target.role === 'object' || names.includes(target.name) || !names.some(Boolean)
      ? {}
      : { remark: 'Entry not in Docu' };
  if (!names.includes(target.name) || (target.found.length > 0 && isImplemented)) return undefined;
  return target.role !== 'object' && isImplemented ? { remark: 'Entry not impl' } : {};
}

/** The linked programs, and then those that are only called. */
export function compareCalls(
  { dictionary, programs, isImplemented }: Sides,
  parent: DictionaryObject,
  targets: Target[],
): Comparison[] {
  const covered = new Set<Target>();
  const names = targets.flatMap((target) => [target, ...target.found].map(({ name }) => ({ name, target })));
  const byName = groupBy(names, ({ name }) => name);
  const candidatesFor = (program: DictionaryObject) =>
    program.state
      ? targets
      : [...documentedNames(program, 'entry'), ...documentedNames(program, 'external')]
          .flatMap((name) => byName.get(name) ?? [])
          .map(({ target }) => target);
  const linked = dictionary.children(parent, 'PR').map((object): Comparison => {
    const exists = isImplemented(object);
    // A dynamic program stands for its children.
    const meant = [object, ...(object.attributes.type === 'I' ? dictionary.children(object, 'PR') : [])];
    const matches = meant.flatMap((each) =>
      candidatesFor(each).flatMap((target) => {
        const match = matchOf(each, target, exists);
        return match ? { target, ...match } : [];
      }),
    );
    for (const { target } of matches) covered.add(target);
    const isFound = matches.some(({ target }) => target.found.length > 0);
    return {
      id: object.id,
      object,
      isLinked: true,
      isImplemented: exists || isFound,
      isUsed: matches.length > 0,
      remark: matches.find(({ remark }) => remark)?.remark,
    };
  });
  const unlinked = targets
    .filter((target) => !covered.has(target))
    .flatMap(({ name, role, found }): Comparison[] =>
      (found.length > 0 ? found : [undefined]).map((member) => {
        const object = member ? programs.documenting(member) : programs.named(role, name)[0];
        return {
          id: object?.id ?? member?.name ?? name,
          object,
          member,
          isLinked: false,
          isImplemented: Boolean(member),
          isUsed: true,
        };
      }),
    );
  return [...linked, ...new Map(unlinked.map((each) => [each.id, each])).values()];
}

export function compareFiles(
  dictionary: Dictionary,
  fileNamed: (name: string) => DictionaryObject | undefined,
  parent: DictionaryObject,
  names: string[],
  hasDdm: (name: string) => boolean,
): Comparison[] {
  const used = new Map(names.map((name) => [fileNamed(name)?.id ?? name, name]));
  const linked = parent.children.FI ?? [];
  return [...new Set([...linked, ...used.keys()])].map((id) => ({
    id,
    object: dictionary.find({ type: 'FI', id }),
    isLinked: linked.includes(id),
    isImplemented: hasDdm(used.get(id) ?? id) || externalsOf(dictionary, id).length > 0,
    isUsed: used.has(id),
  }));
}
