import type { BatchItem } from '@stowage/contracts';
import { searchOrder } from '@stowage/natural';
import type { JobRun } from '../jobs/job-run';
import type { ChangedInclude } from './order';

/**
 * The objects of a library that have to be analysed again, because something that they include changes.
 * An analysis names all that it has looked for, also by way of other includes.
 */
export async function analysesDue(
  run: JobRun,
  library: string,
  steplibs: string[],
  changes: ChangedInclude[],
): Promise<BatchItem[]> {
  const order = searchOrder(library, steplibs);
  const subjectsOf = new Map<string, string[]>();
  for (const { name, subject } of changes.filter((change) => order.includes(change.library)))
    if (name !== undefined) subjectsOf.set(name, [...(subjectsOf.get(name) ?? []), subject]);
  const changesSteplibs = changes.some((change) => change.library === library && change.name === undefined);
  if (subjectsOf.size === 0 && !changesSteplibs) return [];

  const ask = (names?: string[]) =>
    run.transport.client('projection').call('findIncluders', { params: { library }, body: { names } });
  const dependsOn = new Map<string, string[]>();
  for (const { name } of changesSteplibs ? (await ask()).items : []) dependsOn.set(name, [library]);
  for (const { name, includes } of subjectsOf.size > 0 ? (await ask([...subjectsOf.keys()])).items : [])
    dependsOn.set(name, [
      ...(dependsOn.get(name) ?? []),
      ...includes.flatMap((each) => subjectsOf.get(each)!),
    ]);
  // The service that stores them knows their types and forms.
  return [...dependsOn].map(([name, subjects]) => ({
    index: 0,
    entry: { kind: 'object', library, name, type: 'P', saved: null, cataloged: null },
    dependsOn: [...new Set(subjects)],
  }));
}
