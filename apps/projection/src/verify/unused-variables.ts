import type { UseRow } from '@stowage/contracts';
import { sql } from '@stowage/event-store';
import { DYNAMIC_TARGET, isDataAreaLetter, matchesPrefix, type DeclaredVariable } from '@stowage/natural';
import { mentions, selectAnalysed } from '../references/analyses';
import { relatedLibraries, type Scope } from '../scope/scope';
import { usesOf } from '../uses/extract';
import { everyUse } from '../uses/select-uses';
import { about, type Found, type RunCheck } from './check';
import { usedOwnItems } from './unused';

export const unusedVariables: RunCheck = async (scope, { type, dataArea = '*' }) => {
  const { db, library } = scope;
  const named = await usedOwnItems(
    scope,
    { ...everyUse('variable'), owner: dataArea },
    ({ owner, group, name }) => [owner, group, name].join(' '),
  );
  for (const { name, group } of await independentUsesElsewhere(scope))
    named.add([DYNAMIC_TARGET, group, name].join(' '));

  const declaring = await selectAnalysed(
    db,
    ['details'],
    sql`library = ${library} AND ${mentions('details', '"declared"')}`,
  );
  return declaring.flatMap((object) => {
    const owner = isDataAreaLetter(object.type) ? object.name : DYNAMIC_TARGET;
    if (!matchesPrefix(owner, dataArea) || (type && type !== object.type)) return [];
    const declared = object.details.declared ?? [];
    const isNamed = declared.map(
      ({ name, structure, isUsedByDefinitions }) =>
        isUsedByDefinitions ?? named.has([owner, structure, name].join(' ')),
    );
    return unusedAmong(declared, isNamed).map((found) => ({ ...about(object), ...found }));
  });
};

/** AIVs are shared by all programs that run together. */
async function independentUsesElsewhere(scope: Scope): Promise<UseRow[]> {
  const others = (await relatedLibraries(scope)).filter((library) => library !== scope.library);
  const objects = await selectAnalysed(
    scope.db,
    ['variables'],
    sql`library = ANY(${others}) AND ${mentions('variables', `"${DYNAMIC_TARGET}"`)}`,
  );
  return objects.flatMap((object) => usesOf(object, 'variable', ({ owner }) => owner === DYNAMIC_TARGET));
}

function unusedAmong(declared: DeclaredVariable[], isNamed: boolean[]): Found[] {
  // Members and redefinitions follow their field, so going backwards settles each before it.
  const isUsed = [...isNamed];
  const isRedefinitionUsed = declared.map(() => false);
  for (let index = declared.length - 1; index >= 0; index--) {
    const { group, redefines } = declared[index]!;
    if (group !== undefined) isUsed[group] ||= isUsed[index]!;
    const holder = group ?? redefines;
    if (holder !== undefined)
      isRedefinitionUsed[holder] ||= isRedefinitionUsed[index]! || (group === undefined && isUsed[index]!);
  }

  const sharesUsedStorage: boolean[] = [];
  return declared.flatMap(({ name, structure, line, group, redefines }, index) => {
    const isInUsedRedefinition = group !== undefined && sharesUsedStorage[group]! && !isUsed[group];
    sharesUsedStorage[index] =
      isRedefinitionUsed[index]! ||
      isInUsedRedefinition ||
      (redefines !== undefined && (isUsed[redefines]! || isRedefinitionUsed[redefines]!));
    if (isUsed[index]) return [];
    const subject = structure ? `${structure}.${name}` : name;
    const found = { subject, line, message: `no program refers to ${subject}` };
    return sharesUsedStorage[index]
      ? {
          ...found,
          level: 'note' as const,
          message: `${found.message}, but its storage is used through a redefinition`,
        }
      : found;
  });
}
