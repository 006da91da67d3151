import { counted, ERROR_EXIT_CODE, resultOf, type GitCommit } from '@stowage/contracts';
import { onInterrupt } from '../support/interrupt';
import { isJson, print, warn } from '../support/output';
import { Repository } from './git/repository';
import { MirrorLink, type Synced } from './mirror-link';
import type { SyncOptions } from './options';
import { commitLine, driftOf, replayLines, syncReportLines } from './report';
import { sourceOf } from './source';
import { syncFiles } from './sync-files';
import { RepositorySync } from './sync-repository';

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
  const { source, options, signal } = link;
  const { ref, history, dryRun, exitCode, verbose } = options;
  const commits: { id: string; commit: GitCommit; changes: number }[] = [];
  const onReplayed = (synced: Synced) => {
    const changes = synced.rows.filter(({ status }) => status === 'done').length;
    commits.push({ id: synced.id!, commit: synced.commit!, changes });
    if (isJson()) link.progress.show(`Replayed ${counted(commits.length, 'commit')}`);
    else print(synced, () => replayLines(synced.commit!, synced, verbose));
  };
  const isUnattended = !process.stdin.isTTY;
  const repository = source.isRepository && new Repository(source, { ref, isUnattended, signal });
  const synced = repository
    ? await new RepositorySync(link, repository, onReplayed).to(await repository.head())
    : await syncFiles(link, source.path);

  // A drift report has succeeded whatever it shows, unless it is asked to tell by its exit code.
  if (dryRun) synced.result = resultOf({ processed: 1, rejected: exitCode ? driftOf(synced).length : 0 });
  const withoutChanges = commits.length > 0;
  link.progress.clear();
  print({ mirrorId: link.id, source: source.name, ...synced, ...(history && { commits }) }, () => [
    ...(withoutChanges ? [`Replayed ${counted(commits.length, 'commit')}.`] : []),
    ...(synced.commit && !withoutChanges ? [`Commit ${commitLine(synced.commit)}`] : []),
    ...syncReportLines(synced, { dryRun, verbose, withoutChanges }),
  ]);
  process.exitCode = synced.result.exitCode;
}
