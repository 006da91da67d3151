import type { ImportOptions } from '../import/run-import';

export interface SyncOptions extends ImportOptions {
  ref?: string;
  history?: boolean;
  force?: boolean;
  exitCode?: boolean;
  watch?: boolean;
  /** In seconds. */
  interval?: number;
  verbose?: boolean;
  dryRun: boolean;
}

/** No option is taken and then ignored. */
export function requireSensible({ replace, exitCode, dryRun, watch, interval, ref }: SyncOptions): void {
  if (replace)
    throw new Error(
      'A sync replaces what has changed in the source without --replace. To overwrite what was changed in Stowage too, add --force',
    );
  if (exitCode && !dryRun) throw new Error('--exit-code goes with --dry-run');
  if (watch && dryRun) throw new Error('--watch does not go with --dry-run, which reports the drift once');
  if (interval !== undefined && !watch) throw new Error('--interval goes with --watch');
  if (ref !== undefined && !/^[^-\p{Cc}][^:\p{Cc}]*$/u.test(ref))
    throw new Error(`--ref "${ref}": expected a branch, a tag or a commit`);
}
