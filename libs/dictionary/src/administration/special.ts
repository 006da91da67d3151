import { systemFileOf } from '@stowage/contracts';
import {
  day,
  inRange,
  isYes,
  needed,
  neededId,
  rowOf,
  upper,
  wholeNumber,
  type MaintenanceFunction,
} from '../call';
import { emptyStaging } from '../coordinator/functions';
import { purgeAll } from '../maintenance/moving';
import { invalid } from '../problems';
import { pointerOf } from '../store/pointers';
import { withAttributes } from '../store/values';
import { workplanOf } from './personal';

/** The new numbers are those of the current library's system file. */
export const movePointers: MaintenanceFunction = (call) => {
  const { dictionary } = call;
  const [dbid, fnr] = ['OLD-DBNR', 'OLD-FNR'].map((keyword) => wholeNumber(call, keyword, 1, 65_535));
  const [from, to, fills] = [upper(call, 'OLD-LIB'), upper(call, 'NEW-LIB'), isYes(call, 'FILL')];
  if (!dbid && !fnr && !from) throw invalid('Name what has moved: OLD-DBNR, OLD-FNR or OLD-LIB');
  if (to && !from) throw invalid('NEW-LIB goes with OLD-LIB');
  const file = systemFileOf(call.library);
  const fits = (wanted: number | undefined, given: number | undefined) =>
    !wanted || given === wanted || (fills && !given);
  const objects = [...dictionary.allReal('SY'), ...dictionary.allReal('PR')].filter((object) => {
    const pointer = pointerOf(object);
    return (
      (pointer.library ?? pointer.member) &&
      inRange(from)(pointer.library ?? '') &&
      fits(dbid, pointer.dbid) &&
      fits(fnr, pointer.fnr)
    );
  });
  const moved = isYes(call, 'DOC', true) ? objects : [];
  for (const object of moved)
    dictionary.put(
      withAttributes(object, {
        ...(to && { library: to }),
        ...((dbid || fills) && { dbid: file.dbid }),
        ...((fnr || fills) && { fnr: file.fnr }),
      }),
    );
  const plan = workplanOf(call);
  if (isYes(call, 'ADD-TO-WP'))
    plan.save([...plan.commands, ...objects.map(({ type, id }) => `DISPLAY ${type} '${id}'`)]);
  return {
    notes: [`Pointers found: ${objects.length}. Moved: ${moved.length}.`],
    rows: isYes(call, 'LIST', true) ? objects.map((object) => rowOf(object)) : [],
    warnings: [
      ...(isYes(call, 'ACTIVE')
        ? ['ACTIVE moves nothing: XRef data belongs to its library, and moves with it.']
        : []),
      ...(upper(call, 'DEL-XREF') ? ['DEL-XREF is ignored, as in Predict.'] : []),
    ],
  };
};

export const recoverFile: MaintenanceFunction = (call) => {
  const file = call.dictionary.get({ type: 'FI', id: neededId(call, 'FILE-ID') });
  return { notes: [`FILE ${file.id} is not locked: a change is stored whole or not at all.`] };
};

export const refreshStaging: MaintenanceFunction = (call) => {
  emptyStaging(call);
  return { notes: ['Staging is empty.'] };
};

export const deleteListings: MaintenanceFunction = (call) => {
  const until = needed(call, 'TO-DATE') && day(call, 'TO-DATE')!;
  const listings = call.dictionary
    .all('RT')
    .filter(({ id, added = '' }) => added.slice(0, 10) <= until && inRange(upper(call, 'ID'))(id));
  purgeAll(call.dictionary, listings);
  return { notes: [`Report listings deleted: ${listings.length}`] };
};

export const standardTools: MaintenanceFunction = () => ({
  notes: [
    'The tools for standard fields are commands of their own:',
    'DUPL-LIST ELEMENT, DUPL-SELECT ELEMENT, SHIFT ELEMENT, REASSIGN ELEMENT, PUSH FILE and FORCE FILE.',
  ],
});
