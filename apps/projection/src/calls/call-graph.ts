import type { Program } from '@stowage/contracts';
import { sql, type Db, type Sql } from '@stowage/event-store';
import { isOneOf } from '../references/analyses';
import type { Place, Scope } from '../scope/scope';
import { spellingsOf } from './names';
import { resolveAll, subNameOf, type Invocation } from './resolver';

export type Direction = 'using' | 'referenced';

/** A reference, seen from one end. */
export interface Edge {
  other: Program;
  via: string;
  subName?: string;
  lines: number[];
  possible?: true;
}

export const idOf = ({ library, name }: Pick<Program, 'library' | 'name'>) => `${library ?? ''}/${name}`;

/** The part of the call graph that a query needs, loaded a level at a time. */
export class CallGraph {
  private readonly edges = new Map<string, Edge[]>();

  constructor(
    private readonly scope: Scope,
    private readonly direction: Direction,
    private readonly options = { acrossLibraries: false },
  ) {}

  edgesOf(program: Program): Edge[] {
    return this.edges.get(idOf(program)) ?? [];
  }

  async load(programs: Program[]): Promise<void> {
    const wanted = new Map(
      programs.filter((each) => !this.edges.has(idOf(each))).map((each) => [idOf(each), each]),
    );
    if (wanted.size === 0) return;
    const invocations = await (this.direction === 'using'
      ? invocationsBy(this.scope.db, [...wanted.values()])
      : invocationsNaming(this.scope, this.scope.order, [...wanted.values()]));
    const reached = await resolveAll(this.scope, invocations);

    for (const id of wanted.keys()) this.edges.set(id, []);
    for (const [index, invocation] of invocations.entries()) {
      const { caller, via, lines, possible } = invocation;
      for (const target of reached[index]!) {
        const [own, other] = this.direction === 'using' ? [caller, target] : [target, caller];
        // Calls between other libraries are those libraries' business.
        const concernsUs =
          this.options.acrossLibraries || [caller.library, target.library].includes(this.scope.library);
        if (!wanted.has(idOf(own)) || !concernsUs) continue;
        this.edges
          .get(idOf(own))!
          .push({ other, via, subName: subNameOf(invocation), lines, ...(possible && { possible }) });
      }
    }
    for (const id of wanted.keys()) this.edges.get(id)!.sort(byNameThenMethod);
  }
}

function byNameThenMethod(one: Edge, another: Edge): number {
  const key = ({ other, via, subName, possible }: Edge) =>
    [other.name, other.library, via, subName, possible].join(' ');
  return key(one) < key(another) ? -1 : 1;
}

/** Beyond this, reading their libraries' calls is quicker than finding those of their namesakes in every other library. */
const MANY_PROGRAMS = 100;

const ANY_WAY = sql`xref_entry JOIN invocation USING (hash)`;
/** OFFSET keeps Postgres from reading the calls of the whole estate instead. */
const FROM_CALLERS = sql`xref_entry, LATERAL (SELECT * FROM invocation WHERE hash = xref_entry.hash OFFSET 0) invocation`;

function selectInvocations(db: Db, tables: Sql, condition: Sql): Promise<Invocation[]> {
  return sql`
    SELECT json_strip_nulls(json_build_object('library', library, 'name', name, 'type', type, 'language', language)) AS caller,
      target, via, possible, target_type AS "targetType", lines
    FROM ${tables} WHERE ${condition}`.rows(db);
}

function invocationsBy(db: Db, callers: Program[]): Promise<Invocation[]> {
  return selectInvocations(db, FROM_CALLERS, isOneOf(callers));
}

/** Every invocation in these libraries, or in any, that might mean one of the programs. Resolving tells which do. */
export async function invocationsNaming(
  { db }: Place,
  libraries: string[] | undefined,
  programs: Program[],
): Promise<Invocation[]> {
  const subNames = await sql`
    SELECT alias FROM xref_entry JOIN (SELECT hash, name AS alias FROM sub_name) aliases USING (hash)
    WHERE ${isOneOf(programs)}`.rows<{ alias: string }>(db);
  const targets = [
    ...new Set([...programs.flatMap(({ name }) => spellingsOf(name)), ...subNames.map(({ alias }) => alias)]),
  ];
  const inLibraries = libraries ? sql`library = ANY(${[...new Set(libraries)]})` : sql`true`;
  const tables = libraries && programs.length > MANY_PROGRAMS ? FROM_CALLERS : ANY_WAY;
  return selectInvocations(db, tables, sql`${inLibraries} AND target = ANY(${targets})`);
}
