import { expect, test } from 'vitest';
import { baselineOf } from './drift';

const [BEFORE, FIRST_SYNC, AFTER] = ['2020-01-01', '2021-01-01', '2022-01-01'];
const event = (commandid, verb, more?) => ({
  commandid,
  type: `stowage.object.${verb}.v1`,
  cause: commandid,
  time: AFTER,
  ...more,
});
const loaded = (id, time) => event(id, 'imported', { cause: '/stowage/transfer#1', time });
const synced = (id, verb = 'imported') => ({ ...loaded(id, AFTER), ...event(id, verb), syncsource: '/code' });
const undo = (undoes) => event(`undo of ${undoes}`, 'restored', { undoes });

test.each([
  ['nothing, for what was only edited', [event('edit', 'stowed')], undefined],
  [
    'the last sync, whatever was edited since',
    [synced('one'), synced('two'), event('edit', 'stowed')],
    'two',
  ],
  ['a deletion by a sync', [synced('one'), synced('two', 'deleted')], 'two'],
  ['an import before the first sync', [loaded('early', BEFORE)], 'early'],
  ['no import after it', [synced('one'), loaded('late', AFTER)], 'one'],
  [
    'no analysis by a sync, which may be of an edit',
    [synced('one'), event('edit', 'stowed'), synced('two', 'cataloged')],
    'one',
  ],
  ['the sync before one that is undone', [synced('one'), synced('two'), undo('two')], 'one'],
  ['a sync whose undo is undone', [synced('one'), synced('two'), undo('two'), undo('undo of two')], 'two'],
])('the state as last synced is %s', (_, events, expected) => {
  expect(baselineOf(events, FIRST_SYNC)?.commandid).toBe(expected);
});

test('before any sync, it is that of the last import', () => {
  expect(baselineOf([loaded('one', BEFORE), loaded('two', AFTER)]).commandid).toBe('two');
});
