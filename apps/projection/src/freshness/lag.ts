import { Problem, type Positions } from '@stowage/contracts';
import { sql, type Checkpoint, type Db } from '@stowage/event-store';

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

interface Progress {
  checkpoints: Pick<Checkpoint, 'consumer' | 'position' | 'completeAt' | 'isDiverged'>[];
  /** The last object event whose XRef data is in the views. */
  analysed: number;
  stops: { consumer: string; library: string }[];
  notAnalysed: string[];
}

/** In one statement, as every read starts with it. */
export async function progressOf(db: Db): Promise<Progress> {
  const [progress] = await sql`
    SELECT
      ARRAY(SELECT json_build_object('consumer', consumer, 'position', position, 'completeAt', complete_at, 'isDiverged', is_diverged)
        FROM checkpoint) AS checkpoints,
      coalesce((SELECT position FROM xref_progress), 0) AS analysed,
      ARRAY(SELECT json_build_object('consumer', consumer, 'library', library) FROM stop) AS stops,
      coalesce((SELECT stopped FROM xref_progress), '[]') AS "notAnalysed"`.rows<Progress>(db);
  return progress!;
}

/** Why the views do not yet hold what is needed. */
export function lagOf(
  { checkpoints, analysed }: Progress,
  views: View[],
  needed: Positions,
): string | undefined {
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
  const progress = await progressOf(db);
  return progress.checkpoints.some(({ isDiverged }) => isDiverged)
    ? undefined
    : lagOf(progress, Object.keys(LOG_OF) as View[], {});
}

/** The libraries whose events are held back on their way to these views. */
export function stoppedIn({ stops, notAnalysed }: Progress, views: View[]): string[] {
  const consumers: string[] = views.flatMap(consumersOf);
  const held = stops.filter(({ consumer }) => consumers.includes(consumer)).map(({ library }) => library);
  return [...new Set([...held, ...(views.includes('xref') ? notAnalysed : [])])].sort();
}
