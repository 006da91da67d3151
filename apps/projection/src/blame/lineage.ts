import type { Access, BlamedRevision, ObjectAddress, ObjectChange, ObjectState } from '@stowage/contracts';
import { keyOf } from '@stowage/directory';
import { sql, type Db } from '@stowage/event-store';
import { commandOf, type HistoryRow } from '../history/history-view';

const MAX_FORERUNNERS = 200;

export type Revision = Omit<HistoryRow, 'data'> & { data: ObjectChange };

export const sourceOf = ({ saved, cataloged }: ObjectState) => saved ?? cataloged?.source ?? undefined;

const hashOf = (revision?: Revision) => revision && sourceOf(revision.data)?.hash;

/**
 * The revisions that gave an object another text, the newest first. Where a text was copied, moved, renamed, promoted
 * or restored, the line goes on where it came from, unless the caller may not read that.
 */
export async function lineageOf(
  db: Db,
  object: ObjectState,
  version: number,
  access: Access,
): Promise<Revision[]> {
  const { namespace } = keyOf(object);
  const places = new Map<string, Revision[]>();
  async function revisionsAt({ library, name }: ObjectAddress): Promise<Revision[]> {
    const key = `${library}/${name}`;
    if (!places.has(key))
      places.set(
        key,
        await sql`
          SELECT *, command_id AS "commandId" FROM history
          WHERE (library, name, namespace) = (${library}, ${name}, ${namespace}) ORDER BY position DESC`.rows<Revision>(
          db,
        ),
      );
    return places.get(key)!;
  }

  async function parentOf(child: Revision): Promise<Revision | undefined> {
    const before = (await revisionsAt(child)).find(({ position }) => position < child.position);
    const { from, previous, revision } = child.data;
    if (hashOf(before) === hashOf(child) || !(from ?? previous ?? revision)) return before;
    const origin = (await revisionsAt(from ?? previous ?? child)).find(
      (each) => each.position <= (revision ?? child.position - 1) && hashOf(each) === hashOf(child),
    );
    return origin && isReadable(origin) ? origin : before;
  }
  const isReadable = ({ library, data }: Revision) => access.allows('read', library, data.type);

  const lineage: Revision[] = [];
  let current = (await revisionsAt(object)).find(({ position }) => position === version);
  while (current && sourceOf(current.data)?.encoding && isReadable(current)) {
    // Of revisions with the same text, the oldest wrote it.
    if (hashOf(lineage.at(-1)) === hashOf(current)) lineage.pop();
    lineage.push(current);
    current = await parentOf(current);
  }
  return lineage;
}

/**
 * What a new object may have been before: those that its sync deleted, of its type, in its library or under its name.
 * A sync itself knows a rename or move only by bytes that are the same.
 */
export async function forerunnersOf(db: Db, first: Revision, access: Access): Promise<Revision[]> {
  const { commandId, library, name, type, verb, position, data } = first;
  if (verb !== 'imported' || data.previous) return [];
  const rows = await sql`
    SELECT last.* FROM history gone, LATERAL (
      SELECT * FROM history WHERE (library, name, namespace) = (gone.library, gone.name, gone.namespace) AND position < gone.position
      ORDER BY position DESC LIMIT 1
    ) last
    WHERE gone.command_id = ${commandId} AND NOT gone."exists" AND gone.type = ${type} AND gone.data ->> 'to' IS NULL
      AND (gone.library = ${library} OR gone.name = ${name}) AND last.position < ${position}
    ORDER BY gone.name <> ${name}, gone.position LIMIT ${MAX_FORERUNNERS}`.rows<Revision>(db);
  return rows.filter(
    (row) => sourceOf(row.data)?.encoding && access.allows('read', row.library, row.data.type),
  );
}

export function describeRevision(revision: Revision): BlamedRevision {
  const { position, library, name, time, actor, commit, verb, data } = revision;
  // Who ran the nightly load says less than who saved the source on the host.
  const saved = ['imported', 'loaded'].includes(verb) ? data.saved : undefined;
  return {
    position,
    library,
    name,
    author: commit?.author ?? saved?.user ?? actor,
    authoredAt: commit?.time ?? saved?.at ?? time,
    ...commandOf(revision),
  };
}
