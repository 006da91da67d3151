import type { DictionaryObject, ReportRow, Target } from '@stowage/contracts';
import { FOREIGN_LIBRARY_NAMES, systemFileOf } from '@stowage/contracts';
import { pointerOf, pointsInto } from '../store/pointers';
import { definedOnly, groupBy } from '../store/values';

/** A code unit that has XRef data. Copycode has none, and counts only as what a pointer or an INCLUDE finds. */
export interface Member {
  library: string;
  name: string;
  type: string;
  language?: string;
  user: string;
  terminal?: string;
  at: string;
  entries: string[];
  externalName?: string;
}

export interface Uses {
  calls: Pick<Target, 'name' | 'role'>[];
  hasStaticSql: boolean;
  /** With their usage codes, side by side. */
  files: Map<string, string>;
  /** By file. */
  fields: Map<string, Map<string, string>>;
  rules: { name: string; usage: string }[];
}

/** The XRef data that the caller may read. */
export interface Code {
  members(): Promise<Member[]>;
  /** Of fields, it brings those of the files that `keepsFieldsOf` takes. */
  usesOf(members: Member[], keepsFieldsOf?: (file: string) => boolean): Promise<Map<Member, Uses>>;
  ddmNames(): Promise<Set<string>>;
  mayRead(library: string): boolean;
  /** The names that a target with `&` can stand for. */
  variantsOf: (name: string) => string[];
}

export const isCopycode = ({ type }: Member) => type === 'C';

export function memberRow(
  { library, name, type, language }: Member,
  { facts, ...more }: Partial<ReportRow> = {},
): ReportRow {
  return {
    level: 1,
    type: 'ME',
    id: name,
    library,
    facts: { ...definedOnly({ type, language }), ...facts },
    ...more,
  };
}

export function placeOf({ name, library, type, user, at }: Member): string {
  const { dbid, fnr } = systemFileOf(library);
  return `${name} in ${library}, FNR ${fnr}, DBNR ${dbid}, type ${type}, cataloged by ${user} at ${at}`;
}

/** Finds members by pointer, and by what code calls them. */
export class MemberIndex {
  readonly withXref: Member[];
  private readonly resolved = new Map<string, Target>();
  private readonly byName: Map<string, { member: Member }[]>;

  constructor(
    readonly all: Member[],
    readonly variantsOf: Code['variantsOf'],
  ) {
    this.withXref = all.filter((member) => !isCopycode(member));
    const names = all.flatMap((member) =>
      [
        `object ${member.name}`,
        ...(member.externalName ? [`external ${member.externalName}`] : []),
        ...member.entries.map((entry) => `entry ${entry}`),
      ].map((name) => ({ name, member })),
    );
    this.byName = groupBy(names, ({ name }) => name);
  }

  static async of(code: Code): Promise<MemberIndex> {
    return new MemberIndex(await code.members(), code.variantsOf);
  }

  named(role: Target['role'], name: string): Member[] {
    return this.byName.get(`${role} ${name}`)?.map(({ member }) => member) ?? [];
  }

  implementing(program: DictionaryObject): Member[] {
    const pointer = pointerOf(program);
    return this.named('object', pointer.member ?? '').filter(({ library }) => pointsInto(pointer, library));
  }

  /** Along `order`. Without one, in the caller's library, or else in any. */
  resolve(caller: Member, call: Uses['calls'][number], order?: string[]): Target {
    const key = `${caller.library} ${order?.join()} ${call.role} ${call.name}`;
    if (!this.resolved.has(key)) this.resolved.set(key, this.search(caller, call, order));
    return this.resolved.get(key)!;
  }

  private search(caller: Member, { name, role }: Uses['calls'][number], order?: string[]): Target {
    const found = (role === 'object' ? this.variantsOf(name) : [name]).flatMap((variant) => {
      const candidates = this.named(role, variant).filter(({ language }) => role !== 'object' || !language);
      const library = [caller.library, ...(order ?? []), ...FOREIGN_LIBRARY_NAMES].find((each) =>
        candidates.some((member) => member.library === each),
      );
      return candidates.filter((member) => member.library === (library ?? (order ? '' : member.library)));
    });
    return {
      name,
      role,
      found: found.map(({ library, name, type, language }) => ({ library, name, type, language })),
    };
  }
}
