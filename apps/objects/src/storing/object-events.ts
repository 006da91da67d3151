import type { Form, ObjectChange, ObjectEventType, ObjectState } from '@stowage/contracts';
import { keyOf, objectSubject } from '@stowage/directory';
import type { NewEvent } from '@stowage/event-store';

export type Verb = ObjectEventType extends `stowage.object.${infer Name}.v1` ? Name : never;

export function objectEvent(
  verb: Verb,
  { library, name, type, saved, cataloged }: ObjectState,
  forms: Form[],
  details: Pick<ObjectChange, 'from' | 'to' | 'previous' | 'keepsXref' | 'revision' | 'xref'> = {},
): NewEvent {
  return {
    type: `stowage.object.${verb}.v1`,
    subject: objectSubject(keyOf({ library, name, type })),
    partitionKey: library,
    data: { library, name, type, forms, saved, cataloged, ...details },
  };
}

export const objectChangesOf = (events: NewEvent[]): ObjectChange[] =>
  events.flatMap(({ data }) => ('forms' in data ? data : []));
