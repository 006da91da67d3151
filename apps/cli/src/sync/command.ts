import { InvalidArgumentError, Option, type Command } from 'commander';
import { withReadingOptions } from '../import/command';
import { isDryRun } from '../support/dry-run';
import { requireSensible, type SyncOptions } from './options';

const [SHORTEST_INTERVAL, LONGEST_INTERVAL] = [0.1, 7 * 24 * 3600];

function seconds(text: string): number {
  const value = /^\d+(\.\d+)?$/.test(text) ? Number(text) : 0;
  if (value < SHORTEST_INTERVAL || value > LONGEST_INTERVAL)
    throw new InvalidArgumentError(`Expected seconds, from ${SHORTEST_INTERVAL} to ${LONGEST_INTERVAL}.`);
  return value;
}

export function addSyncCommand(program: Command): void {
  const command = program
    .command('sync')
    .description('make libraries equal to a folder, a git repository, an archive or a work file')
    .argument('<source>', "a path, or a repository's address");
  withReadingOptions(command)
    .option('--ref <name>', 'take this branch, tag or commit, not the working tree or default branch')
    .option('--history', 'replay the branch commit by commit, going on from the last one synced')
    .option('--force', 'let the source win over changes in Stowage, large deletions and a rewritten branch')
    .option('--watch', 'keep going: follow a folder, poll a repository, or take each new work file')
    .option('--interval <seconds>', 'how often --watch looks (default: 5, or 60 for an address)', seconds)
    .option('--exit-code', 'with --dry-run, exit with 4 if anything differs')
    .option('--verbose', 'list every change, and the files that were skipped')
    .addOption(new Option('--replace').hideHelp())
    .action(async (source: string, given: Omit<SyncOptions, 'dryRun'>) => {
      const options = { ...given, dryRun: isDryRun() };
      requireSensible(options);
      await (await import('./run-sync')).runSync(source, options);
    });
}
