import { predictReportLines, resultOf, type PredictReport } from '@stowage/contracts';
import type { Command } from 'commander';
import { connect } from '../support/connect';
import { print, warnAll } from '../support/output';

function show(report: PredictReport): void {
  print(report, () => predictReportLines(report));
  warnAll(report.warnings);
  if (report.hasFindings) process.exitCode = resultOf({ processed: 1, rejected: 1 }).exitCode;
}

export function addDocumentCommands(program: Command): void {
  program
    .command('document')
    .description(
      "write a library's system, programs, files and links into the dictionary; what people wrote stays",
    )
    .argument('<library>')
    .action(async (library: string) =>
      show(await connect().call('documentLibrary', { params: { library } })),
    );

  program
    .command('drift')
    .description("show where a library's documentation and code have parted; exits with 4 if they have")
    .argument('<library>')
    .action(async (library: string) => show(await connect().call('getDrift', { params: { library } })));
}
