import { Injectable } from '@nestjs/common';
import { hashesOf, type BatchItem, type EntryOf, type SourceFile } from '@stowage/contracts';
import { findLibraries, findObjects, keyOf, objectSubject } from '@stowage/directory';
import { ContentStore, Database, EventLog, sql, type Db } from '@stowage/event-store';
import { essentialText } from '@stowage/formats';
import {
  baselinesOf,
  LoadConsumer,
  Transport,
  UserExits,
  type DecideBatch,
  type Refusal,
  type StagedBatch,
} from '@stowage/platform';
import { nameSubroutines, nameSubroutinesOf } from '../catalog/subroutine-names';
import { XrefRules } from '../catalog/xref-rules';
import { cleanSteplibs, libraryEvent } from '../libraries/library-events';
import { ExternalNames } from '../storing/external-names';
import { incomingOf } from './decide-entry';
import { decideItem, withSourceFacts } from './decide-item';
import { decideLibrary } from './decide-library';
import { decideAnalysis, decideSync } from './decide-sync';
import { decideDeletions } from './deletions';
import { NOTHING, type Applied, type Loading, type ObjectItem } from './loading';

const subjectOf = ({ entry }: ObjectItem) => objectSubject(keyOf(entry));
const exitFacts = ({ library, name, type }: { library: string; name: string; type: string }) => ({
  function: 'IMPORT',
  library,
  name,
  type,
});

/** What was found out before the transaction. */
interface Asked {
  byExit: Map<ObjectItem, Refusal | undefined>;
  /** For an item, the hash of the stored source that has the same text. */
  sameText: Map<ObjectItem, string>;
}

/** Stores the objects and steplibs of loads, imports and syncs. */
@Injectable()
export class ObjectLoadConsumer extends LoadConsumer {
  protected readonly steps: StagedBatch['event']['data']['step'][] = ['objects', 'object-entries'];

  constructor(
    log: EventLog,
    contents: ContentStore,
    transport: Transport,
    exits: UserExits,
    private readonly database: Database,
    private readonly rules: XrefRules,
  ) {
    super(log, contents, transport, exits);
  }

  protected async prepareBatch(batch: StagedBatch): Promise<DecideBatch> {
    const { library, manifest, caller } = batch;
    const { access } = caller;
    const removes = manifest.removes || manifest.items.some(({ entry }) => entry.kind === 'delete-objects');
    const objects = manifest.items.filter(
      (item): item is ObjectItem => !removes && item.entry.kind === 'object',
    );
    const arriving = objects.filter(({ isGone, dependsOn }) => !isGone && !dependsOn);
    await this.takeContents(
      batch,
      arriving.flatMap(({ entry }) => hashesOf(entry)),
    );
    const stowing = manifest.stows ? await this.rules.of(library) : undefined;
    const { xref, documented } = manifest.isImport
      ? { ...manifest.rules, documented: undefined }
      : await this.rules.forLoad(library, manifest.rules.xref, access);
    const asked = {
      byExit: await this.askExit(batch, arriving),
      sameText: await this.compareTexts(batch, arriving),
    };

    return async (db, now) => {
      const stored = (await findLibraries(db, [library])).get(library);
      const claimsNames =
        !manifest.isImport && objects.some(({ entry }) => entry.type === 'S' || entry.type === '4');
      const loading: Loading = {
        ...manifest,
        rules: { ...manifest.rules, xref },
        library,
        access,
        isLocked: Boolean(stored?.locked),
        stowing,
        documented,
        externalNames: claimsNames ? await ExternalNames.of(db, library) : new ExternalNames([]),
      };
      const own = manifest.items.find(
        (item): item is BatchItem<EntryOf<'library'>> => item.entry.kind === 'library',
      );
      const baseline =
        own && manifest.sync && (await baselinesOf(db, [library], manifest.sync.firstSyncAt)).get(library);
      const steplibs = own?.entry.steplibs ?? manifest.steplibs ?? [];
      const applied = removes
        ? await decideDeletions(db, manifest.items, loading)
        : [
            own ? decideLibrary(own, stored, baseline, loading) : NOTHING,
            ...(await this.decideObjects(db, now, batch, objects, asked, loading, steplibs)),
          ];

      const [events, rows] = [applied.flatMap((each) => each.events), applied.flatMap((each) => each.rows)];
      if (!stored && !own && events.length > 0) {
        const readable = cleanSteplibs(library, steplibs).filter((steplib) => access.allows('read', steplib));
        events.unshift(libraryEvent('created', { name: library, steplibs: readable }));
      }
      const processed = rows.filter(
        ({ type, status }) =>
          manifest.isImport && type !== 'library' && ['Loaded', 'Replaced'].includes(status),
      );
      return { events, rows, processed: processed.map(exitFacts) };
    };
  }

