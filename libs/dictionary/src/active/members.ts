import { systemFileOf, type DictionaryObject, type ReportRow } from '@stowage/contracts';
import { inRange, rowOf, upper } from '../call';
import { currentObjects } from '../retrieval/selection';
import { entriesOf } from '../store/pointers';
import { compareText, groupBy, textOf } from '../store/values';
import { chosenMembers, withUsers, type Active, type ActiveFunction, type User } from './active';
import { memberRow, type Member } from './code';
import { fileFinder } from './file-names';

const NOT_DOCUMENTED = '>>>Member not documented<<<';

export const isDb2File = (file?: DictionaryObject) => /^[DE]$/.test(textOf(file, 'type'));

const documentation = ({ programs }: Active, member: Member, mark = NOT_DOCUMENTED): Partial<ReportRow> => {
  const program = programs.documenting(member);
  return program ? { facts: { program: program.id } } : { remark: mark };
};

export const documentedMemberRow = (call: Active, member: Member, level: number) =>
  memberRow(member, { level, ...documentation(call, member, '>>>not documented<<<') });

const listMembers: ActiveFunction = (call) =>
  chosenMembers(call).flatMap((member) => {
    const { facts, remark } = documentation(call, member);
    if (call.verb === 'SELECT') return memberRow(member, { facts, remark });
    const program = call.programs.documenting(member);
    const lacks = (entry: string) => program && ![member.name, ...entriesOf(program)].includes(entry);
    return [
      memberRow(member, {
        facts: {
          ...systemFileOf(member.library),
          cataloged: member.at.slice(0, 19),
          user: member.user,
          ...facts,
        },
        remark,
      }),
      ...member.entries.map((id) =>
        rowOf({ type: 'EN', id }, { level: 2, remark: lacks(id) ? '<<< not documented' : undefined }),
      ),
    ];
  });

/** For each entry, the members that call it. */
async function callersOfEntries({ code, members }: Active): Promise<(entry: string) => User[]> {
  const calls = [...(await code.usesOf(members.withXref))].flatMap(([member, { calls }]) =>
    calls.filter(({ role }) => role === 'entry').map(({ name }) => ({ name, member })),
  );
  const byEntry = groupBy(calls, ({ name }) => name);
  return (entry) => byEntry.get(entry) ?? [];
}

const chosenEntries = (call: Active, member: Member) => member.entries.filter(inRange(upper(call, 'ENTRY')));
const entryRow = (id: string, member: Member, level = 1) =>
  rowOf({ type: 'EN', id }, { level, library: member.library, facts: { member: member.name } });

const referencedEntries: ActiveFunction = async (call) => {
  const callersOf = await callersOfEntries(call);
  return chosenMembers(call, false).flatMap((member) =>
    chosenEntries(call, member).flatMap((entry) =>
      withUsers(call, [entryRow(entry, member)], callersOf(entry)),
    ),
  );
};

const unusedEntries: ActiveFunction = async (call) => {
  const callersOf = await callersOfEntries(call);
  const programOf = (member: Member) => call.programs.documenting(member)?.id ?? '';
  return chosenMembers(call, false)
    .sort((one, other) => compareText(programOf(one), programOf(other)))
    .flatMap((member) =>
      chosenEntries(call, member)
        .filter((entry) => callersOf(entry).every((caller) => caller.member === member))
        .map((entry) => ({
          ...entryRow(entry, member),
          remark: programOf(member) ? `of PR ${programOf(member)}` : NOT_DOCUMENTED,
        })),
    );
};

/** LANGUAGE is that of the callers here. */
function programEntries(areUsed: boolean): ActiveFunction {
  return async (call) => {
    const [callersOf, language] = [await callersOfEntries(call), upper(call, 'LANGUAGE')];
    const programs = currentObjects({ ...call, parameters: { ...call.parameters, LANGUAGE: '' } });
    return programs.flatMap((program) => {
      const own = call.members.implementing(program);
      const entries = [
        ...new Set([...entriesOf(program), ...own.flatMap((member) => member.entries)]),
      ].filter(inRange(upper(call, 'ENTRY')));
      const users = (entry: string) =>
        callersOf(entry).filter(
          ({ member }) => !own.includes(member) && (!language || languageCode(member) === language),
        );
      if (areUsed)
        return withUsers(call, call.show.current(program), [
          ...new Map(entries.flatMap(users).map((user) => [user.member, user])).values(),
        ]);
      const unused = entries
        .filter((entry) => users(entry).length === 0)
        .map((id) => rowOf({ type: 'EN', id }, { level: 2 }));
      return unused.length > 0 ? [...call.show.current(program), ...unused] : [];
    });
  };
}

const LANGUAGE_CODES: Record<string, string> = {
  cobol: 'CO',
  pli: 'PL',
  c: 'CC',
  assembler: 'BA',
  fortran: 'FO',
  ada: 'AD',
  system: 'Z',
};
export const languageCode = ({ language }: { language?: string }) => LANGUAGE_CODES[language ?? ''] ?? 'N';

function filesOfMembers(onlyDynamic: boolean): ActiveFunction {
  return async (call) => {
    const fileNamed = fileFinder(call.dictionary);
    return [...(await call.code.usesOf(chosenMembers(call)))].flatMap(([member, { files, hasStaticSql }]) => {
      const used = [...files].filter(([name]) => !onlyDynamic || isDb2File(fileNamed(name)));
      if (onlyDynamic && (used.length === 0 || hasStaticSql || member.language)) return [];
      const rows = used.map(([name, usage]) => {
        const file = fileNamed(name);
        return rowOf(
          { type: 'FI', id: file?.id ?? name },
          { level: 2, flags: file && !file.state ? 'D' : undefined, facts: { usage } },
        );
      });
      return [memberRow(member, { remark: rows.length > 0 ? undefined : '>>>no file used<<<' }), ...rows];
    });
  };
}

export const MEMBER_FUNCTIONS: Record<string, ActiveFunction> = {
  'LIST ME': listMembers,
  'REFERENCED EN': referencedEntries,
  'UNUSED EN': unusedEntries,
  'UNDEFINED ME': (call) =>
    chosenMembers(call).flatMap((member) => (call.programs.documenting(member) ? [] : memberRow(member))),
  'ELEMENTS ME': filesOfMembers(false),
  'DYNAMIC ME': filesOfMembers(true),
  'REFERENCED PR': programEntries(true),
  'UNUSED PR': programEntries(false),
};
