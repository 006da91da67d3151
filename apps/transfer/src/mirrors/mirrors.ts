import { Injectable } from '@nestjs/common';
import { isRunning, type Mirror } from '@stowage/contracts';
import { Database, readCheckpoints, readStops, sql, type Db } from '@stowage/event-store';
import { lastPositionOf, OwnStatus, Shutdown, Transport } from '@stowage/platform';
import { IsNull } from 'typeorm';
import { JobEntity, type JobState } from '../jobs/state';
import { wereChangedByOthers } from './changes';
import { MirroredLibraryEntity, MirrorEntity, type MirrorState } from './state';

const CATCH_UP_MS = 5000;
const FOLLOWED = ['objects', 'messages'] as const;

interface Check {
  checkedAt: string | null;
  intervalMs: number | null;
  error: string | null;
  notedAt: string;
}

/** Tells how each mirror stands. */
@Injectable()
export class Mirrors {
  constructor(
    private readonly database: Database,
    private readonly transport: Transport,
    private readonly shutdown: Shutdown,
    status: OwnStatus,
  ) {
    status.addPart(async () => {
      const mirrors = await this.all();
      return mirrors.length > 0 ? { mirrors: mirrors.map(({ mirror }) => mirror) } : {};
    });
  }

  /**
   * But for those that nobody watches and that have no library: nothing of them has ever worked, or a later source
   * has taken over, as each night's work file does. One that stands at a commit can still go on from there.
   */
  async all(): Promise<{ state: MirrorState; mirror: Mirror }[]> {
    const found = [];
    for (const state of await this.database.pool.find(MirrorEntity, { order: { id: 'ASC' } })) {
      const mirror = await this.describe(state);
      if (mirror.libraries[0] ?? mirror.commit ?? mirror.runningJob ?? mirror.intervalMs)
        found.push({ state, mirror });
    }
    return found.sort((one, other) => (one.mirror.source < other.mirror.source ? -1 : 1));
  }

  /** `isClean` knows of the changes that transfer has consumed, so call `catchUp` first where it matters. */
  async describe({ id, source, synced }: MirrorState, db = this.database.pool): Promise<Mirror> {
    const last = await lastSyncOf(db, id);
    const owned = new Set(
      (await db.findBy(MirroredLibraryEntity, { mirrorId: id })).map(({ library }) => library),
    );
    const libraries = (synced?.libraries ?? []).filter((library) => owned.has(library));
    const [check] = await sql`
      SELECT checked_at AS "checkedAt", interval_ms AS "intervalMs", error, noted_at AS "notedAt" FROM mirror_check WHERE mirror_id = ${id}`.rows<Check>(
      db,
    );
    const isWhole =
      synced?.kept === 0 && synced.jobId === last?.id && libraries.length === synced.libraries.length;
    return {
      id,
      ...source,
      libraries,
      commit: synced?.commit,
      syncedAt: synced?.at,
      syncedBy: synced?.by,
      checkedAt: [synced?.at, check?.checkedAt ?? undefined].filter(Boolean).sort().at(-1),
      intervalMs: check?.intervalMs ?? undefined,
      error: check?.error && check.notedAt > (synced?.at ?? '') ? check.error : undefined,
      kept: synced?.kept ?? 0,
      rejectedFiles: synced?.rejectedFiles,
      isClean: isWhole && !(await wereChangedByOthers(db, libraries, source.source)),
      runningJob: last && isRunning(last) ? last.id : undefined,
    };
  }

  /** Waits until transfer has heard of every change so far. False if it cannot be sure. */
  async catchUp(): Promise<boolean> {
    const { pool, signals } = this.database;
    const heads = await Promise.all(FOLLOWED.map((log) => lastPositionOf(this.transport.logOf(log))));
    if (heads.includes(undefined)) return false;
    const hasCaughtUp = async () => {
      const checkpoints = await readCheckpoints(pool);
      return FOLLOWED.every(
        (log, index) =>
          (checkpoints.find(({ consumer }) => consumer === log)?.position ?? -1) >= heads[index]!,
      );
    };
    if (!(await signals.until('consumed', hasCaughtUp, CATCH_UP_MS, this.shutdown.signal))) return false;
    return !(await readStops(pool)).some(({ consumer }) => FOLLOWED.some((log) => log === consumer));
  }
}

/** Dry runs do not count. */
export function lastSyncOf(db: Db, mirrorId: string): Promise<JobState | null> {
  return db.findOne(JobEntity, { where: { mirrorId, isDryRun: IsNull() }, order: { position: 'DESC' } });
}
