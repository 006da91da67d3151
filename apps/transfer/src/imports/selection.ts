import type { ImportSelection } from '@stowage/contracts';
import { sourceIdentity, type ImportedObject, type ImportPlan } from '@stowage/formats';
import {
  canBeCataloged,
  matchesPattern,
  namespaceOf,
  objectNameProblem,
  parseNamePattern,
} from '@stowage/natural';
import { parse } from 'node:path/posix';

/** What SYSMAIN's IMPORT takes of what was read. */
export function select(plan: ImportPlan, selection: ImportSelection): ImportPlan {
  const { forms, only, since, until, ddmDbid, ddmFnr, user, mode } = selection;
  const pattern = parseNamePattern(selection.name.toUpperCase());
  const isNamed = (name: string) => matchesPattern(name, pattern) && (only?.includes(name) ?? true);

  const objects = plan.objects.flatMap((object): ImportedObject[] => {
    const { name, type, source, compiled, savedAt = '' } = object;
    const { ddm } = source && (ddmDbid ?? ddmFnr) ? sourceIdentity(source.bytes, type, source.encoding) : {};
    const isWanted =
      isNamed(name) &&
      (forms === 'stowed' && canBeCataloged(type) ? source && compiled : (source ?? compiled)) &&
      savedAt >= (since ?? '') &&
      savedAt <= (until ?? savedAt) &&
      (!ddmDbid || ddm?.dbid === ddmDbid) &&
      (!ddmFnr || ddm?.fnr === ddmFnr);
    return isWanted ? [{ ...object, user: user ?? object.user, mode: mode ?? object.mode }] : [];
  });
  const leftOut = plan.leftOut.filter(({ path }) => isNamed(parse(path).name.toUpperCase()));
  const problemOf = ({ name, type }: ImportedObject) => objectNameProblem(name, namespaceOf(type));
  for (const object of objects.filter(problemOf))
    leftOut.push({ path: object.path, status: 'rejected', cause: `Name Error (${problemOf(object)})` });
  const named = objects.filter((object) => !problemOf(object));
  return { ...plan, objects: named, leftOut, libraries: named.length > 0 ? plan.libraries : [] };
}
