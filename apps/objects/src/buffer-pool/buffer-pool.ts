import { Injectable } from '@nestjs/common';
import { isObjectEvent, type ObjectAddress } from '@stowage/contracts';
import { findObjects, keyOf, objectSubject } from '@stowage/directory';
import { ContentStore, Database, EventLog, hashOf } from '@stowage/event-store';
import type { Namespace, ObjectType } from '@stowage/natural';
import { Cache } from '@stowage/platform';

const ENTRY = 'buffer-pool:entry:';
const COUNTER = 'buffer-pool:count:';
const TTL_MS = 60 * 60 * 1000;
const MAX_ENTRY_BYTES = 1024 * 1024;

type Entry = ObjectAddress & { type: ObjectType };
const keyOfEntry = (entry: Entry) => ENTRY + objectSubject(keyOf(entry));

/** Cataloged sources that were read lately. An entry is checked against its hash, so none is ever served stale. */
@Injectable()
export class BufferPool {
  constructor(
    private readonly cache: Cache,
    private readonly contents: ContentStore,
    private readonly database: Database,
    log: EventLog,
  ) {
    log.onAppend((events) => {
      const changes = events
        .filter(isObjectEvent)
        .map(({ data }) => data)
        .filter(({ forms }) => forms.includes('cataloged'));
      void this.purge(changes);
    });
  }

  async read(object: Entry, hash: string): Promise<Buffer> {
    const pooled = Buffer.from((await this.cache.get(keyOfEntry(object))) ?? '', 'base64');
    const isHit = pooled.length > 0 && hashOf(pooled) === hash;
    await this.cache.add(COUNTER + (isHit ? 'hits' : 'misses'), 1);
    if (isHit) return pooled;
    const bytes = await this.contents.get(hash);
    if (bytes.length <= MAX_ENTRY_BYTES)
      await this.cache.set(keyOfEntry(object), bytes.toString('base64'), TTL_MS);
    return bytes;
  }

  async purge(entries: Entry[]): Promise<void> {
    const removed = await this.cache.remove(entries.map(keyOfEntry));
    if (removed > 0) await this.cache.add(`${COUNTER}purges`, removed);
  }

  async entries(): Promise<(Entry & { bytes: number })[]> {
    const subjects = [...(await this.cache.keys(ENTRY))].sort();
    const keys = subjects.map((subject) => {
      const [library, namespace, ...name] = subject.split('/');
      return { library: library!, namespace: namespace as Namespace, name: name.join('/') };
    });
    const objects = await findObjects(this.database.pool, keys);
    return subjects.flatMap((subject) => {
      const object = objects.get(subject);
      const source = object?.cataloged?.source;
      return source
        ? { library: object.library, name: object.name, type: object.type, bytes: source.size }
        : [];
    });
  }

  async countOf(counter: 'hits' | 'misses' | 'purges'): Promise<number> {
    return Number((await this.cache.get(COUNTER + counter)) ?? 0);
  }
}
