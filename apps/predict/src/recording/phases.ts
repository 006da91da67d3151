import {
  isLibraryEvent,
  isObjectEvent,
  type ObjectEventType,
  type ObjectState,
  type StowageEvent,
} from '@stowage/contracts';
import { tierOf } from '@stowage/natural';
import { includableSource } from '../analysis/includes';

export type ObjectEvent = StowageEvent<ObjectEventType>;

/** Changes to what sources can include, then the catalogings that see exactly that state. */
export interface Phase {
  changes: StowageEvent[];
  catalogings: ObjectEvent[];
}

/** A form that came from elsewhere, or from the past, brings its XRef data along. */
export const needsAnalysis = ({ data }: ObjectEvent) =>
  data.forms.includes('cataloged') &&
  data.cataloged?.hasXref === true &&
  !data.from &&
  data.revision === undefined &&
  !data.xref;

function asIncluded(object: ObjectState | undefined): string | undefined {
  const source = object && includableSource(object);
  return source && `${object.type} ${source.hash} ${source.encoding}`;
}

/**
 * Cuts events where something changes that an earlier cataloging could include, so that each object is
 * analysed as of its own position, however the events were batched.
 */
export function cutIntoPhases(events: StowageEvent[], before: Map<string, ObjectState>): Phase[] {
  const current = new Map(before);
  const phases: Phase[] = [{ changes: [], catalogings: [] }];
  let highestCataloged = -1;
  function addChange(event: StowageEvent, tier: number): void {
    if (highestCataloged > tier) {
      phases.push({ changes: [], catalogings: [] });
      highestCataloged = -1;
    }
    phases.at(-1)!.changes.push(event);
  }

  for (const event of events) {
    if (isLibraryEvent(event)) addChange(event, -1);
    if (!isObjectEvent(event)) continue;
    const included = asIncluded(event.data);
    const previous = current.get(event.subject);
    if (included !== asIncluded(previous)) {
      // Predict's directory holds only what can be included.
      addChange(
        included ? event : { ...event, data: { ...event.data, saved: null, cataloged: null } },
        Math.min(tierOf(event.data.type), tierOf((previous ?? event.data).type)),
      );
      current.set(event.subject, event.data);
    }
    if (!needsAnalysis(event)) continue;
    phases.at(-1)!.catalogings.push(event);
    highestCataloged = Math.max(highestCataloged, tierOf(event.data.type));
  }
  return phases;
}
