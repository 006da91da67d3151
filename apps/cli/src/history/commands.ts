import { shortTime, subjectLabel, textTable, type UndoneChange } from '@stowage/contracts';
import type { Command } from 'commander';
import { wholeNumber } from '../support/arguments';
import { connect } from '../support/connect';
import { isDryRun } from '../support/dry-run';
import { print, warnAll } from '../support/output';
import { showBlame } from './show-blame';
import { showDiff } from './show-diff';
import { showHistory } from './show-history';

export function addHistoryCommands(program: Command): void {
  program
    .command('history')
    .description('list who changed what, when and by which command, the newest first')
    .argument('[library]', 'or a range')
    .argument('[name]', 'an object, a range, or a message number')
    .option('--user <user>')
    .option('--command <id>', 'only the changes of this command')
    .option('--since <time>', 'such as 2026-03-01 or 2026-03-01T14:30, in UTC')
    .option('--until <time>')
    .option('--commands', 'a line for each command instead of each change')
    .option('--limit <lines>', 'default: 100 in the report, all in JSON and CSV', wholeNumber)
    .option('--csv', 'print CSV instead of the report')
    .action(showHistory);

  program
    .command('blame')
    .description('print a source with the revision, author and commit that last changed each line')
    .argument('<library>')
    .argument('<name>')
    .option('--ddm', 'take the DDM, where another object has the same name')
    .option('--type <type>', 'needed for the other kinds, such as debug or free-rule')
    .option('--as-of <time>', 'as it was at a time, a synced commit, or a position of "stowage history"')
    .action(showBlame);

  program
    .command('undo')
    .description('reverse a command; again, the one before it')
    .argument('[command-id]', 'from "stowage history" (default: your last command)')
    .action(async (commandId?: string) => {
      const reply = await connect().call('undo', { body: { commandId } });
      const { undone, changes, warnings } = reply;
      print(reply, () => [
        ...changeLines(changes),
        `${isDryRun() ? 'Would undo' : 'Undid'} ${undone.actor}'s command of ${shortTime(undone.time)}: ${undone.command}`,
        ...(isDryRun() ? [] : [`To take this back: stowage undo ${reply.commandId}`]),
      ]);
      warnAll(warnings);
    });

  program
    .command('diff')
    .description('compare by content: DEV PROD, or "*" "*:1.6" for environments, or DEV@2026-03-01 DEV')
    .argument('<from>', 'a library or range; @TIME, @COMMIT or @POSITION takes it as it was')
    .argument('[to]', 'default: the same, as it is now')
    .option('--name <range>', 'only these objects')
    .option('--type <codes>', 'only these types, such as PN')
    .option('--names-only', 'without the source diffs')
    .option('--exit-code', 'exit with 4 if there are differences')
    .action(showDiff);
}

export const changeLines = (changes: UndoneChange[]) =>
  textTable(
    changes.map((change) => [
      change.effect === 'restored' ? 'Restored' : 'Removed',
      change.library,
      subjectLabel(change),
    ]),
  );
