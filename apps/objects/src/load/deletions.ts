import { narrow, rowOf, type BatchItem, type EntryOf, type ObjectState } from '@stowage/contracts';
import { findObjects, inNamespacesOf, keyOf, objectNameMatches, objectSubject } from '@stowage/directory';
import { sql, type Db } from '@stowage/event-store';
import { splitLibrary } from '@stowage/natural';
import { decideRemoval } from './decide-entry';
import { lockRefusal, refused, rightsRefusal } from './decide-item';
import { NOTHING, type Applied, type Loading, type ObjectItem } from './loading';

/** The Object Handler's DELETE, or one delete instruction of a work file. */
export async function decideDeletions(db: Db, given: BatchItem[], loading: Loading): Promise<Applied[]> {
  const instruction = given.find(({ entry }) => entry.kind === 'delete-objects');
  const items = instruction ? await instructed(db, instruction) : (given as ObjectItem[]);
  const stored = await findObjects(
    db,
    items.map(({ entry }) => keyOf(entry)),
  );
  const applied = items.map((item): Applied => {
    const existing = stored.get(objectSubject(keyOf(item.entry)));
    const withoutRight = rightsRefusal(item, existing, loading, 'delete');
    if (withoutRight && instruction && !loading.access.allows('read', loading.library, item.entry.type))
      return NOTHING;
    const refusal = withoutRight ?? lockRefusal(loading);
    return refusal ? refused(item, refusal) : decideRemoval(item.index, item.entry, existing);
  });
  if (!instruction || applied.some(({ rows }) => rows.length > 0)) return applied;
  return [
    {
      events: [],
      rows: [rowOf(instruction.index, instruction.entry as EntryOf<'delete-objects'>, 'Nothing Deleted')],
    },
  ];
}

/** The stored objects that a delete instruction means, as far as the load's own selection takes them. */
async function instructed(db: Db, { index, entry, within = [] }: BatchItem): Promise<ObjectItem[]> {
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
