import { programOfUse, SECURITY_CALLER, type Program, type UseRow } from '@stowage/contracts';
import { sql } from '@stowage/event-store';
import { DYNAMIC_TARGET, isDataAreaLetter } from '@stowage/natural';
import { allCallers, type ResolvedCall } from '../calls/all-callers';
import { CallGraph, idOf } from '../calls/call-graph';
import { asProgram } from '../calls/resolver';
import { selectAnalysed } from '../references/analyses';
import { shownLibraries, shownName } from '../scope/hidden';
import { relatedLibraries, type Scope } from '../scope/scope';
import { usesOf } from '../uses/extract';
import type { UseQuery } from '../uses/filter';
import { everyUse, mayHold, selectUses, usesInBatches } from '../uses/select-uses';
import { about, entriesOf, withGuesses, type RunCheck } from './check';

export const isInvocable = ({ name, type }: Program) => !isDataAreaLetter(type) && name !== SECURITY_CALLER;

export const unusedPrograms: RunCheck = async (scope, { type }) => {
  const programs = (await entriesOf(scope))
    .map(asProgram)
    .filter((each) => isInvocable(each) && (type ?? each.type) === each.type);
  const graph = new CallGraph(scope, 'referenced');
  await graph.load(programs);
  const outside = new Map<string, ResolvedCall[]>();
  for (const call of await allCallers(scope, programs, scope.order)) {
    outside.set(idOf(call.reached), [...(outside.get(idOf(call.reached)) ?? []), call]);
  }

  return programs.flatMap((program) => {
    const inside = graph.edgesOf(program).filter(({ other }) => idOf(other) !== idOf(program));
    const others = outside.get(idOf(program)) ?? [];
    const libraries = [
      ...new Set(others.filter(({ possible }) => !possible).map(({ caller }) => caller.library)),
    ].sort();
    // At run time a library's users belong to it as much as its steplibs do.
    if (
      inside.some(({ possible }) => !possible) ||
      (scope.isRuntime && !program.language && libraries.length > 0)
    )
      return [];
    const found = { ...about(program), subject: 'unreferenced', message: 'no program invokes it' };
    if (libraries.length > 0)
      return {
        ...found,
        level: 'note' as const,
        message: `no program of the structure invokes it, but some in ${shownLibraries(scope.access, libraries).join(', ')} do`,
      };
    const guessers = [...inside.map(({ other }) => other), ...others.map(({ caller }) => caller)];
    return withGuesses(
      found,
      'called from',
      guessers.map((each) => shownName(scope.access, each, scope.library)),
    );
  });
};

/** The uses, from anywhere, of what the current library provides. */
export async function usesOfOwn(scope: Scope, query: UseQuery): Promise<UseRow[]> {
  return (await selectUses(scope, 'referenced', query)).items.filter((use) => isOwn(use, scope));
}

const isOwn = (use: UseRow, { library }: Scope) =>
  [use.foundIn, use.recatalogFrom].includes(library) || use.owner === DYNAMIC_TARGET;

/** Which of its items are used, without holding the uses. */
export async function usedOwnItems(
  scope: Scope,
  query: UseQuery,
  keyOf = ({ name }: UseRow) => name,
): Promise<Set<string>> {
  const used = new Set<string>();
  for await (const uses of usesInBatches(scope, 'referenced', query))
    for (const use of uses) if (isOwn(use, scope)) used.add(keyOf(use));
  return used;
}

export const unusedDataAreas: RunCheck = async (scope, { type }) => {
  const used = await usedOwnItems(scope, everyUse('data-area'));
  return (await entriesOf(scope))
    .filter(
      (entry) => isDataAreaLetter(entry.type) && (type ?? entry.type) === entry.type && !used.has(entry.name),
    )
    .map((entry) => ({ ...about(entry), subject: 'unreferenced', message: 'no program uses it' }));
};

export const unusedCopycode: RunCheck = async (scope) => {
  const used = await usedOwnItems(scope, everyUse('copycode'));
  const copycodes =
    await sql`SELECT name FROM object WHERE library = ${scope.library} AND type = 'C' ORDER BY name`.rows<{
      name: string;
    }>(scope.db);
  return copycodes
    .filter(({ name }) => !used.has(name))
    .map(({ name }) => ({
      ...about({ name, type: 'C' }),
      subject: 'unreferenced',
      message: 'no program includes it',
    }));
};

export const unusedErrors: RunCheck = async (scope) => {
  const { db, library, access } = scope;
  const objects = await selectAnalysed(
    db,
    ['refs'],
    sql`library = ANY(${await relatedLibraries(scope)}) AND ${mayHold(everyUse('error'))}`,
  );
  const uses = objects.flatMap((object) => usesOf(object, 'error', ({ type }) => type === 'U'));
  const used = new Set(uses.filter(({ possible }) => !possible).map(({ name }) => name));
  const guesses = uses.filter(({ possible }) => possible);
  const texts =
    await sql`SELECT DISTINCT number FROM message_key WHERE library = ${library} ORDER BY number`.rows<{
      number: number;
    }>(db);
  return texts
    .map(({ number }) => String(number))
    .filter((number) => !used.has(number))
    .map((number) => {
      const guessers = guesses
        .filter(({ name }) => name === number)
        .map((use) => shownName(access, programOfUse(use), library));
      return withGuesses(
        { subject: number, message: `no program refers to error ${number}` },
        'used by',
        guessers,
      );
    });
};
