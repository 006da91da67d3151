import type { EventBody, StowageEvent } from '@stowage/contracts';
import { causedBy, type NewEvent } from '@stowage/event-store';
import { namespaceOf } from '@stowage/natural';
import type { ObjectEvent } from './phases';
import { xrefRecorded, xrefRemoved, xrefSubject, type XrefPointer } from './state';

export const touchesXref = ({ data }: ObjectEvent) =>
  data.forms.includes('cataloged') && !data.keepsXref && namespaceOf(data.type) === 'object';

type Recorded = EventBody<'stowage.xref.recorded.v1'>['data'];

/** The XRef data that objects have had, by the position of the object event that gave it to them. */
class Timelines {
  private readonly bySubject = new Map<string, { position: number; data?: Recorded }[]>();

  constructor(past: StowageEvent[]) {
    for (const { type, subject, cause, data } of past) {
      const position = Number(/^\/stowage\/objects#(\d+)$/.exec(cause)?.[1]);
      if (position) this.note(subject, position, type === 'stowage.xref.recorded.v1' ? data : undefined);
    }
  }

  note(subject: string, position: number, data?: Recorded): void {
    this.bySubject.set(subject, [...(this.bySubject.get(subject) ?? []), { position, data }]);
  }

  at(subject: string, position: number): Recorded | undefined {
    return this.bySubject.get(subject)?.findLast((each) => each.position <= position)?.data;
  }
}

/**
 * XRef data follows the cataloged form: it is recorded, carried along or removed with it.
 * An earlier revision gets back the data that it had; `past` holds this log's events about those.
 */
export function decideXref(
  events: ObjectEvent[],
  analyses: Map<ObjectEvent, string>,
  stored: XrefPointer[],
  past: StowageEvent[],
): NewEvent[] {
  const hashes = new Map(stored.map((pointer) => [xrefSubject(pointer), pointer.hash]));
  const timelines = new Timelines(past);

  function dataAfter(event: ObjectEvent): Recorded | undefined {
    const { library, name, type, cataloged, from, revision } = event.data;
    if (revision !== undefined) {
      const earlier = timelines.at(xrefSubject(from ?? event.data), revision);
      return earlier && { ...earlier, library, name };
    }
    const hash =
      cataloged?.hasXref && (from ? hashes.get(xrefSubject(from)) : (event.data.xref ?? analyses.get(event)));
    return hash
      ? { library, name, type, hash, user: cataloged.user, terminal: cataloged.terminal, at: cataloged.at }
      : undefined;
  }

  return events.flatMap((event): NewEvent[] => {
    const [subject, origin, data] = [xrefSubject(event.data), causedBy(event), dataAfter(event)];
    timelines.note(subject, event.position, data);
    if (!data) return hashes.delete(subject) ? [{ ...xrefRemoved(event.data), origin }] : [];
    hashes.set(subject, data.hash);
    return [{ ...xrefRecorded(data), origin }];
  });
}

/** Tells readers that the XRef data of every object event up to a position is in this log. */
export function caughtUp(objectsPosition: number, stopped: string[]): NewEvent {
  return {
    type: 'stowage.xref.caught-up.v1',
    subject: 'objects',
    partitionKey: 'objects',
    data: { objectsPosition, stopped: stopped.length > 0 ? stopped : undefined },
  };
}
