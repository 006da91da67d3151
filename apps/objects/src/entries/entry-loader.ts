import { Injectable } from '@nestjs/common';
import {
  hashesOf,
  narrow,
  NOT_ALLOWED,
  rejectedRow,
  rowOf,
  type EntryManifest,
  type EntryOf,
  type ObjectState,
} from '@stowage/contracts';
import {
  findLibraries,
  findObjects,
  inNamespacesOf,
  keyOf,
  objectNameMatches,
  objectSubject,
} from '@stowage/directory';
import { causedBy, ContentStore, EventLog, sql, type Db } from '@stowage/event-store';
import { splitLibrary } from '@stowage/natural';
import {
  loadApplied,
  loader,
  lockDetail,
  PAC_LOCKED,
  Transport,
  type BatchLoader,
  type Staged,
} from '@stowage/platform';
import { nameSubroutinesOf } from '../catalog/subroutine-names';
import { XrefRules } from '../catalog/xref-rules';
import { cleanSteplibs, libraryEvent } from '../libraries/library-events';
import { ExternalNames } from '../storing/external-names';
import { decideEntry, decideRemoval, incomingOf, type Applied } from './decide-entry';

type Item = { index: number; entry: EntryOf<'object'> };

/** Applies a batch of a work file's entries, or of the Object Handler's deletions. */
@Injectable()
export class EntryLoader implements BatchLoader {
  constructor(
    private readonly log: EventLog,
    private readonly contents: ContentStore,
    private readonly transport: Transport,
    private readonly rules: XrefRules,
  ) {}

  async prepare(staged: Staged) {
    const { library, dryRun } = staged.data;
    const manifest = await this.transport.jsonOf<EntryManifest>('transfer', staged.data.manifest);
    const { access } = await loader(this.transport, staged);
    const instruction = manifest.items.find(({ entry }) => entry.kind === 'delete-objects');
    const removes = manifest.removes || instruction !== undefined;
    if (!removes && !dryRun) {
      const missing = await this.contents.missing(manifest.items.flatMap(({ entry }) => hashesOf(entry)));
      await this.contents.putAll([...(await this.transport.contentsOf('transfer', missing)).values()]);
    }
    const stowing = manifest.stows ? await this.rules.of(library) : undefined;
    const { xref, documented } = await this.rules.forLoad(library, manifest.rules.xref, access);

    return async (transaction: Db) => {
      await this.log.commit(transaction, causedBy(staged), async (db) => {
        const stored = (await findLibraries(db, [library])).get(library);
        const items = instruction ? await instructed(db, instruction) : (manifest.items as Item[]);
        const existing = await findObjects(
          db,
          items.map(({ entry }) => keyOf(entry)),
        );
        const externalNames = items.some(({ entry }) => entry.type === 'S' || entry.type === '4')
          ? await ExternalNames.of(db, library)
          : new ExternalNames([]);
        const loading = { library, rules: { ...manifest.rules, xref }, stowing, documented, externalNames };
        const incoming = items.map(({ entry }) => incomingOf(entry, loading));
        if (stowing && !dryRun)
          await nameSubroutinesOf(db, this.contents, incoming, stored ? undefined : manifest.steplibs);

        const right = removes ? 'delete' : 'import';
        const applied = items.map(({ index, entry }, at): Applied => {
          const standing = existing.get(objectSubject(keyOf(entry)));
          const refuse = (status: string, reason: string) => ({
            events: [],
            rows: [rejectedRow(index, entry, status, reason)],
          });
          if (
            ![entry.type, standing?.type ?? entry.type].every((type) => access.allows(right, library, type))
          ) {
            return access.allows('read', library, entry.type) || !instruction
              ? refuse(NOT_ALLOWED, `you lack the right "${right}" for its type`)
              : { events: [], rows: [] };
          }
          if (stored?.locked) return refuse(PAC_LOCKED, lockDetail(library));
          return removes
            ? decideRemoval(index, entry, standing)
            : decideEntry(index, entry, incoming[at]!, standing, loading);
        });
        const events = applied.flatMap((each) => each.events);
        const rows = applied.flatMap((each) => each.rows);
        if (instruction && rows.length === 0)
          rows.push(rowOf(instruction.index, instruction.entry, 'Nothing Deleted'));
        if (!stored && events.length > 0) {
          const steplibs = cleanSteplibs(library, manifest.steplibs ?? []).filter((steplib) =>
            access.allows('read', steplib),
          );
          events.unshift(libraryEvent('created', { name: library, steplibs }));
        }
        return {
          events: [...(dryRun ? [] : events), await loadApplied(this.contents, staged, rows)],
          readPartitions: [library],
          reply: null,
        };
      });
    };
  }
}

/** The stored objects that a delete instruction means, as far as the load's own selection takes them. */
async function instructed(
  db: Db,
  { index, entry, within = [] }: EntryManifest['items'][number],
): Promise<Item[]> {
  const { library, name, types, forms } = entry as EntryOf<'delete-objects'>;
  const rows = await sql`
    SELECT name, type, saved, cataloged FROM object
    WHERE library = ${library} AND ${objectNameMatches(name)} AND ${inNamespacesOf(types)} ORDER BY name, namespace`.rows<ObjectState>(
    db,
  );
  return rows.flatMap((row) => {
    const meant = narrow<EntryOf<'object'>>({ ...row, kind: 'object', library: splitLibrary(library).name }, [
      { types, forms },
    ]);
    const taken = meant && narrow(meant.entry, within);
    return taken ? { index, entry: { ...taken.entry, library } } : [];
  });
}
