import {
  isLibraryEvent,
  isObjectEvent,
  verbOf,
  type ObjectState,
  type StowageEvent,
} from '@stowage/contracts';
import { findLibraries, findObjects, objectSubject, type ObjectKey } from '@stowage/directory';
import type { Db } from '@stowage/event-store';

/** The directory as it will be once some events are folded into it. Analyses run before the transaction that does so. */
export class PendingDirectory {
  /** Undefined for an object that is deleted. */
  private readonly objects = new Map<string, ObjectState | undefined>();
  private readonly steplibs = new Map<string, string[]>();

  constructor(private readonly db: Db) {}

  apply(events: StowageEvent[]): void {
    for (const event of events) {
      if (isLibraryEvent(event))
        this.steplibs.set(event.data.library, verbOf(event) === 'removed' ? [] : event.data.steplibs);
      if (isObjectEvent(event))
        this.objects.set(event.subject, (event.data.saved ?? event.data.cataloged) ? event.data : undefined);
    }
  }

  async steplibsOf(libraries: Set<string>): Promise<Map<string, string[]>> {
    const stored = await findLibraries(this.db, libraries);
    return new Map(
      [...libraries].map((name) => [name, this.steplibs.get(name) ?? stored.get(name)?.steplibs ?? []]),
    );
  }

  /** By subject. */
  async find(keys: ObjectKey[]): Promise<Map<string, ObjectState | undefined>> {
    const isPending = (key: ObjectKey) => this.objects.has(objectSubject(key));
    const found: Map<string, ObjectState | undefined> = await findObjects(
      this.db,
      keys.filter((key) => !isPending(key)),
    );
    for (const subject of keys.filter(isPending).map(objectSubject))
      found.set(subject, this.objects.get(subject));
    return found;
  }
}
