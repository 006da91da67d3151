import type { ObjectState, SourceFile } from '@stowage/contracts';
import { keyOf, objectSubject } from '@stowage/directory';
import { INCLUDABLE_TYPES, INCLUDED_TYPES } from '@stowage/natural';
import type { PendingDirectory } from './pending-directory';
import type { IncludeRequest } from './task';

/** The source that other objects see when they include this one. */
export function includableSource({ type, saved, cataloged }: ObjectState): SourceFile | undefined {
  return (INCLUDABLE_TYPES.includes(type) && (saved ?? cataloged?.source)) || undefined;
}

/** For each request, the first object of its kind along the libraries. */
export async function findIncludes(
  directory: PendingDirectory,
  libraries: string[],
  requests: readonly IncludeRequest[],
): Promise<(ObjectState | undefined)[]> {
  const places = ({ kind, name }: IncludeRequest) =>
    libraries.map((library) => keyOf({ library, name, type: INCLUDED_TYPES[kind][0] }));
  const found = await directory.find(requests.flatMap(places));
  return requests.map((request) =>
    places(request)
      .map((key) => found.get(objectSubject(key)))
      .find((object) => object && INCLUDED_TYPES[request.kind].includes(object.type)),
  );
}
