import { rowOf } from '@stowage/contracts';
import { deleteFile } from '../exchange/external-files';
import { Work, type Outcome } from '../transfers/work';
import { selectStored } from './select-stored';

/** FIND reports what is selected. DELETE hands it to objects and messages. */
export async function findOrDelete(work: Work): Promise<Outcome> {
  const removes = work.request.function === 'delete';
  const batches = work.batches(removes);
  let index = 0;
  for await (const { place, entries } of selectStored(work, removes ? 'delete' : 'read')) {
    for (const entry of entries.filter(({ kind }) => kind !== 'library')) {
      const placed = entry.kind === 'file' ? entry : { ...entry, library: place };
      if (!removes) work.report(rowOf(++index, placed, 'Found'));
      else if (placed.kind === 'file') work.report(await deleteFile(work, ++index, placed));
      else await batches.add({ index: ++index, entry: placed });
    }
  }
  return { stagings: await batches.finish() };
}
