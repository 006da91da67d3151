import {
  ASSIGN_CHARACTER,
  BATCH_CHARACTER,
  isAssignCharacter,
  isBatchCharacter,
  type Utility,
} from '@stowage/commands';
import { REPORT_FORMATS } from '@stowage/contracts';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { repeated, wholeNumber } from '../support/arguments';
import type { SessionOptions } from './runner';

const UTILITIES: Record<Utility, string> = {
  sysmain: 'run SYSMAIN commands, such as "COPY * FM DEV TO TEST WITH XREF S"',
  syserr: `run SYSERR commands, such as "AD US DEV 17 'No such order'"`,
  xref: 'run LIST XREF commands, such as "PROG ORDER1 REF PROG"',
  predict: 'run Predict commands, such as "LIST PROGRAM INV*"; "??" lists them',
  sysobjh: 'run Object Handler commands, such as "UNLOAD * LIB DEV WHERE WORK ./dev.dat"',
  natunld: 'run NATUNLD commands, such as "ALL ORD* FROM DEV TO TEST"',
  natload: 'run NATLOAD commands, such as "LOAD ALL * REPLACE"',
  systrans: 'send sources to a paired installation, such as "TRANSFER 0002 * LIB DEV"',
  inpl: 'load or scan an installation file, such as "B WORKFILE ./release.dat"',
};

const structureOption = () =>
  new Option('--structure <name>', 'a library structure, or *NONE (default: *R, the steplibs)');
const xrefOption = () =>
  new Option('--xref <setting>', 'for cataloging: ON, OFF, FORCE or DOC').argParser((text) =>
    text.toUpperCase(),
  );
const recatOption = () => new Option('--recat', 'never process the two forms of an object apart');

function batchCharacter(text: string): string {
  if (!isBatchCharacter(text)) throw new InvalidArgumentError(`Expected ${BATCH_CHARACTER}.`);
  return text;
}

function assignCharacter(text: string): string {
  if (!isAssignCharacter(text)) throw new InvalidArgumentError(`Expected ${ASSIGN_CHARACTER}.`);
  return text;
}

function withInputOptions(command: Command): Command {
  return command
    .option('-l, --library <name>', 'the current library', 'SYSTEM')
    .option('--check', 'only parse; needs no server')
    .option('--delimiter <character>', 'the setting ID (default: a comma)', batchCharacter)
    .option('--continuation <character>', 'the setting CF (default: %)', batchCharacter)
    .option('--assign <character>', 'the setting IA (default: =)', assignCharacter)
    .option('--encoding <code page>', 'of a job or an imported text that is not Unicode');
}

function withFileOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--work <file>', 'Work File 1 (default: the one kept at the server)').env('CMWKF01'),
    )
    .option('--allow-paths', 'let workplans name files outside the current folder');
}

const dateFormOption = () =>
  new Option('--dtform <form>', 'the setting DTFORM (default: I)').choices(['I', 'G', 'E', 'U']);
const yesOption = () => new Option('--yes', 'confirm INPL R');

async function run(utility: Utility, command: string, options: SessionOptions): Promise<void> {
  const { runSession } = await import('./session');
  await runSession(utility, command, options);
}

export function addDirectCommands(program: Command): void {
  const addUtility = (utility: Utility) =>
    withInputOptions(program.command(utility))
      .description(UTILITIES[utility])
      .argument('[command...]', 'in quotes; without it, commands are read from stdin or a prompt')
      .action((words: string[], options: SessionOptions) => run(utility, words.join(' '), options));

  addUtility('sysmain')
    .addOption(xrefOption())
    .addOption(recatOption())
    .option('--select <name=action>', 'run a line action of the selection list; may be repeated', repeated)
    .option('--interactive', 'prompt even if stdin is no terminal');
  addUtility('syserr');
  addUtility('predict').addOption(
    new Option('--csv', 'print CSV instead of the report').implies({ format: 'csv' }),
  );
  addUtility('xref')
    .addOption(xrefOption())
    .addOption(structureOption())
    .addOption(
      new Option('--format <format>', 'of the report; the last two draw calls').choices(REPORT_FORMATS),
    )
    .addOption(new Option('--csv', 'short for --format csv').implies({ format: 'csv' }));

  withFileOptions(addUtility('sysobjh'));
  withFileOptions(addUtility('natunld')).addOption(dateFormOption());
  withFileOptions(addUtility('natload')).addOption(dateFormOption());
  addUtility('systrans');
  withFileOptions(addUtility('inpl')).addOption(yesOption());

  withFileOptions(withInputOptions(program.command('batch')))
    .description('run a job that mixes utilities, LOGON, MAP and FIN')
    .option('--data <file>', 'where the utilities read their commands, if not in the job')
    .addOption(dateFormOption())
    .addOption(yesOption())
    .argument('<file>', '- for stdin')
    .addOption(xrefOption())
    .addOption(recatOption())
    .action(async (file: string, options: SessionOptions) =>
      (await import('./session')).runJob(file, options),
    );

  program
    .command('graph')
    .description('draw the call graph below an object, or above it')
    .argument('<library>')
    .argument('[name]', 'a name or prefix*', '*')
    .option('--callers', 'go up instead of down')
    .option('--depth <levels>', '1 to 7', wholeNumber, 7)
    .addOption(structureOption())
    .addOption(new Option('--format <format>').choices(['mermaid', 'dot']).default('mermaid'))
    .action((library: string, name: string, options: SessionOptions & { callers?: boolean; depth: number }) =>
      run('xref', `PROG '${name}' ${options.callers ? 'REF' : 'USING'} REC * DEPTH ${options.depth}`, {
        ...options,
        library,
      }),
    );
}
