import { printable, shortTime, type Mirror } from '@stowage/contracts';
import { setTimeout as sleep } from 'node:timers/promises';
import { GitMissingError } from '../git/run-git';
import { isJson, warn } from '../support/output';
import { followFiles, followRepository, type Sight } from './followers';
import { Refused, type MirrorLink, type Synced } from './mirror-link';
import { commitLine, syncReportLines } from './report';

const [LOCAL_SECONDS, REMOTE_SECONDS] = [5, 60];
const [LONGEST_REST_MS, LONGEST_KEPT_MS] = [10 * 60_000, 60 * 60_000];

/** Keeps a mirror in step until the run is stopped. No failure of the source or the server ends it. */
export async function watch(link: MirrorLink): Promise<void> {
  const { source, options, signal } = link;
  const seconds = options.interval ?? (source.address ? REMOTE_SECONDS : LOCAL_SECONDS);
  const intervalMs = Math.round(seconds * 1000);
  const watcher = new Watcher(link, intervalMs);
  const show = (synced: Synced) => {
    if (!watcher.isRepeating || synced.rows.some(({ status }) => status === 'done'))
      printSynced(link, synced);
  };
  const look = source.isRepository ? followRepository(link, show) : followFiles(link, show, intervalMs);
  warn(`Watching ${source.name} every ${seconds} s.`);
  while (!signal.aborted) {
    await watcher.round(look);
    await sleep(intervalMs, undefined, { signal }).catch(() => undefined);
  }
}

class Watcher {
  /** The source has not changed, and is synced again for the sake of what was kept. */
  isRepeating = false;
  /** The state of the source that was synced last, and the mirror as that left it. */
  private taken?: { state: string; mirror?: Mirror; at: number; restMs: number };
  private refusal?: { state: string; error: Error; restMs: number; until: number };
  private failure?: string;

  constructor(
    private readonly link: MirrorLink,
    private readonly intervalMs: number,
  ) {}

  async round(look: () => Promise<Sight>): Promise<void> {
    const { link, intervalMs } = this;
    let error: string | undefined;
    try {
      if (!(await this.catchUp(await look()))) return;
    } catch (failure) {
      if (failure instanceof GitMissingError) throw failure;
      error = (failure as Error).message;
    }
    if (link.signal.aborted) return this.tell(error);
    try {
      this.compare(await link.noteCheck({ intervalMs, error }));
    } catch (failure) {
      error ??= (failure as Error).message;
    }
    this.tell(error);
  }

  /** False while the source is being written. */
  private async catchUp({ state, take }: Sight): Promise<boolean> {
    const same = state === this.taken?.state ? this.taken : undefined;
    // A lock or a change in Stowage that held something back may be gone by now.
    this.isRepeating = Boolean(same?.mirror?.kept && Date.now() > same.at + same.restMs);
    if (same && !this.isRepeating) return true;
    const earlier = this.refusal?.state === state ? this.refusal : undefined;
    // Each attempt reads the whole source and leaves a failed job, so they become rarer.
    if (earlier && Date.now() < earlier.until) throw earlier.error;
    try {
      this.taken = undefined;
      if (!(await take())) return false;
      const restMs = Math.min(4 * (same?.restMs ?? this.intervalMs), LONGEST_KEPT_MS);
      [this.taken, this.refusal] = [{ state, at: Date.now(), restMs }, undefined];
      return true;
    } catch (error) {
      const restMs = Math.min(4 * (earlier?.restMs ?? this.intervalMs), LONGEST_REST_MS);
      if (error instanceof Refused) this.refusal = { state, error, restMs, until: Date.now() + restMs };
      throw error;
    }
  }

  /** An unchanged source is synced again if the server has lost it, or if it is to win and was overwritten. */
  private compare(mirror: Mirror): void {
    if (!this.taken) return;
    const left = (this.taken.mirror ??= mirror);
    const isLost = (mirror.syncedAt ?? '') < (left.syncedAt ?? '');
    // Libraries that another mirror has taken are not fought for.
    const isOverwritten =
      !mirror.isClean && mirror.kept === 0 && mirror.libraries.length === left.libraries.length;
    if (isLost || (this.link.options.force && isOverwritten)) this.taken = undefined;
  }

  private tell(error: string | undefined): void {
    if (error === this.failure) return;
    this.link.progress.clear();
    warn(`${now()} ${error ?? 'In step again.'}`);
    this.failure = error;
  }
}

const now = () => shortTime(new Date().toISOString());

function printSynced({ id, source, options }: MirrorLink, synced: Synced): void {
  const what = synced.commit ? commitLine(synced.commit) : (synced.workFile ?? source.name);
  const text = isJson()
    ? JSON.stringify({ mirrorId: id, source: source.name, ...synced })
    : printable(
        [`${now()} Synced ${what}`, ...syncReportLines(synced, { verbose: options.verbose })].join('\n'),
      );
  process.stdout.write(`${text}\n`);
}
