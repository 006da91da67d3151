import type { DictionaryKey, Metamodel, Parameters, PredictCall, PredictReport } from '@stowage/contracts';
import { useMemo } from 'react';
import { withQuery } from '../api/addresses';
import { api } from '../api/client';
import { useCall } from '../api/queries';

export const dictionaryAddress = ({ type, id, file }: DictionaryKey) =>
  withQuery(`/dictionary/${type}/${encodeURIComponent(id)}`, { file });

export const predict = (body: PredictCall, dryRun = false): Promise<PredictReport> =>
  api({ dryRun }).call('callPredict', { body });

/** A function on one object. */
export const callOn = (
  { type, id, file }: DictionaryKey,
  verb: string,
  parameters: Parameters = {},
  part?: string,
): PredictCall => ({
  verb,
  type,
  part,
  parameters: { ID: id, ...(file && { FILE: file }), ...parameters },
});

export function useMetamodel() {
  const query = useCall('getMetamodel', {});
  const model: Metamodel = useMemo(
    () => Object.fromEntries(query.data?.items.map((type) => [type.code, type]) ?? []),
    [query.data],
  );
  return { query, model };
}
