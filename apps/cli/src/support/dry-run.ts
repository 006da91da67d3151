import type { Command } from 'commander';
import { warn } from './output';

/** The commands that can change what the server holds. */
const CHANGING = [
  ...['import', 'save', 'steplibs', 'security', 'lock', 'unlock', 'impact', 'preprocess', 'profile', 'undo'],
  ...[
    'sysmain',
    'syserr',
    'xref',
    'predict',
    'document',
    'batch',
    'sysbpm purge',
    'dictionary put',
    'dictionary purge',
  ],
  ...[
    'sysobjh',
    'natunld',
    'natload',
    'systrans',
    'inpl',
    'jobs cancel',
    'work-files put',
    'work-files remove',
  ],
  ...['select', 'union', 'intersection', 'difference', 'modify', 'send', 'purge'].map(
    (name) => `sets ${name}`,
  ),
  ...['add', 'set', 'import'].map((name) => `messages ${name}`),
  ...['path', 'create', 'approve', 'promote', 'rollback'].map((name) => `promotion ${name}`),
  ...['status retry', 'status skip', 'status restored', 'webhooks put', 'webhooks remove'],
  ...['sync', 'mirrors remove'],
  ...['files put', 'files remove', 'access put', 'access remove', 'tokens issue', 'tokens revoke'],
];

let dryRun = false;

export const isDryRun = (): boolean => dryRun;

export function offerDryRun(program: Command): void {
  for (const path of CHANGING) {
    const command = path
      .split(' ')
      .reduce((parent, name) => parent.commands.find((each) => each.name() === name)!, program);
    command.option('--dry-run', 'report what would happen, and change nothing').on('option:dry-run', () => {
      dryRun = true;
      // It travels as a header, and some commands send all their options as the body.
      command.setOptionValue('dryRun', undefined);
    });
  }
  program.hook('postAction', () => {
    if (dryRun) warn('Dry run: nothing was changed.');
  });
}
