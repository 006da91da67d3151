import { counted, ERROR_EXIT_CODE, resultOf, type GitCommit } from '@stowage/contracts';
import { onInterrupt } from '../support/interrupt';
import { isJson, print, warn } from '../support/output';
import { Repository } from './git/repository';
import { MirrorLink, type Synced } from './mirror-link';
import type { SyncOptions } from './options';
import { commitLine, driftOf, replayLines, syncReportLines } from './report';
import { sourceOf } from './source';
import { syncArrivals } from './sync-arrivals';
import { syncFiles } from './sync-files';
import { RepositorySync } from './sync-repository';
import { workFilesIn } from './work-file-folder';

export async function runSync(given: string, options: SyncOptions): Promise<void> {
  const source = sourceOf(given, options);
  // Any user of the machine can list the arguments of a process.
  if (source.address?.credentials) process.title = `stowage sync ${source.name}`;
  const stop = new AbortController();
  const link = new MirrorLink(source, options, stop.signal);
  const leave = () => {
    link.progress.clear();
    if (!options.watch) warn('Cancelled. Another run goes on from here.');
    process.exit(options.watch ? 0 : ERROR_EXIT_CODE);
  };
  // While a job runs, Ctrl-C cancels that, and the run has to end after it.
  process.once('SIGINT', () => stop.abort());
  if (options.watch)
    process.once('SIGTERM', () => {
      stop.abort();
      leave();
    });
  try {
    await onInterrupt(leave, async () =>
      options.watch ? (await import('./watch')).watch(link) : syncOnce(link),
    );
  } finally {
    link.progress.clear();
  }
}

async function syncOnce(link: MirrorLink): Promise<void> {
  const arrivals = link.source.isRepository ? [] : workFilesIn(link.source.path);
  if (arrivals.length === 0)
    return link.source.isRepository
      ? syncRepository(link)
      : conclude(link, await syncFiles(link, link.source.path));

  const workFiles: { id: string; workFile: string; changes: number; exitCode: number }[] = [];
  let last: Synced | undefined;
  await syncArrivals(link, arrivals, (synced) => {
    if (last && !isJson()) print(last, () => linesOf(link, last!));
    const { id, workFile, result } = synced;
    workFiles.push({ id: id!, workFile: workFile!, changes: changesIn(synced), exitCode: result.exitCode });
    last = synced;
  });
  conclude(link, last!, { workFiles });
  // An earlier file may have held other libraries, in which something was kept.
  if (!link.options.dryRun) process.exitCode = Math.max(...workFiles.map(({ exitCode }) => exitCode));
}

async function syncRepository(link: MirrorLink): Promise<void> {
  const { source, options, signal } = link;
  const commits: { id: string; commit: GitCommit; changes: number }[] = [];
  const onReplayed = (synced: Synced) => {
    commits.push({ id: synced.id!, commit: synced.commit!, changes: changesIn(synced) });
    link.progress.clear();
    if (isJson()) link.progress.show(`Replayed ${counted(commits.length, 'commit')}`);
    else print(synced, () => replayLines(synced.commit!, synced, options.verbose));
  };
  const repository = new Repository(source, { ref: options.ref, isUnattended: !process.stdin.isTTY, signal });
  const synced = await new RepositorySync(link, repository, onReplayed).to(await repository.head());
  conclude(link, synced, options.history ? { commits } : {}, commits.length);
}

const changesIn = ({ rows }: Synced) => rows.filter(({ status }) => status === 'done').length;

function conclude(link: MirrorLink, synced: Synced, more = {}, replayed = 0): void {
  const { dryRun, exitCode } = link.options;
  // A drift report has succeeded whatever it shows, unless it is asked to tell by its exit code.
  const doubts = driftOf(synced).length + synced.files.filter(({ status }) => status === 'rejected').length;
  if (dryRun) synced.result = resultOf({ processed: 1, rejected: exitCode ? doubts : 0 });
  link.progress.clear();
  print({ mirrorId: link.id, source: link.source.name, ...synced, ...more }, () =>
    linesOf(link, synced, replayed),
  );
  process.exitCode = synced.result.exitCode;
}

function linesOf({ options: { dryRun, verbose } }: MirrorLink, synced: Synced, replayed = 0): string[] {
  const { commit, workFile } = synced;
  const head =
    replayed > 0
      ? `Replayed ${counted(replayed, 'commit')}.`
      : commit
        ? `Commit ${commitLine(commit)}`
        : workFile && `Work file ${workFile}`;
  return [
    ...(head ? [head] : []),
    ...syncReportLines(synced, { dryRun, verbose, withoutChanges: replayed > 0 }),
  ];
}
