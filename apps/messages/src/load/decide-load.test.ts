import { Access } from '@stowage/contracts';
import { describe, expect, test } from 'vitest';
import { systemRefusal } from '../range/system-rules';
import { rejected } from '../range/verdict';
import { messageEvent } from '../state/messages';
import { aMessage } from '../testing/messages';
import { specification } from '../testing/specification';
import { decideLoad } from './decide-load';

const given = specification((find, message, { replace, byExit, synced, isGone, ...more } = {}) => {
  const entry = { kind: 'message', ...aMessage(message) };
  const baseline = synced && messageEvent('added', aMessage(synced));
  const loading = {
    rules: { replace: replace ? 'all' : 'none' },
    isImport: true,
    access: Access.FULL,
    ...more,
  };
  const verdict = decideLoad(
    { index: 0, entry, isGone },
    { existing: find(entry), byExit, baseline },
    loading,
  );
  // Every batch applies this rule to what it writes.
  const refusal = verdict.writes.map(({ after }) => after && systemRefusal(after, find)).find(Boolean);
  return refusal ? rejected(entry, [], refusal) : verdict;
});

test('a new message is imported, in any language', () => {
  given().when('APP/1/2 kurz|lang').thenAccepted('Loaded', 'added APP/1/2 kurz|lang');
});

test.each(['short|long', 'short'])('the texts "%s" leave the stored message unchanged', (texts) => {
  given('APP/1/1 short|long').when(`APP/1/1 ${texts}`, { replace: true }).thenAccepted('Unchanged');
});

test.each(['new|long', 'short|new'])('the texts "%s" replace others only if that is asked for', (texts) => {
  const state = given('APP/1/1 short|long');
  state.when(`APP/1/1 ${texts}`).thenRejected('Not Replaced');
  state.when(`APP/1/1 ${texts}`, { replace: true }).thenAccepted('Replaced', `replaced APP/1/1 ${texts}`);
});

test('a file without a long text keeps the stored one', () => {
  given('APP/1/1 old|long')
    .when('APP/1/1 new', { replace: true })
    .thenAccepted('Replaced', 'replaced APP/1/1 new|long');
});

test.each([
  ['the number 0', 'APP/0/1 short', 'number:'],
  ['the number 10000', 'APP/10000/1 short', 'number:'],
  ['a long text alone', 'APP/1/1 |long', 'a short text is not empty'],
  ['a short text of 251 characters', `APP/1/1 ${'x'.repeat(251)}`, 'short:'],
  ['a short text that could not be decoded', 'APP/1/1 Gr\uFFFDn', "not of the file's encoding"],
  ['a long text that could not be decoded', 'APP/1/1 short|Gr\uFFFDn', "not of the file's encoding"],
])('%s is rejected', (_, message, cause) => {
  given()
    .when(message)
    .thenRejected({ status: 'Text Error', detail: expect.stringContaining(cause) });
});

test('what a lock, a profile or a user exit refuses is rejected with that reason', () => {
  given()
    .when('APP/1/1 short', { byExit: { status: 'Exit: 004', detail: 'not today' } })
    .thenRejected({ status: 'Exit: 004', detail: 'not today' });
  given().when('APP/1/1 short', { isLocked: true }).thenRejected('PAC Locked');
  given()
    .when('APP/1/1 short', { access: new Access({ layers: [[]] }) })
    .thenRejected('Not Allowed');
});

describe('a system message', () => {
  test('is written in English first', () => {
    given().when('NATERROR/1/1 short|long').thenAccepted('Loaded', 'added NATERROR/1/1 short|long');
    given().when('NATERROR/1/2 kurz').thenRejected('No Short Err');
    given('NATERROR/1/1 short').when('NATERROR/1/2 kurz').thenAccepted('Loaded', 'added NATERROR/1/2 kurz');
  });

  test('has a long text only in English', () => {
    given('NATERROR/1/1 short').when('NATERROR/1/2 kurz|lang').thenRejected('Not Allowed');
  });
});

describe('a sync', () => {
  const sync = (synced, more?) => ({ sync: { force: false }, synced, ...more });
  const OLD = 'APP/1/1 old|long';

  test('makes both texts those of the source', () => {
    given(OLD).when('APP/1/1 new', sync(OLD)).thenAccepted('Replaced', 'replaced APP/1/1 new');
    given().when(OLD, sync(undefined)).thenAccepted('Loaded', `added ${OLD}`);
    given(OLD).when(OLD, sync(OLD)).thenAccepted('Unchanged');
  });

  test('deletes what the source has lost', () => {
    given(OLD)
      .when(OLD, sync(OLD, { isGone: true }))
      .thenAccepted('Deleted', `deleted ${OLD}`);
  });

  test.each([
    ['changed', ['APP/1/1 own'], OLD],
    ['deleted', [], OLD],
    ['added', ['APP/1/1 own'], undefined],
  ])('keeps what was %s in Stowage, unless it is forced', (verb, held, synced) => {
    given(...held)
      .when('APP/1/1 new', sync(synced))
      .thenRejected({ status: 'Kept', detail: `it was ${verb} in Stowage` });
    given(...held)
      .when('APP/1/1 new', sync(synced, { sync: { force: true } }))
      .thenAccepted(held.length ? 'Replaced' : 'Loaded', `${held.length ? 'replaced' : 'added'} APP/1/1 new`);
  });

  test('notes a change that both sides have made alike, so that the next is no conflict', () => {
    given('APP/1/1 new').when('APP/1/1 new', sync(OLD)).thenAccepted('Unchanged', 'replaced APP/1/1 new');
  });
});
