import type {
  Access,
  BlamedRevision,
  ObjectAddress,
  ObjectChange,
  ObjectState,
  StoredObject,
} from '@stowage/contracts';
import { keyOf } from '@stowage/directory';
import { sql, type Db } from '@stowage/event-store';
import type { HistoryRow } from '../history/history-view';

export type Revision = Omit<HistoryRow, 'data'> & { data: ObjectChange };

export const sourceOf = ({ saved, cataloged }: ObjectState) => saved ?? cataloged?.source ?? undefined;

const hashOf = (revision?: Revision) => revision && sourceOf(revision.data)?.hash;

/**
 * The revisions that gave an object another text, the newest first. Where a text was copied, moved, renamed, promoted
 * or restored, the line goes on where it came from, unless the caller may not read that.
 */
export async function lineageOf(db: Db, object: StoredObject, access: Access): Promise<Revision[]> {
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
  let current = (await revisionsAt(object)).find(({ position }) => position === object.version);
  while (current && sourceOf(current.data)?.encoding && isReadable(current)) {
    // Of revisions with the same text, the oldest wrote it.
    if (hashOf(lineage.at(-1)) === hashOf(current)) lineage.pop();
    lineage.push(current);
    current = await parentOf(current);
  }
  return lineage;
}

export function describeRevision(revision: Revision): BlamedRevision {
  const { position, library, name, commandId, time, actor, command, undoes, commit, verb, data } = revision;
  // Who ran the nightly load says less than who saved the source on the host.
  const saved = ['imported', 'loaded'].includes(verb) ? data.saved : undefined;
  return {
    position,
    library,
    name,
    author: commit?.author ?? saved?.user ?? actor,
    authoredAt: commit?.time ?? saved?.at ?? time,
    commandId,
    time,
    actor,
    command,
    undoes: undoes ?? undefined,
    commit: commit ?? undefined,
  };
}
