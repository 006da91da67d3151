import { isObjectType, isOtherType, namespaceOf } from '@stowage/natural';
import { useParams, useSearchParams } from 'react-router';

const part = encodeURIComponent;

export function withQuery(path: string, query: Record<string, string | number | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) =>
    value === undefined || value === '' ? [] : `${name}=${part(value)}`,
  );
  return given.length > 0 ? `${path}?${given.join('&')}` : path;
}

export const libraryAddress = (library: string, view?: string) =>
  `/libraries/${part(library)}${view ? `/${view}` : ''}`;

/** XRef's type letters all mean the namespace `object`. */
export function objectAddress(
  { library, name, type = 'P' }: { library: string; name: string; type?: string },
  view?: string,
): string {
  const namespace = isObjectType(type) || isOtherType(type) ? namespaceOf(type) : 'object';
  return libraryAddress(library, `${namespace}/${part(name)}${view ? `/${view}` : ''}`);
}

export function useLibrary(): string {
  return useParams().library!.toUpperCase();
}

/** The query of the address, as state. Empty values are left out of it. */
export function useAddressQuery(): [
  Partial<Record<string, string>>,
  (changes: Record<string, string | undefined>, replace?: boolean) => void,
] {
  const [query, setQuery] = useSearchParams();
  const values = Object.fromEntries(query);
  const change = (changes: Record<string, string | undefined>, replace = false) =>
    setQuery(
      Object.entries({ ...values, ...changes }).filter((entry): entry is [string, string] =>
        Boolean(entry[1]),
      ),
      { replace, flushSync: replace },
    );
  return [values, change];
}
