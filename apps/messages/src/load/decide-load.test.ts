import { describe, expect, test } from 'vitest';
import { aMessage, finderOf } from '../testing/messages';
import { lineOf } from '../testing/specification';
import { decideLoadMessage } from './decide-load';

const given = (...held) => ({
  when(message, { replace = false, byGuard = undefined } = {}) {
    const { event, ...row } = decideLoadMessage(aMessage(message), finderOf(held), replace, byGuard);
    const decided = { ...row, event: event && lineOf(event) };
    return {
      thenAccepted: (status, event?) => expect(decided).toEqual({ status, event }),
      thenRejected: (cause) =>
        expect(decided).toEqual({ status: 'rejected', cause: expect.stringContaining(cause) }),
    };
  },
});

test('a new message is imported, in any language', () => {
  given().when('APP/1/2 kurz|lang').thenAccepted('imported', 'added APP/1/2 kurz|lang');
});

test.each(['short|long', 'short'])('the texts "%s" leave the stored message unchanged', (texts) => {
  given('APP/1/1 short|long').when(`APP/1/1 ${texts}`, { replace: true }).thenAccepted('unchanged');
});

test.each(['new|long', 'short|new'])('the texts "%s" replace others only if that is asked for', (texts) => {
  const state = given('APP/1/1 short|long');
  state.when(`APP/1/1 ${texts}`).thenRejected('Not Replaced');
  state.when(`APP/1/1 ${texts}`, { replace: true }).thenAccepted('replaced', `replaced APP/1/1 ${texts}`);
});

test('a file without a long text keeps the stored one', () => {
  given('APP/1/1 old|long')
    .when('APP/1/1 new', { replace: true })
    .thenAccepted('replaced', 'replaced APP/1/1 new|long');
});

test.each([
  ['the number 0', 'APP/0/1 short', 'number:'],
  ['the number 10000', 'APP/10000/1 short', 'number:'],
  ['a long text alone', 'APP/1/1 |long', 'a short text is not empty'],
  ['a short text of 251 characters', `APP/1/1 ${'x'.repeat(251)}`, 'short:'],
  ['a short text that could not be decoded', 'APP/1/1 Gr\uFFFDn', "not of the file's encoding"],
  ['a long text that could not be decoded', 'APP/1/1 short|Gr\uFFFDn', "not of the file's encoding"],
])('%s is rejected', (_, message, cause) => {
  given().when(message).thenRejected(cause);
});

test('what a lock, a profile or a user exit refuses is rejected with that reason', () => {
  given()
    .when('APP/1/1 short', { byGuard: { status: 'Exit: 004', detail: 'not today' } })
    .thenRejected('Exit: 004: not today');
});

describe('a system message', () => {
  test('is written in English first', () => {
    given().when('NATERROR/1/1 short|long').thenAccepted('imported', 'added NATERROR/1/1 short|long');
    given().when('NATERROR/1/2 kurz').thenRejected('No Short Err');
    given('NATERROR/1/1 short').when('NATERROR/1/2 kurz').thenAccepted('imported', 'added NATERROR/1/2 kurz');
  });

  test('has a long text only in English', () => {
    given('NATERROR/1/1 short').when('NATERROR/1/2 kurz|lang').thenRejected('Not Allowed');
  });
});
