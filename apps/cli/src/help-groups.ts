import { Help, type Command, type Option } from 'commander';

/** The commands by what the reader wants to do, in the order of `stowage --help`. */
const GROUPS: Record<string, string[]> = {
  'Get started:': ['serve', 'open', 'import', 'export', 'help'],
  'Stay in step with git or the host:': ['sync', 'mirrors'],
  'Understand the code:': [
    ...['list', 'show', 'search', 'xref', 'graph', 'refs', 'impact', 'verify', 'diagnostics'],
    ...['sets', 'profile', 'preprocess'],
  ],
  'Change objects and messages:': ['save', 'sysmain', 'steplibs', 'messages', 'syserr', 'batch'],
  'Review and undo changes:': ['history', 'blame', 'diff', 'undo'],
  'Release to production:': ['promotion', 'lock', 'unlock'],
  'Move objects between installations:': [
    ...['sysobjh', 'natunld', 'natload', 'inpl', 'systrans'],
    ...['work-files', 'workplans', 'jobs'],
  ],
  'Document the application:': ['document', 'drift', 'predict', 'dictionary'],
  'Subscribe to changes:': ['watch', 'webhooks'],
  'Control access:': ['whoami', 'access', 'tokens', 'security'],
  'Operate the server:': ['status', 'files', 'sysbpm'],
};

const ORDER = Object.values(GROUPS).flat();
const rankOf = (command: Command) => ORDER.indexOf(command.name());

/** Call it after all commands are added, so that their own help keeps commander's layout. */
export function groupHelp(program: Command): void {
  const help = new Help();
  const commands = help.visibleCommands(program).sort((one, other) => rankOf(one) - rankOf(other));
  for (const [heading, names] of Object.entries(GROUPS))
    for (const command of commands) if (names.includes(command.name())) command.helpGroup(heading);

  program.configureHelp({
    ...program.configureHelp(),
    visibleCommands: () => commands,
    // Commander would order the groups by when their first command was added.
    groupItems: <Item extends Command | Option>(
      _: Item[],
      visible: Item[],
      groupOf: (item: Item) => string,
    ) => help.groupItems(visible, visible, groupOf),
  });
}
