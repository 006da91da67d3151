import { SECURITY_CALLER } from '@stowage/contracts';
import { findObjects, keyOf, objectSubject } from '@stowage/directory';
import { sql, type Db } from '@stowage/event-store';
import {
  absoluteLibrary,
  INCLUDED_TYPES,
  xrefLetterOf,
  type IncludeKind,
  type Reference,
} from '@stowage/natural';
import { analysedInBatches, type Analysed } from '../references/analyses';
import { selectPrograms } from '../reports/summaries';
import { about, type Found, type RunCheck } from './check';

export const timestamps: RunCheck = async (scope) => {
  const programs = await selectPrograms(scope, sql`name <> ${SECURITY_CALLER}`);
  return programs.flatMap(({ name, object, entry }) => {
    if (object?.type === 'C' || entry?.language) return [];
    const { saved, cataloged } = object ?? {};
    const forms = [saved && 'S', cataloged && 'C', entry && 'X'].filter(Boolean).join('/');
    const notes = [
      saved && !cataloged && 'not cataloged',
      cataloged && !entry && 'no XRef data',
      entry && entry.at !== cataloged?.at && 'XRef invalid',
      saved &&
        cataloged &&
        saved.at !== cataloged.at &&
        (saved.at > cataloged.at ? 'source updated' : 'recataloged'),
    ].filter((note) => typeof note === 'string');
    const hasSameSource = saved?.hash === cataloged?.source?.hash;
    return notes.map((note): Found => {
      const isHarmless = hasSameSource && (note === 'source updated' || note === 'recataloged');
      const type = object ? xrefLetterOf(object.type) : entry!.type;
      return {
        ...about({ name, type }),
        subject: note,
        message: `${note} (${forms})`,
        ...(isHarmless && { level: 'note' }),
      };
    });
  });
};

const WATCHED: Partial<Record<IncludeKind, { noun: string; kind: Reference['kind'] }>> = {
  copycode: { noun: 'copycode', kind: 'copycode' },
  'data-area': { noun: 'data area', kind: 'data-area' },
  ddm: { noun: 'DDM', kind: 'view' },
};

/** Compares content, not times, so saving something unchanged alarms nobody. */
export const changedResources: RunCheck = async ({ db, library }) => {
  const found = [];
  for await (const objects of analysedInBatches(db, ['refs', 'details'], sql`library = ${library}`))
    found.push(await changedSinceCataloging(db, library, objects));
  return found.flat();
};

async function changedSinceCataloging(db: Db, library: string, objects: Analysed[]): Promise<Found[]> {
  const included = objects.flatMap((object) =>
    (object.details.included ?? []).flatMap(({ kind, name, hash, library: from }) => {
      const key = keyOf({
        library: from ? absoluteLibrary(from, library) : library,
        name,
        type: INCLUDED_TYPES[kind][0],
      });
      return WATCHED[kind] ? { object, key, hash, ...WATCHED[kind] } : [];
    }),
  );
  const present = await findObjects(db, [
    ...new Map(included.map(({ key }) => [objectSubject(key), key])).values(),
  ]);
  return included.flatMap(({ object, key, hash, noun, kind }) => {
    const now = present.get(objectSubject(key));
    if ((now?.saved ?? now?.cataloged?.source)?.hash.startsWith(hash)) return [];
    const line = object.refs.find(
      (reference) => reference.kind === kind && reference.target === key.name,
    )?.line;
    const subject = `${noun} ${key.name}`;
    return {
      ...about(object),
      line,
      subject,
      message: `${subject} in ${key.library} was ${now ? 'changed' : 'deleted'} after cataloging`,
    };
  });
}
