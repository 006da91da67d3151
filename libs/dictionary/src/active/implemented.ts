import type { DictionaryObject } from '@stowage/contracts';
import { EXTERNAL_TYPES } from '../metamodel/externals';
import type { ImplementationsOf } from '../retrieval/presenter';
import type { Dictionary } from '../store/dictionary';
import { pointerOf, pointsInto } from '../store/pointers';
import { textOf } from '../store/values';
import { MemberIndex, placeOf, type Code } from './code';
import { externalsOf } from './file-names';
import { ruleUsers } from './verifications';

/** Dataspaces, storagespaces and connected databases would need a vendor's system, so none counts. */
export async function implementationsIn(dictionary: Dictionary, code: Code): Promise<ImplementationsOf> {
  const members = await MemberIndex.of(code);
  const [usersOf, libraries] = [
    await ruleUsers(dictionary, code, members),
    [...new Set(members.withXref.map(({ library }) => library))],
  ];
  const byType: Record<string, ImplementationsOf> = {
    PR: (program) => members.implementing(program).map(placeOf),
    SY: (system) =>
      libraries
        .filter((library) => system.attributes.library && pointsInto(pointerOf(system), library))
        .map((library) => `library ${library}`),
    FI: ({ id }) =>
      externalsOf(dictionary, id).map((each) => `${EXTERNAL_TYPES[each.id]!.word} ${textOf(each, 'name')}`),
    VE: (verification) => usersOf(verification).map(({ member }) => placeOf(member)),
    DA: ({ attributes: { type, dbid } }) =>
      type === 'I' || (type === 'P' && dbid) ? [`database of type ${type}`] : [],
  };
  return (object: DictionaryObject) => byType[object.type]?.(object) ?? [];
}
