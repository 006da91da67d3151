import { naturalFileKind, type ImportPlan } from '@stowage/formats';
import { Refused } from './mirror-link';

/** A file is damaged, and nobody can tell what it was meant to hold. */
export class Damaged extends Refused {}

export const isSettings = (path: string): boolean => /(^|\/)\.(natural|paths)$/i.test(path);

/** All that a rejected work file holds would seem to be deleted. Among sources, work files are not read at all. */
export function requireUndamaged({ objects, leftOut }: ImportPlan): void {
  if (objects.some(({ source }) => source?.file !== undefined)) return;
  const damaged = leftOut.find(
    ({ status, path, name, language }) =>
      status === 'rejected' &&
      !isSettings(path) &&
      ((name ?? language) === undefined || (objects.length === 0 && !naturalFileKind(path))),
  );
  if (damaged) throw new Damaged(`Nothing was changed. ${damaged.path}: ${damaged.cause}`);
}
