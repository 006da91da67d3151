import { isLibraryEvent, isObjectEvent, type StowageEvent } from '@stowage/contracts';
import { findLibraries } from '@stowage/directory';
import type { Db } from '@stowage/event-store';
import { searchOrder } from '@stowage/natural';
import { touchesXref } from './decide-xref';
import { needsAnalysis, type ObjectEvent } from './phases';

/** A copy takes its XRef data from its source, and an analysis reads along the steplibs. */
export async function librariesNeededBy(events: StowageEvent[], db: Db): Promise<string[][]> {
  const stored = await findLibraries(
    db,
    events.map(({ partitionkey }) => partitionkey),
  );
  const steplibs = new Map([...stored].map(([name, library]) => [name, library.steplibs]));
  return events.map((event) => {
    if (isLibraryEvent(event)) steplibs.set(event.data.library, event.data.steplibs);
    if (!isObjectEvent(event) || !touchesXref(event)) return [];
    const { library, from } = event.data;
    return from
      ? [from.library]
      : needsAnalysis(event)
        ? searchOrder(library, steplibs.get(library) ?? [])
        : [];
  });
}

/** The source of a copy that was held back may have changed since, so the copy takes its data of that time. */
export function asOfItsTime(event: ObjectEvent): ObjectEvent {
  const { from, revision, cataloged } = event.data;
  return from && revision === undefined && cataloged?.hasXref
    ? { ...event, data: { ...event.data, revision: event.position } }
    : event;
}
