import type { Command } from 'commander';
import { connect } from '../support/connect';
import { print } from '../support/output';
import { importReport } from './report';
import type { ImportOptions } from './run-import';

/** How a source is read, and where it goes. */
export const withReadingOptions = (command: Command): Command =>
  command
    .option('-l, --library <name>', 'put everything into this library')
    .option('--file <DBID.FNR>', 'put the libraries into this system file')
    .option('--encoding <code page>', 'how to read files that are not Unicode, such as windows-1251');

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('load and stow a project, library folders, loose files, an archive or a work file')
    .argument('<path...>');
  withReadingOptions(command)
    .option('--replace', 'overwrite objects and messages that differ')
    .option('--verbose', 'also list what was imported or is unchanged')
    .action(
      async (paths: string[], { verbose = false, ...options }: ImportOptions & { verbose?: boolean }) => {
        const { runImport } = await import('./run-import');
        const { withForeignPrograms } = await import('./foreign-programs');
        const client = connect();
        const { report, lines } = await withForeignPrograms(
          client,
          paths,
          options,
          await runImport(client, paths, options),
        );
        print(report, () => importReport(report, verbose, lines));
        process.exitCode = report.result.exitCode;
      },
    );
}