  private async decideObjects(
    db: Db,
    now: string,
    batch: StagedBatch,
    items: ObjectItem[],
    { byExit, sameText }: Asked,
    loading: Loading,
    steplibs: string[],
  ): Promise<Applied[]> {
    const { sync, isImport, stowing } = loading;
    const { actor, dryRun } = batch.caller;
    const stored = await findObjects(
      db,
      items.map(({ entry }) => keyOf(entry)),
    );
    const incoming = items.map(({ entry }) => incomingOf(entry, loading));
    if (stowing && !dryRun)
      await nameSubroutinesOf(
        db,
        this.contents,
        incoming.filter((_, at) => !items[at]!.isGone && !items[at]!.dependsOn),
        steplibs,
      );
    const baselines =
      sync &&
      (await baselinesOf(db, items.filter(({ dependsOn }) => !dependsOn).map(subjectOf), sync.firstSyncAt));
    const changed = await changedBy(
      db,
      sync?.jobs ?? [],
      items.flatMap(({ dependsOn = [] }) => dependsOn),
    );

    const decided = items.map((item, at) => {
      const existing = stored.get(subjectOf(item));
      if (item.dependsOn) {
        const isDue =
          existing?.commandId !== batch.event.commandid &&
          (dryRun ?? item.dependsOn.some((subject) => changed.has(subject)));
        return isDue
          ? decideAnalysis(
              item,
              existing,
              { user: actor, terminal: batch.event.data.terminal, at: now },
              loading,
            )
          : NOTHING;
      }
      const standing = {
        existing,
        byExit: byExit.get(item),
        isSameText: sameText.has(item) && sameText.get(item) === existing?.saved?.hash,
      };
      const applied = baselines
        ? decideSync(item, incoming[at]!, standing, baselines.get(subjectOf(item)), loading)
        : decideItem(item, incoming[at]!, standing, loading);
      return isImport ? withSourceFacts(applied, item, incoming[at]!) : applied;
    });
    const analyses = decided.flatMap(({ events }, at) => (items[at]!.dependsOn ? events : []));
    if (!dryRun) await nameSubroutines(db, this.contents, analyses);
    return decided;
  }

  private async askExit(
    { manifest, caller, library }: StagedBatch,
    items: ObjectItem[],
  ): Promise<Asked['byExit']> {
    if (!manifest.isImport || !caller.access.allows('import', library)) return new Map();
    const refusals = await this.exits.askEach(
      'beforeObject',
      caller,
      items.map(({ entry }) => exitFacts(entry)),
    );
    return new Map(items.map((item, index) => [item, refusals[index]]));
  }

  /** An import that may not replace takes a source with other line ends, say, for the one that is stored. */
  private async compareTexts(batch: StagedBatch, items: ObjectItem[]): Promise<Asked['sameText']> {
    if (!batch.manifest.isImport || batch.manifest.rules.replace !== 'none') return new Map();
    const stored = await findObjects(
      this.database.pool,
      items.map(({ entry }) => keyOf(entry)),
    );
    const pairs = items.flatMap((item) => {
      const [own, other] = [item.entry.saved, stored.get(subjectOf(item))?.saved];
      return own?.encoding && other?.encoding && own.hash !== other.hash ? [{ item, own, other }] : [];
    });
    const hashes = pairs.flatMap(({ own, other }) => [own.hash, other.hash]);
    const fetched = await batch.fetch(await this.contents.missing(hashes));
    const known = await this.contents.getAll(hashes.filter((hash) => !fetched.has(hash)));
    const textOf = ({ hash, encoding }: SourceFile) =>
      essentialText(fetched.get(hash) ?? known.get(hash)!, encoding!);
    return new Map(
      pairs
        .filter(({ own, other }) => textOf(own) === textOf(other))
        .map(({ item, other }) => [item, other.hash]),
    );
  }
}

/** Those of the subjects that these commands have changed. */
async function changedBy(db: Db, commands: string[], subjects: string[]): Promise<Set<string>> {
  if (subjects.length === 0) return new Set();
  const rows =
    await sql`SELECT subject FROM event WHERE subject = ANY(${[...new Set(subjects)]}) AND command_id = ANY(${commands})`.rows<{
      subject: string;
    }>(db);
  return new Set(rows.map(({ subject }) => subject));
}
