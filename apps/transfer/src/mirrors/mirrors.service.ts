import { Injectable } from '@nestjs/common';
import {
  Problem,
  type Access,
  type InputOf,
  type Mirror,
  type MirrorSource,
  type ReplyOf,
} from '@stowage/contracts';
import { Commands, ContentStore, Database, sql, type Caller, type Db } from '@stowage/event-store';
import { Like } from 'typeorm';
import { requireTarget, splitTarget } from '../sources/target';
import { Mirrors } from './mirrors';
import { MirrorEntity, mirrorEvent, mirrorIdOf, SyncedCommitEntity, type MirrorState } from './state';

const MAX_CANDIDATES = 100;

/** A mirror is known to whoever may read one of its libraries. Until it has any, to whoever set it up. */
function isKnownTo({ synced, actor }: MirrorState, caller: Caller): boolean {
  return (
    actor === caller.actor ||
    caller.access.allows('admin') ||
    (synced?.libraries ?? []).some((library) => caller.access.allows('read', library))
  );
}

const shownTo = (access: Access, mirror: Mirror): Mirror => ({
  ...mirror,
  libraries: mirror.libraries.filter((library) => access.allows('read', library)),
});

@Injectable()
export class MirrorsService {
  constructor(
    private readonly database: Database,
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly mirrors: Mirrors,
  ) {}

  async list(
    { query: { library } }: InputOf<'listMirrors'>,
    caller: Caller,
  ): Promise<ReplyOf<'listMirrors'>> {
    if (library) caller.access.require('read', library);
    const isSure = !(await this.database.pool.exists(MirrorEntity)) || (await this.mirrors.catchUp());
    const items = (await this.mirrors.all())
      .filter(
        ({ state, mirror }) => isKnownTo(state, caller) && (!library || mirror.libraries.includes(library)),
      )
      .map(({ mirror }) => ({ ...shownTo(caller.access, mirror), isClean: mirror.isClean && isSure }));
    return { items };
  }

  async layout({ params }: InputOf<'getMirrorLayout'>, caller: Caller): Promise<ReplyOf<'getMirrorLayout'>> {
    const { synced } = await this.own(this.database.pool, params.id, caller);
    for (const library of synced?.libraries ?? []) caller.access.require('read', library, 'all');
    return { layout: synced?.layout && (await this.contents.getJson<unknown>(synced.layout)) };
  }

  /** A watcher says this every minute or so, which is not worth an event. */
  async noteCheck({ params, body }: InputOf<'noteMirrorCheck'>, caller: Caller): Promise<Mirror> {
    const { pool } = this.database;
    if (body.source && !(await pool.existsBy(MirrorEntity, { id: params.id })))
      await this.add(params.id, body.source, caller);
    const state = await this.own(pool, params.id, caller);
    const [now, error] = [new Date().toISOString(), body.error?.replaceAll('\0', '').toWellFormed() || null];
    if (!caller.dryRun)
      await sql`
        INSERT INTO mirror_check VALUES (${state.id}, ${error ? null : now}, ${body.intervalMs ?? null}, ${error}, ${now})
        ON CONFLICT (mirror_id) DO UPDATE SET (checked_at, interval_ms, error, noted_at) = (
          coalesce(excluded.checked_at, mirror_check.checked_at), coalesce(excluded.interval_ms, mirror_check.interval_ms), excluded.error, excluded.noted_at)`.rows(
        pool,
      );
    return shownTo(caller.access, await this.mirrors.describe(state));
  }

  async remove({ params }: InputOf<'removeMirror'>, caller: Caller): Promise<Mirror> {
    const { reply } = await this.commands.begin(caller, params).step(async (db) => {
      const mirror = await this.mirrors.describe(await this.own(db, params.id, caller), db);
      if (mirror.runningJob)
        throw new Problem('conflict', `Job ${mirror.runningJob} is still syncing ${mirror.source}`);
      if (!caller.dryRun) await sql`DELETE FROM mirror_check WHERE mirror_id = ${mirror.id}`.rows(db);
      return {
        events: [mirrorEvent({ type: 'stowage.mirror.removed.v1', data: { mirrorId: mirror.id } })],
        readPartitions: ['mirrors'],
        reply: shownTo(caller.access, mirror),
      };
    });
    return reply;
  }

  async findCommit(
    { params: { hash }, query: { library } }: InputOf<'findCommit'>,
    caller: Caller,
  ): Promise<ReplyOf<'findCommit'>> {
    const { pool } = this.database;
    const found = [];
    for (const synced of await pool.find(SyncedCommitEntity, {
      where: { hash: Like(`${hash}%`) },
      order: { asOf: 'DESC' },
      take: MAX_CANDIDATES,
    })) {
      const mirror = await pool.findOneByOrFail(MirrorEntity, { id: synced.mirrorId });
      if (isKnownTo(mirror, caller)) found.push({ ...synced, mirror });
    }
    if (new Set(found.map((each) => each.hash)).size > 1)
      throw new Problem('invalid-request', `Several commits begin with ${hash}: give more of it`);
    const chosen =
      found.find(({ mirror }) => library && mirror.synced?.libraries.includes(library)) ?? found[0];
    if (!chosen)
      throw new Problem(
        'not-found',
        `No commit ${hash} has been synced. "stowage sync --history" replays every commit`,
      );
    return {
      commit: chosen.commit,
      source: chosen.mirror.source.source,
      commandId: chosen.jobId,
      asOf: chosen.asOf,
    };
  }

  /** So that a source that has never been reached shows as failing. */
  private async add(mirrorId: string, given: MirrorSource, caller: Caller): Promise<void> {
    requireTarget(given, caller.access, 'body');
    const source = { ...given, ...splitTarget(given) };
    if (mirrorIdOf(source) !== mirrorId)
      throw new Problem('invalid-request', `body.source: it is not that of mirror ${mirrorId}`);
    const events = [mirrorEvent({ type: 'stowage.mirror.added.v1', data: { mirrorId, source } })];
    await this.commands.begin(caller, given).step(() => Promise.resolve({ events, reply: null }));
  }

  private async own(db: Db, id: string, caller: Caller): Promise<MirrorState> {
    const state = await db.findOneBy(MirrorEntity, { id });
    if (!state || !isKnownTo(state, caller)) throw new Problem('not-found', `There is no mirror ${id}`);
    for (const library of state.synced?.libraries ?? []) caller.access.require('import', library);
    return state;
  }
}
