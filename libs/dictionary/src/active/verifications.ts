import type { DictionaryObject } from '@stowage/contracts';
import { currentObjects } from '../retrieval/selection';
import type { Dictionary } from '../store/dictionary';
import { groupBy, textOf } from '../store/values';
import { withUsers, type ActiveFunction, type User } from './active';
import type { Code, MemberIndex } from './code';
import { fileFinder } from './file-names';

/** A map names a free rule. An automatic one comes with the field that it verifies. */
export async function ruleUsers(
  dictionary: Dictionary,
  code: Code,
  members: MemberIndex,
): Promise<(verification: DictionaryObject) => User[]> {
  const fileNamed = fileFinder(dictionary);
  const uses = [...(await code.usesOf(members.withXref.filter(({ type }) => type === 'M')))].flatMap(
    ([member, { rules, files }]) =>
      rules.flatMap(({ name, usage }) => {
        if (usage === 'F') return { id: name, member, isFree: true };
        const fields =
          usage === 'A'
            ? [...files.keys()].flatMap(
                (file) => dictionary.find({ type: 'EL', id: name, file: fileNamed(file)?.id ?? file }) ?? [],
              )
            : [];
        return fields
          .flatMap((field) => dictionary.children(field, 'VE'))
          .filter((each) => textOf(each, 'status') === 'A')
          .map(({ id }) => ({ id, member, isFree: false }));
      }),
  );
  const byId = groupBy(uses, ({ id }) => id);
  return (verification) =>
    [
      ...groupBy(
        byId.get(verification.id) ?? [],
        ({ member }) => `${member.library} ${member.name}`,
      ).values(),
    ].map((own) => ({
      member: own[0]!.member,
      remark:
        own.some(({ isFree }) => isFree) && textOf(verification, 'status') === 'A'
          ? 'Automatic rule used as a free one'
          : undefined,
    }));
}

const verifications =
  (areUsed: boolean): ActiveFunction =>
  async (call) => {
    const usersOf = await ruleUsers(call.dictionary, call.code, call.members);
    return currentObjects(call).flatMap((verification) => {
      const [head, users] = [call.show.current(verification), usersOf(verification)];
      return areUsed ? withUsers(call, head, users) : users.length > 0 ? [] : head;
    });
  };

export const VERIFICATION_FUNCTIONS = {
  'REFERENCED VE': verifications(true),
  'UNUSED VE': verifications(false),
};
