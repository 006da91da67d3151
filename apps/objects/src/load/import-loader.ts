import { Injectable } from '@nestjs/common';
import type { LoadRow, ObjectManifest } from '@stowage/contracts';
import { findLibraries, findObjects, keyOf, objectSubject } from '@stowage/directory';
import { causedBy, ContentStore, EventLog, type Db } from '@stowage/event-store';
import { loadApplied, loader, Transport, UserExits, type BatchLoader, type Staged } from '@stowage/platform';
import { LRUCache } from 'lru-cache';
import { nameSubroutines } from '../catalog/subroutine-names';
import { XrefRules } from '../catalog/xref-rules';
import { decideLoadLibrary, decideLoadObject } from './decide-load';

const KEPT_CHUNKS = 32;
const CHUNKS_KEPT_MS = 10_000;

/** Stores a batch of an import's objects. */
@Injectable()
export class ImportLoader implements BatchLoader {
  /** The batches of a load take their sources from the same chunks of its upload. */
  private readonly chunks = new LRUCache<string, Buffer>({
    max: KEPT_CHUNKS,
    ttl: CHUNKS_KEPT_MS,
    ttlAutopurge: true,
  });

  constructor(
    private readonly log: EventLog,
    private readonly contents: ContentStore,
    private readonly transport: Transport,
    private readonly exits: UserExits,

    private readonly rules: XrefRules,
  ) {}

  async prepare(staged: Staged) {
    const { library, dryRun } = staged.data;
    const { exits } = this;
    const manifest = await this.transport.jsonOf<ObjectManifest>('transfer', staged.data.manifest);
    const caller = await loader(this.transport, staged);
    if (!dryRun) await this.fetchContents(manifest);
    const rule = await this.rules.of(library);
    const keys = manifest.objects.map((item) => keyOf({ library, ...item }));
    const factsOf = ({ name, type }: Pick<LoadRow, 'name' | 'type'>) => ({
      function: 'IMPORT',
      library,
      name,
      type,
    });
    const refusals = await exits.askEach(
      'beforeObject',
      caller,
      caller.access.allows('import', library) ? manifest.objects.map(factsOf) : [],
    );

    return async (transaction: Db) => {
      const { reply: rows } = await this.log.commit(transaction, causedBy(staged), async (db, at) => {
        const stored = (await findLibraries(db, [library])).get(library);
        const stamp = { user: staged.actor, terminal: staged.data.terminal, at };
        const load = {
          ...staged.data,
          rule,
          stamp,
          access: caller.access,
          isLocked: Boolean(stored?.locked),
        };
        const existing = await findObjects(db, keys);
        const loaded = [
          decideLoadLibrary(load, manifest.steplibs, stored),
          ...manifest.objects.map((item, index) =>
            decideLoadObject(load, item, existing.get(objectSubject(keys[index]!)), refusals[index]),
          ),
        ];
        const rows = loaded.flatMap((each) => each.rows);
        const events = dryRun ? [] : loaded.flatMap((each) => each.events);
        await nameSubroutines(db, this.contents, events);
        return {
          events: [...events, await loadApplied(this.contents, staged, rows)],
          readSet: [library, ...keys.map(objectSubject)],
          reply: rows,
        };
      });
      await exits.tell(
        'afterObject',
        caller,
        ...rows
          .filter(({ type, status }) => type && (status === 'imported' || status === 'replaced'))
          .map(factsOf),
      );
    };
  }

  private async fetchContents({ objects, stretches }: ObjectManifest): Promise<void> {
    const hashes = objects.flatMap(({ saved, compiled }) => [saved?.hash ?? [], compiled?.hash ?? []].flat());
    const missing = await this.contents.missing(hashes);
    const holders = new Set(missing.map((hash) => stretches[hash]?.[0] ?? hash));
    const fetched = new Map([...holders].map((hash) => [hash, this.chunks.get(hash)]));
    const absent = [...holders].filter((hash) => !fetched.get(hash));
    for (const [hash, bytes] of await this.transport.contentsOf('transfer', absent)) fetched.set(hash, bytes);
    for (const chunk of new Set(missing.flatMap((hash) => stretches[hash]?.[0] ?? [])))
      this.chunks.set(chunk, fetched.get(chunk));

    const contents = missing.map((hash) => {
      const [holder = hash, start = 0, size = Infinity] = stretches[hash] ?? [];
      return fetched.get(holder)!.subarray(start, start + size);
    });
    const stored = await this.contents.putAll(contents);
    if (stored.some((hash, index) => hash !== missing[index]))
      throw new Error('A staged source does not match its hash');
  }
}
