import { expect, test } from 'vitest';
import { readCommand } from './read-command';

test.each([
  ['DELETE * IN DEV', 'sysmain', true],
  ['LIST * IN DEV', 'sysmain', false],
  ['PROG ORDER1 REF PROG', 'xref', false],
  ['LIST XREF STOW 1', 'xref', true],
  ['ACTIVE XREF DEV STOW 1', 'xref', true],
  ['SYSOBJH DELETE * LIB DEV', 'sysobjh', true],
  ['UNDEFINED MEMBER', 'predict', false],
  ['PREDICT ADD SYSTEM BILLING', 'predict', true],
  ['PREDICT LIST MEMBER SET=Y', 'predict', true],
  ['SCANALL', 'sysobjh', false],
])('%s goes to %s; a dry run comes first: %s', (text, utility, changes) => {
  expect(readCommand(text)[0]).toMatchObject({ utility, changes });
});
