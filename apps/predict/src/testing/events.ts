import type { ObjectChange } from '@stowage/contracts';

export const CATALOGED_BY = { user: 'ANNA', terminal: 'T1', at: '2020-01-01T00:00:00.000Z' };

/** Of `LIBRARY/NAME`. */
export function addressOf(object: string) {
  const [library, name] = object.split('/');
  return { library: library!, name: name! };
}

/** An event of the objects log about a program. By default it leaves a cataloged form that has XRef data. */
export function anObjectEvent(
  position: number,
  verb: string,
  object: string,
  { hasXref = true, ...change }: Partial<ObjectChange> & { hasXref?: boolean } = {},
) {
  const cataloged = { source: null, hasXref, ...CATALOGED_BY };
  return {
    type: `stowage.object.${verb}.v1`,
    source: '/stowage/objects',
    position,
    actor: 'BERT',
    commandid: `command-${position}`,
    data: { ...addressOf(object), type: 'P', forms: ['cataloged'], saved: null, cataloged, ...change },
  };
}

/** This service's answer to the object event at a position. Without a hash, it removed the XRef data. */
export function anXrefEvent(position: number, object: string, hash?: string) {
  const { library, name } = addressOf(object);
  return {
    type: `stowage.xref.${hash ? 'recorded' : 'removed'}.v1`,
    subject: `${library}/object/${name}`,
    cause: `/stowage/objects#${position}`,
    data: { library, name, ...(hash && { type: 'P', hash, ...CATALOGED_BY }) },
  };
}
