import type { DictionaryObject, SurveyedMember } from '@stowage/contracts';
import { splitLibrary } from '@stowage/natural';
import { choice, isYes, rowOf, upper, type Maintenance, type MaintenanceFunction } from '../call';
import { asAbstract, editable } from '../maintenance/content';
import { appendChildren } from '../maintenance/moving';
import { blank, linesOf, withAttributes, withChildren } from '../store/values';
import { abstractOf, Naming, programAttributes } from './programs';

export const REDOCUMENT_POSITIONS =
  'MEMBER LIBRARY LANGUAGE SOURCE MEMBER-TYPE DBNR FNR PSW CIPHER PROCESS-OPT SYSTEM PREFIX LIBRARY-PREFIX COMMENTS DESCRIPTION DESC-OPT PROGRAM-LIST FILE-LIST DEFAULT-OWNER DEFAULT-KEY1 DEFAULT-KEY2 POINTER-LIB POINTER-FNR POINTER-DBNR ABSTRACT STRUCTURE';

const POINTER_PARTS = { library: 'POINTER-LIB', fnr: 'POINTER-FNR', dbid: 'POINTER-DBNR' };

function described(call: Maintenance, before: DictionaryObject, member: SurveyedMember): DictionaryObject {
  const omitted = Object.entries(POINTER_PARTS)
    .filter(([, keyword]) => !isYes(call, keyword, true))
    .map(([part]) => [part, undefined] as const);
  const given = (...keywords: string[]) => keywords.flatMap((keyword) => upper(call, keyword) ?? []);
  const appends = choice(call, 'DESC-OPT', ['R', 'A']) === 'A';
  const abstract = [
    ...asAbstract(linesOf(call.parameters.ABSTRACT ?? '')),
    ...(isYes(call, 'COMMENTS', true) ? abstractOf(member) : []),
  ].slice(0, 16);
  const description = [
    ...(appends ? linesOf(before.description) : []),
    ...member.comments.map((line) => line.slice(0, 250)),
  ].join('\n');
  return {
    ...withAttributes(before, { ...programAttributes(member), ...Object.fromEntries(omitted) }),
    abstract: abstract.length > 0 ? abstract : before.abstract,
    description: isYes(call, 'DESCRIPTION') && member.comments.length > 0 ? description : before.description,
    owners: [...(before.owners ?? []), ...given('DEFAULT-OWNER')],
    keywords: [...(before.keywords ?? []), ...given('DEFAULT-KEY1', 'DEFAULT-KEY2')],
  };
}

export const redocument: MaintenanceFunction = (call) => {
  const { dictionary } = call;
  const { members, warnings } = call.survey!;
  const option = choice(call, 'PROCESS-OPT', ['A', 'R', 'L']) ?? 'A';
  const naming = new Naming(dictionary);
  const programs = members.map((member) => {
    const isKnown = Boolean(naming.known(member));
    const prefixes = [
      upper(call, 'PREFIX'),
      isYes(call, 'LIBRARY-PREFIX') && splitLibrary(member.library).name.replaceAll('*', ''),
    ].filter(Boolean);
    const id = naming.claim(member, prefixes.length > 0 ? [[...prefixes, member.name].join('-')] : undefined);
    return {
      member,
      key: { type: 'PR', id },
      isKnown,
      isWritten: option === 'R' || (option === 'A' && !isKnown),
    };
  });
  const written = programs.filter(({ isWritten }) => isWritten);
  for (const { member, key } of written)
    dictionary.put(described(call, dictionary.findReal(key) ?? blank(key), member));
  for (const { member, key } of written) {
    if (isYes(call, 'PROGRAM-LIST'))
      dictionary.put(withChildren(dictionary.get(key), 'PR', naming.programsOf(member)));
    if (isYes(call, 'FILE-LIST'))
      dictionary.put(withChildren(dictionary.get(key), 'FI', naming.filesOf(member)));
  }
  const system = upper(call, 'SYSTEM') && editable(call, { type: 'SY', id: upper(call, 'SYSTEM')! });
  if (system && option !== 'L')
    appendChildren(
      dictionary,
      system,
      'PR',
      programs.map(({ key }) => key.id),
    );
  const remarkOf = (isKnown: boolean, isWritten: boolean) =>
    isWritten ? (isKnown ? 'Refreshed' : 'Added') : isKnown ? 'Documented' : 'Not documented';
  return {
    rows: programs.map(({ member, key, isKnown, isWritten }) =>
      rowOf(key, {
        facts: { member: member.name, library: member.library },
        remark: remarkOf(isKnown, isWritten),
      }),
    ),
    warnings,
  };
};
