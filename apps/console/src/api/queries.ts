import type { ItemOf, PagedOperation } from '@stowage/client';
import { Access, Problem, type Operation, type ReplyOf, type RequestOf } from '@stowage/contracts';
import {
  MutationCache,
  QueryCache,
  QueryClient,
  useMutation,
  useQuery,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useMemo } from 'react';
import { signedOutBecause } from '../sign-in/session';
import { api } from './client';

function onError(error: Error): void {
  if (error instanceof Problem && error.code === 'unauthenticated') signedOutBecause.set(error.message);
}

export const queries = new QueryClient({
  queryCache: new QueryCache({ onError }),
  mutationCache: new MutationCache({ onError }),
  // The client retries by itself, and a server on this machine needs no network.
  defaultOptions: {
    queries: { retry: false, staleTime: 5000, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
});

interface Options {
  enabled?: boolean;
  refetchInterval?: number | false;
  staleTime?: number;
}

export function useCall<Name extends Operation>(
  operation: Name,
  request: RequestOf<Name>,
  options: Options = {},
): UseQueryResult<ReplyOf<Name>> {
  return useQuery({
    queryKey: [operation, request],
    queryFn: ({ signal }) => api().call(operation, request, { signal }),
    ...options,
  });
}

/** The items of every page. */
export function useAll<Name extends PagedOperation>(
  operation: Name,
  request: RequestOf<Name>,
  options: Options = {},
): UseQueryResult<ItemOf<Name>[]> {
  return useQuery({
    queryKey: [operation, 'all', request],
    queryFn: () => api().all(operation, request),
    ...options,
  });
}

/** After a change, whatever is on the screen is read again. */
export function useChange<Result, Input = void>(
  change: (input: Input) => Promise<Result>,
): UseMutationResult<Result, Error, Input> {
  return useMutation({ mutationFn: change, onSettled: () => void queries.invalidateQueries() });
}

export function useAccess(): Access {
  const layers = useCall('getCaller', {}).data?.layers;
  return useMemo(() => new Access({ layers: layers ?? [[]] }), [layers]);
}
