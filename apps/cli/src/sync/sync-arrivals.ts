import { join } from 'node:path';
import { warn } from '../support/output';
import { Refused, type MirrorLink, type Synced } from './mirror-link';
import { syncFiles } from './sync-files';
import { byArrival, type Arrival } from './work-file-folder';

/**
 * Takes the work files of a folder that have come since the last one taken, which the server remembers.
 * If none has, or for a drift report, it takes the newest. `prints` are the fingerprints that they must still have.
 */
export async function syncArrivals(
  link: MirrorLink,
  arrivals: Arrival[],
  onSynced: (synced: Synced) => void,
  prints?: string[],
): Promise<void> {
  const isSynced = (await link.whenIdle())?.syncedAt !== undefined;
  const { lastWorkFile } = ((isSynced && (await link.layout())) || {}) as { lastWorkFile?: Arrival };
  const [newest, { dryRun, watch, force }] = [arrivals.at(-1)!, link.options];
  // A backup that lay beside the sources must not stand in for them while they are away.
  if (isSynced && !lastWorkFile && !force)
    throw new Refused(
      `Nothing was changed. ${link.source.name} no longer holds sources, only ${newest.name}. To take that instead, add --force`,
    );
  const isDue = (arrival: Arrival) => {
    const order = lastWorkFile ? byArrival(arrival, lastWorkFile) : 1;
    return arrival === newest ? order >= 0 : order > 0 && !dryRun;
  };
  // Taking an older one would set the libraries back.
  if (!isDue(newest) && !watch)
    throw new Refused(
      `Nothing was changed. All work files in ${link.source.name} are older than ${lastWorkFile!.name}, which was synced last. To go back to one, name it`,
    );
  for (const [index, arrival] of arrivals.entries()) {
    if (!isDue(arrival)) continue;
    const workFile = join(link.source.path, arrival.name);
    if (link.signal.aborted) throw new Refused(`Stopped before ${workFile}. Another run goes on from there`);
    try {
      const step = { kind: 'work-file', keepsOthers: true, layout: { lastWorkFile: arrival } } as const;
      onSynced({ ...(await syncFiles(link, workFile, { ...step, settled: prints?.[index] })), workFile });
    } catch (error) {
      if (!(error instanceof Refused) || arrival === newest || link.signal.aborted) throw error;
      warn(`Passed over ${workFile}, as a later one has arrived. ${error.message}`);
    }
  }
}
