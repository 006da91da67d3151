import { systemFileOf, type ReportRow } from '@stowage/contracts';
import { splitLibrary } from '@stowage/natural';
import { day, inRange, upper, wholeNumber, type Call } from '../call';
import type { Presenter } from '../retrieval/presenter';
import type { ProgramIndex } from '../store/pointers';
import { groupBy } from '../store/values';
import { memberRow, type Code, type Member, type MemberIndex } from './code';

export interface Active extends Call {
  code: Code;
  members: MemberIndex;
  programs: ProgramIndex;
  show: Presenter;
  /** Takes what limits the answer. */
  notes: string[];
}

export type ActiveFunction = (call: Active) => ReportRow[] | Promise<ReportRow[]>;

/** The test of LIB, FNR and DBNR. */
export function libraryTest(call: Pick<Call, 'parameters'>, keyword = 'LIB'): (library: string) => boolean {
  const hasName = inRange(upper(call, keyword));
  const [fnr, dbid] = ['FNR', 'DBNR'].map((name) => wholeNumber(call, name, 1, 65_535));
  return (library) => {
    const file = systemFileOf(library);
    return (
      [library, splitLibrary(library).name].some(hasName) &&
      (fnr ?? file.fnr) === file.fnr &&
      (dbid ?? file.dbid) === file.dbid
    );
  };
}

export function chosenMembers(call: Active, byDate = true): Member[] {
  const [hasName, hasType, hasLibrary] = [
    inRange(upper(call, 'MEM')),
    inRange(upper(call, 'TYPE')),
    libraryTest(call),
  ];
  const [from = '0', to = '9'] = [day(call, 'FROM-DATE'), day(call, 'TO-DATE')];
  const entry = upper(call, 'ENTRY');
  return call.members.withXref.filter(
    ({ library, name, type, at, entries }) =>
      hasName(name) &&
      hasType(type) &&
      hasLibrary(library) &&
      (!entry || entry === '*' || entries.some(inRange(entry))) &&
      (!byDate || (at >= from && at.slice(0, 10) <= to)),
  );
}

export interface User {
  member: Member;
  usage?: string;
  remark?: string;
}

/** What REFERENCED shows below an object, or its twin COUNT. */
export function userRows({ verb }: Call, users: User[], level = 2): ReportRow[] {
  if (verb !== 'COUNT')
    return users.map(({ member, usage, remark }) =>
      memberRow(member, { level, remark, facts: usage ? { usage } : {} }),
    );
  const counts = (group: User[]) => {
    const codes = [...groupBy(group.flatMap(({ usage = '' }) => [...usage]).sort(), String)];
    return { members: group.length, ...Object.fromEntries(codes.map(([code, uses]) => [code, uses.length])) };
  };
  const rows = [...groupBy(users, ({ member }) => member.library)].map(([id, group]): ReportRow => ({
    level,
    type: 'LB',
    id,
    facts: counts(group),
  }));
  return rows.length > 1
    ? [...rows, { level, type: 'LB', id: '*', remark: 'Total', facts: counts(users) }]
    : rows;
}

export const withUsers = (call: Call, head: ReportRow[], users: User[]) =>
  users.length > 0 ? [...head, ...userRows(call, users)] : [];
