import type { DictionaryObject, ReportRow } from '@stowage/contracts';
import type { Call } from '../call';
import type { Presenter } from './presenter';

export interface Retrieval extends Call {
  show: Presenter;
}

export type RetrievalFunction = (call: Retrieval) => ReportRow[];

/** Each object that has relatives, with them. */
export function withRelatives(
  { show }: Retrieval,
  objects: DictionaryObject[],
  relativesOf: (object: DictionaryObject) => ReportRow[],
): ReportRow[] {
  return objects.flatMap((object) => {
    const relatives = relativesOf(object);
    return relatives.length > 0 ? [...show.current(object), ...relatives] : [];
  });
}
