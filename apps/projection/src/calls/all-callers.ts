import type { Program } from '@stowage/contracts';
import { runtimeOrders, type Place, type Scope } from '../scope/scope';
import { idOf, invocationsNaming } from './call-graph';
import { resolveAll, type Invocation } from './resolver';

/** A call, with the object that it reaches. */
export interface ResolvedCall extends Invocation {
  reached: Program;
}

/**
 * Who calls these programs at run time, from any library but those excepted. A steplib's call also counts as it resolves
 * for a library that uses the steplib.
 */
export async function allCallers(
  place: Place,
  programs: Program[],
  except: string[] = [],
): Promise<ResolvedCall[]> {
  if (programs.length === 0) return [];
  const wanted = new Set(programs.map(idOf));
  const orderOf = await runtimeOrders(place.db);
  const targetLibraries = new Set(programs.flatMap(({ library }) => library ?? []));
  // Which 3GL library a Natural program reaches is up to its structure, so every one counts.
  const foreign = programs.flatMap(({ library, language }) => (library && language ? library : []));
  const related = [...targetLibraries].flatMap((library) => [
    ...orderOf(library),
    ...orderOf.usersOf(library),
  ]);
  const isOpenToAll = foreign.length > 0 || programs.some(({ library }) => !library);
  const searched = isOpenToAll ? undefined : related.filter((library) => !except.includes(library));
  if (searched?.length === 0) return [];
  const invocations = (await invocationsNaming(place, searched, programs)).filter(
    ({ caller }) => !except.includes(caller.library),
  );

  const calls = new Map<Invocation, Map<string, Program>>();
  for (const library of new Set([...targetLibraries, ...invocations.map(({ caller }) => caller.library)])) {
    const order = orderOf(library);
    const callerLibraries = targetLibraries.has(library) ? order : [library];
    const fromThere = invocations.filter(({ caller }) => callerLibraries.includes(caller.library));
    const reached = await resolveAll({ ...place, order: [...new Set([...order, ...foreign])] }, fromThere);
    for (const [index, invocation] of fromThere.entries()) {
      const isOwn = invocation.caller.library === library;
      for (const target of reached[index]!.filter(
        (each) => wanted.has(idOf(each)) && (isOwn || each.library === library),
      )) {
        calls.set(
          invocation,
          (calls.get(invocation) ?? new Map<string, Program>()).set(idOf(target), target),
        );
      }
    }
  }
  return [...calls].flatMap(([invocation, targets]) =>
    [...targets.values()].map((reached) => ({ ...invocation, reached })),
  );
}

/**
 * For each program, by id, the libraries outside the structure that call it. LIST XREF does not look
 * there, so an object of a shared library would otherwise seem unused.
 */
export async function outsideCallers(scope: Scope, programs: Program[]): Promise<Map<string, Set<string>>> {
  const libraries = new Map<string, Set<string>>();
  for (const { caller, reached } of await allCallers(
    scope,
    programs.filter(({ library }) => library === scope.library),
    scope.order,
  )) {
    libraries.set(idOf(reached), (libraries.get(idOf(reached)) ?? new Set<string>()).add(caller.library));
  }
  return libraries;
}
