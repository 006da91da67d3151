import { counted, resultLine, shortHash } from '@stowage/contracts';
import { Option, type Command } from 'commander';
import { connect } from '../support/connect';
import { print } from '../support/output';

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('write the sources and messages of a library as a NaturalONE project')
    .argument('<library>')
    .argument('<folder>')
    .option('--replace', 'overwrite files that differ')
    .addOption(
      new Option(
        '--git',
        'write its history as a repository, a commit for each command; again, append',
      ).conflicts('replace'),
    )
    .action(
      (library: string, folder: string, { replace = false, git }: { replace?: boolean; git?: boolean }) =>
        git ? exportRepository(library, folder) : exportProject(library, folder, replace),
    );
}

async function exportProject(library: string, folder: string, replace: boolean): Promise<void> {
  const { runExport } = await import('./run-export');
  const report = await runExport(connect(), library, folder, replace);
  print(report, () => [
    ...report.withoutSource.map((name) => `Rejected   ${name}: it has no source, only a compiled form`),
    ...report.keptProjectFiles.map((path) => `Kept       ${path}: the folder already is a project`),
    `Exported ${counted(report.objects, 'object')}, ${counted(report.resources, 'resource')} and ` +
      `${counted(report.messages, 'message')} of ${report.library} to ${folder}`,
    resultLine(report.result),
  ]);
  process.exitCode = report.result.exitCode;
}

async function exportRepository(library: string, folder: string): Promise<void> {
  const { exportHistory } = await import('./git/export-history');
  const report = await exportHistory(connect(), library, folder);
  print(report, () => [
    ...report.leftOut.map(({ name, cause }) => `Rejected   ${name}: ${cause}`),
    report.commits > 0
      ? `Added ${counted(report.commits, 'commit')} of ${report.library} to ${folder}, which is now at ${shortHash(report.head)}`
      : `${folder} is up to date with ${report.library}, at ${shortHash(report.head)}`,
    resultLine(report.result),
  ]);
  process.exitCode = report.result.exitCode;
}
