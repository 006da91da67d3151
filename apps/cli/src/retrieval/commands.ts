import { REFERENCE_KINDS } from '@stowage/contracts';
import type { Command } from 'commander';
import { wholeNumber } from '../support/arguments';
import { showImpact } from './impact';
import { listLibraries, listObjects, type ListOptions } from './list';
import { listDiagnostics, listReferences } from './references';
import { search } from './search';
import { showSource } from './show';

const AS_OF = [
  '--as-of <time>',
  'as it was at a time, a synced commit, or a position of "stowage history"',
] as const;

export function addRetrievalCommands(program: Command): void {
  program
    .command('list')
    .description('list the libraries, or the objects of one')
    .argument('[library]')
    .argument('[range]', 'a name, or a range such as "ORD*"')
    .option('--type <types>', 'type codes such as PN, or names such as debug')
    .option(...AS_OF)
    .action((library: string | undefined, range: string | undefined, options: ListOptions) =>
      library ? listObjects(library, range, options) : listLibraries(options),
    );

  program
    .command('show')
    .description('print the source of an object')
    .argument('<library>')
    .argument('<name>')
    .option('--ddm', 'take the DDM, where another object has the same name')
    .option('--cataloged', 'take the source that was cataloged')
    .option('--type <type>', 'needed for the other kinds, such as debug or free-rule')
    .option(...AS_OF)
    .action(showSource);

  program
    .command('refs')
    .description('list every reference that the objects of a library make')
    .argument('<library>')
    .argument('[range]', 'only these objects')
    .option('--kind <kinds>', `only these, separated by commas: ${REFERENCE_KINDS.join(', ')}`)
    .option('--csv', 'print CSV instead of the report')
    .action(listReferences);

  program
    .command('impact')
    .description('list all that depends on something, and what to catalog after changing it')
    .argument('<library>')
    .argument('<name>', 'an object, a DDM, a field as DDM.FIELD, or a message number')
    .option('--kind <kind>', 'where they share the name: object, ddm, field, message or resource')
    .option('--catalog', 'catalog what must be')
    .option('--csv', 'print CSV instead of the report')
    .action(showImpact);

  program
    .command('search')
    .description('find the source lines that hold a text')
    .argument('<text>')
    .option('-l, --library <range>', 'only these libraries')
    .option('--name <range>', 'only these objects')
    .option('--type <codes>', 'only these types, such as PN')
    .option('--pattern', 'the text is a regular expression')
    .option('--match-case', 'tell upper from lower case')
    .option('--limit <lines>', 'print one page of this size', wholeNumber)
    .option('--cursor <cursor>', 'go on after an earlier page')
    .option('--csv', 'print CSV instead of the report')
    .action(search);

  program
    .command('diagnostics')
    .description('list what the analyser could not read or find')
    .argument('<library>')
    .argument('[range]', 'only these objects')
    .action((library: string, range?: string) => listDiagnostics(library, range));
}
