import { FOREIGN_LIBRARY_NAMES, type Access, type Target } from '@stowage/contracts';
import { groupBy, isCopycode, type Code, type Member, type Uses } from '@stowage/dictionary';
import { sql, type Db } from '@stowage/event-store';
import { DYNAMIC_TARGET, type NameUses, type Reference } from '@stowage/natural';
import { variantsOf } from '../calls/names';
import type { SubName } from '../references/xref-tables';
import { mayReadXref } from '../scope/hidden';

const ANALYSES_PER_READ = 1000;

/** What a call's target names, where it is not an object. Methods and events name nothing that could be linked. */
const ROLES: Record<string, Target['role'] | null> = {
  P: 'external',
  U: 'external',
  CR: 'external',
  C: 'entry',
  DB: 'entry',
  SQ: 'entry',
  SM: null,
  PR: null,
  SE: null,
};

/** The XRef views, as active retrieval reads them. */
export class XrefCode implements Code {
  private readonly hashes = new Map<Member, string>();
  private known?: Promise<Member[]>;

  /** `libraries` spares reading the members of all others. */
  constructor(
    private readonly db: Db,
    private readonly access: Access,
    private readonly languagePosition: number,
    private readonly libraries?: string[],
  ) {}

  readonly variantsOf = (name: string) => variantsOf(name, this.languagePosition);

  mayRead(library: string): boolean {
    return mayReadXref(this.access, library);
  }

  members(): Promise<Member[]> {
    return (this.known ??= this.readMembers());
  }

  async ddmNames(): Promise<Set<string>> {
    const rows = await sql`SELECT library, name FROM object WHERE namespace = 'ddm'`.rows<Member>(this.db);
    return new Set(rows.filter(({ library }) => this.mayRead(library)).map(({ name }) => name));
  }

  async usesOf(members: Member[], keepsFieldsOf?: (file: string) => boolean): Promise<Map<Member, Uses>> {
    const hashes = [...new Set(members.flatMap((member) => this.hashes.get(member) ?? []))];
    const byHash = new Map<string | undefined, Uses>([[undefined, usesIn([], [])]]);
    for (let start = 0; start < hashes.length; start += ANALYSES_PER_READ) {
      const rows = await sql`
        SELECT hash, refs, ${keepsFieldsOf ? sql`fields` : sql`'[]'::json`} AS fields FROM xref_data
        WHERE hash = ANY(${hashes.slice(start, start + ANALYSES_PER_READ)})`.rows<{
        hash: string;
        refs: Reference[];
        fields: NameUses[];
      }>(this.db);
      for (const { hash, refs, fields } of rows)
        byHash.set(
          hash,
          usesIn(
            refs,
            fields.filter(({ name }) => keepsFieldsOf!(name)),
          ),
        );
    }
    return new Map(members.map((member) => [member, byHash.get(this.hashes.get(member))!]));
  }

  private async readMembers(): Promise<Member[]> {
    const chosen = this.libraries
      ? sql`library = ANY(${[...this.libraries, ...FOREIGN_LIBRARY_NAMES]})`
      : sql`true`;
    const rows = await sql`
      SELECT library, name, type, language, "user", at, hash FROM xref_entry WHERE ${chosen}
      UNION ALL SELECT library, name, type, NULL, saved ->> 'user', saved ->> 'at', NULL FROM object WHERE type = 'C' AND ${chosen}
      ORDER BY library, name`.rows<Member & { hash: string }>(this.db);
    const subNames = groupBy(
      await sql`SELECT * FROM sub_name WHERE role <> 'member' ORDER BY name`.rows<SubName>(this.db),
      ({ hash }) => hash,
    );
    const readable = new Set(
      [...new Set(rows.map(({ library }) => library))].filter((library) => this.mayRead(library)),
    );
    return rows
      .filter(({ library }) => readable.has(library))
      .map(({ hash, language, ...row }) => {
        const named = (role: SubName['role']) =>
          (subNames.get(hash) ?? []).filter((each) => each.role === role).map(({ name }) => name);
        const member = {
          ...row,
          language: language ?? undefined,
          entries: named('entry'),
          externalName: named('external')[0],
        };
        if (!isCopycode(member)) this.hashes.set(member, hash);
        return member;
      });
  }
}

function addUsage(usages: Map<string, string>, name: string, code = ''): void {
  const codes = usages.get(name) ?? '';
  usages.set(name, codes.includes(code) ? codes : [...(codes + code)].sort().join(''));
}

function usesIn(references: Reference[], fieldUses: NameUses[]): Uses {
  const [calls, files, fields] = [
    new Map<string, Uses['calls'][number]>(),
    new Map<string, string>(),
    new Map<string, Map<string, string>>(),
  ];
  for (const { kind, via = '', target: name, usage } of references) {
    const isIncluded = kind === 'data-area' || (kind === 'copycode' && usage !== 'I');
    const role = kind === 'call' && via in ROLES ? ROLES[via] : 'object';
    if ((kind === 'call' || isIncluded) && role && name !== DYNAMIC_TARGET)
      calls.set(`${role} ${name}`, { name, role });
    if (kind === 'view') addUsage(files, name, usage);
  }
  for (const { name: file, uses } of fieldUses) {
    const own = fields.get(file) ?? fields.set(file, new Map()).get(file)!;
    for (const [names, usage] of uses) for (const name of names.split(' ')) addUsage(own, name, usage);
  }
  const rules = references
    .filter(({ kind }) => kind === 'rule')
    .map(({ target, usage = '' }) => ({ name: target, usage }));
  return {
    calls: [...calls.values()],
    files,
    fields,
    rules,
    hasStaticSql: references.some(({ via }) => via === 'SQ'),
  };
}
