import { Problem, type Positions } from '@stowage/contracts';
import { readCheckpoints, sql, type Db } from '@stowage/event-store';

export const LOG_OF = {
  objects: 'objects',
  messages: 'messages',
  xref: 'objects',
  predict: 'predict',
  search: 'objects',
  history: 'objects',
} as const;
export type View = keyof typeof LOG_OF;

const consumersOf = (view: View) => (view === 'xref' ? ['objects', 'predict'] : [view]);

/** The last object event whose XRef data is in the views. */
export async function analysedUpTo(db: Db): Promise<number> {
  const [progress] = await sql`SELECT position FROM xref_progress`.rows<{ position: number }>(db);
  return progress?.position ?? 0;
}

/** Why the views do not yet hold what is needed. */
export async function lagOf(db: Db, views: View[], needed: Positions): Promise<string | undefined> {
  const [checkpoints, analysed] = await Promise.all([
    readCheckpoints(db),
    views.includes('xref') ? analysedUpTo(db) : 0,
  ]);
  const diverged = checkpoints.find(({ isDiverged }) => isDiverged);
  if (diverged)
    throw new Problem(
      'library-stopped',
      `The views are ahead of the ${diverged.consumer} log, and have to be rebuilt`,
    );
  for (const view of views) {
    const checkpoint = checkpoints.find(({ consumer }) => consumer === consumersOf(view)[0]);
    if (!checkpoint) return `The ${view} view has not started`;
    // A view that is being rebuilt is incomplete, whatever the caller would settle for.
    const wanted = Math.max(needed[LOG_OF[view]] ?? 0, checkpoint.completeAt);
    const position = view === 'xref' ? analysed : checkpoint.position;
    if (position < wanted) return `The ${view} view is at event ${position} of ${wanted}`;
  }
  return undefined;
}

/** Keeps a new generation out of service until it is built. Views that have diverged stay in, to say so. */
export async function whyIncomplete(db: Db): Promise<string | undefined> {
  const isDiverged = (await readCheckpoints(db)).some((checkpoint) => checkpoint.isDiverged);
  return isDiverged ? undefined : lagOf(db, Object.keys(LOG_OF) as View[], {});
}

/** The libraries whose events are held back on their way to these views. */
export async function stoppedIn(db: Db, views: View[]): Promise<string[]> {
  const rows = await sql`
    SELECT library FROM stop WHERE consumer = ANY(${views.flatMap(consumersOf)})
    UNION SELECT json_array_elements_text(stopped) FROM xref_progress WHERE ${views.includes('xref')}
    ORDER BY 1`.rows<{ library: string }>(db);
  return rows.map(({ library }) => library);
}
