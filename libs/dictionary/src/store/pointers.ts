import { systemFileOf, type DictionaryObject } from '@stowage/contracts';
import { splitLibrary } from '@stowage/natural';
import type { Dictionary } from './dictionary';
import { asId, groupBy, idsOf, textOf } from './values';

export interface Pointer {
  library?: string;
  dbid?: number;
  fnr?: number;
  member?: string;
}

export const pointerOf = ({ attributes }: DictionaryObject) => attributes as Pointer;

/** The parts that a pointer leaves out match anything. */
export function pointsInto({ library, dbid, fnr }: Pointer, target: string): boolean {
  const [{ name }, file] = [splitLibrary(target), systemFileOf(target)];
  return (
    [name, target].includes(library ?? name) &&
    (dbid ?? file.dbid) === file.dbid &&
    (fnr ?? file.fnr) === file.fnr
  );
}

const fullness = ({ attributes }: DictionaryObject) =>
  ['library', 'fnr', 'dbid'].filter((part) => part in attributes).length;

/** Of objects in the order of their IDs, the first of those with the fullest pointer into the library. */
export function bestHit(
  candidates: readonly DictionaryObject[],
  library: string,
): DictionaryObject | undefined {
  return candidates
    .filter((object) => pointsInto(pointerOf(object), library))
    .sort((one, other) => fullness(other) - fullness(one))[0];
}

export const systemOf = (dictionary: Dictionary, library: string) =>
  bestHit(
    dictionary.all('SY').filter(({ attributes }) => attributes.library),
    library,
  );

export const entriesOf = (program: DictionaryObject) => idsOf(textOf(program, 'entries'));
export const isDynamic = ({ attributes }: DictionaryObject) => attributes.type === 'I';
export const isSystemProgram = ({ type, attributes }: DictionaryObject) =>
  type === 'PR' && attributes.type === 'E' && attributes.language === 'Z';

/** A dummy stands for what is called by its ID. The second is for a name that another program has as its ID. */
export const dummyIdsOf = (name: string) => [asId(name), `${asId(name).slice(0, 24)}-MISSING`];

/** Finds programs by what code calls them. */
export class ProgramIndex {
  private readonly programs: Map<string, { program: DictionaryObject }[]>;

  constructor(dictionary: Dictionary) {
    const names = dictionary
      .all('PR')
      .flatMap((program) =>
        [
          `object ${textOf(program, 'member')}`,
          `external ${textOf(program, 'function')}`,
          ...entriesOf(program).map((entry) => `entry ${entry}`),
        ]
          .filter((name) => !name.endsWith(' '))
          .map((name) => ({ name, program })),
      );
    this.programs = groupBy(names, ({ name }) => name);
  }

  named(role: string, name: string): DictionaryObject[] {
    return this.programs.get(`${role} ${name}`)?.map(({ program }) => program) ?? [];
  }

  documenting({ library, name }: { library: string; name: string }): DictionaryObject | undefined {
    return bestHit(this.named('object', name), library);
  }
}
