import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Repository } from './git/repository';
import type { MirrorLink, Synced } from './mirror-link';
import { fingerprintOf, syncFiles } from './sync-files';
import { RepositorySync } from './sync-repository';
import { syncArrivals } from './sync-arrivals';
import { workFilesIn } from './work-file-folder';

const [SHORTEST_QUIET_MS, LONGEST_QUIET_MS] = [1000, 10_000];

/** What one look at a source has shown. */
export interface Sight {
  /** It stays the same for as long as the source does. */
  state: string;
  /** Syncs that state. False if the source is still being written. */
  take: () => Promise<boolean>;
}

type Show = (synced: Synced) => void;

export function followRepository(link: MirrorLink, show: Show): () => Promise<Sight> {
  const { source, options, signal } = link;
  const repository = new Repository(source, { ref: options.ref, isUnattended: true, signal });
  return async () => {
    const head = await repository.head();
    const take = async () => {
      let shown: string | undefined;
      const synced = await new RepositorySync(link, repository, (replayed) => {
        shown = replayed.id;
        show(replayed);
      }).to(head);
      if (!shown || synced.id !== shown) show(synced);
      return true;
    };
    return { state: head, take };
  };
}

/** A folder is looked at anew each time, as an empty one does not tell whether sources or work files will come. */
export function followFiles(link: MirrorLink, show: Show, intervalMs: number): () => Promise<Sight> {
  const { path } = link.source;
  const quietMs = Math.min(Math.max(intervalMs, SHORTEST_QUIET_MS), LONGEST_QUIET_MS);
  const stateNow = () => {
    const arrivals = workFilesIn(path);
    const prints = arrivals.map(({ name }) => fingerprintOf(join(path, name)));
    return { arrivals, prints, state: arrivals.length > 0 ? prints.join() : fingerprintOf(path) };
  };
  return () => {
    const { arrivals, prints, state } = stateNow();
    const take = async () => {
      await sleep(quietMs);
      // Git holds this lock while it checks out.
      if (stateNow().state !== state || existsSync(join(path, '.git', 'index.lock'))) return false;
      if (arrivals.length > 0) await syncArrivals(link, arrivals, show, prints);
      else show(await syncFiles(link, path, { settled: state }));
      return true;
    };
    return Promise.resolve({ state, take });
  };
}
