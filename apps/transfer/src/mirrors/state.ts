import {
  mirrorKeyOf,
  type EventBody,
  type GitCommit,
  type StowageEvent,
  type SyncedMirror,
} from '@stowage/contracts';
import { insertAll, sql, sqlMigration, upsertAll, type Db, type NewEvent } from '@stowage/event-store';
import { createHash } from 'node:crypto';
import { EntitySchema } from 'typeorm';

type SourceOfMirror = EventBody<'stowage.sync.requested.v1'>['data']['source'];

export interface MirrorState {
  id: string;
  source: SourceOfMirror;
  /** Who last asked for a sync. */
  actor: string;
  /** Absent until its first sync has ended. */
  synced?: (SyncedMirror & { at: string; by: string }) | null;
}

const [key, text, json] = [{ type: 'text', primary: true }, { type: 'text' }, { type: 'json' }] as const;

export const MirrorEntity = new EntitySchema<MirrorState>({
  name: 'mirror',
  columns: { id: key, source: json, actor: text, synced: { ...json, nullable: true } },
});

/** The mirror that was the last to sync a library. It outlasts that mirror, for the sake of `firstSyncAt`. */
export const MirroredLibraryEntity = new EntitySchema<{
  library: string;
  mirrorId: string;
  firstSyncAt: string;
}>({
  name: 'mirrored_library',
  columns: {
    library: key,
    mirrorId: { ...text, name: 'mirror_id' },
    firstSyncAt: { ...text, name: 'first_sync_at' },
  },
});

export interface SyncedCommit {
  hash: string;
  mirrorId: string;
  commit: GitCommit;
  jobId: string;
  asOf: string;
}

export const SyncedCommitEntity = new EntitySchema<SyncedCommit>({
  name: 'synced_commit',
  columns: {
    hash: key,
    mirrorId: { ...key, name: 'mirror_id' },
    commit: json,
    jobId: { ...text, name: 'job_id' },
    asOf: { ...text, name: 'as_of' },
  },
});

export const mirrorEntities = [MirrorEntity, MirroredLibraryEntity, SyncedCommitEntity];

export const mirrorTables = sqlMigration(
  'Mirrors1797600000035',
  `
  CREATE TABLE mirror (id text PRIMARY KEY, source json NOT NULL, actor text NOT NULL, synced json);
  CREATE TABLE mirrored_library (library text COLLATE "C" PRIMARY KEY, mirror_id text NOT NULL, first_sync_at text NOT NULL);
  CREATE TABLE synced_commit (
    hash text COLLATE "C", mirror_id text, commit json NOT NULL, job_id text NOT NULL, as_of text NOT NULL,
    PRIMARY KEY (hash, mirror_id)
  );
  `,
);

/** What does not follow from transfer's own log, so that a rebuild leaves it alone. */
export const mirrorWatchTables = sqlMigration(
  'MirrorWatch1797600000036',
  `
  CREATE TABLE mirror_check (mirror_id text PRIMARY KEY, checked_at text, interval_ms integer, error text, noted_at text NOT NULL);
  CREATE TABLE changed_library (library text COLLATE "C", changed_by text, PRIMARY KEY (library, changed_by));
  `,
);

export function mirrorIdOf(source: SourceOfMirror): string {
  return createHash('sha256').update(mirrorKeyOf(source)).digest('hex').slice(0, 12);
}

export const mirrorSubject = (id: string) => `mirror/${id}`;

export function mirrorEvent(
  event: EventBody<`stowage.mirror.${'added' | 'synced' | 'removed'}.v1`>,
): NewEvent {
  return { ...event, subject: mirrorSubject(event.data.mirrorId), partitionKey: 'mirrors' };
}

export async function foldMirrors(transaction: Db, events: StowageEvent[]): Promise<void> {
  for (const { type, data, actor, time } of events) {
    if (type === 'stowage.mirror.added.v1' || (type === 'stowage.sync.requested.v1' && !data.dryRun)) {
      const known = await transaction.findOneBy(MirrorEntity, { id: data.mirrorId });
      await upsertAll(transaction, MirrorEntity, [
        { ...known, id: data.mirrorId, source: data.source, actor },
      ]);
    }
    if (type === 'stowage.mirror.synced.v1') await foldSynced(transaction, data, actor, time);
    if (type === 'stowage.mirror.removed.v1') {
      await sql`DELETE FROM mirror WHERE id = ${data.mirrorId}`.rows(transaction);
      await sql`DELETE FROM synced_commit WHERE mirror_id = ${data.mirrorId}`.rows(transaction);
    }
  }
}

async function foldSynced(transaction: Db, synced: SyncedMirror, by: string, at: string): Promise<void> {
  const { mirrorId, libraries, commit, jobId, asOf } = synced;
  const mirror = await transaction.findOneByOrFail(MirrorEntity, { id: mirrorId });
  await upsertAll(transaction, MirrorEntity, [{ ...mirror, synced: { ...synced, by, at } }]);
  await insertAll(
    transaction,
    MirroredLibraryEntity,
    libraries.map((library) => ({ library, mirrorId, firstSyncAt: asOf })),
    'ON CONFLICT (library) DO UPDATE SET mirror_id = excluded.mirror_id WHERE mirrored_library.mirror_id <> excluded.mirror_id',
  );
  if (!commit) return;
  const rows = [{ hash: commit.hash, mirrorId, commit, jobId, asOf }];
  // What was changed in Stowage since must not become part of that commit's past.
  if (synced.kept > 0) await insertAll(transaction, SyncedCommitEntity, rows, 'ON CONFLICT DO NOTHING');
  else await upsertAll(transaction, SyncedCommitEntity, rows);
}
