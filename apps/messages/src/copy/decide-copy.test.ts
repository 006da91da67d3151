import { describe, test } from 'vitest';
import { aKey } from '../testing/messages';
import { specification } from '../testing/specification';
import { decideCopy, decideDelete } from './decide-copy';

const SOURCE = aKey('DEV/1/1');
const given = specification((find, { to = 'TEST/1/1', ...options }) =>
  decideCopy(find(SOURCE), aKey(to), find(aKey(to)), { texts: 'all', replace: false, ...options }),
);
const copy = (more?) => ({ status: 'Copied', keepOriginal: true, ...more });
const move = (more?) => ({ status: 'Moved', keepOriginal: false, ...more });

describe('COPY', () => {
  test('writes both texts', () => {
    given('DEV/1/1 short|long')
      .when(copy())
      .thenAccepted(
        { status: 'Copied', texts: ['short', 'long'], newNumber: undefined, newLanguage: undefined },
        'added TEST/1/1 short|long',
      );
  });

  test('reports a new number and a new language', () => {
    given('DEV/1/1 short')
      .when(copy({ to: 'DEV/5/2' }))
      .thenAccepted({ number: 1, language: 1, newNumber: 5, newLanguage: 2 }, 'added DEV/5/2 short');
  });

  test('can take the short text alone', () => {
    given('DEV/1/1 short|long')
      .when(copy({ texts: 'short' }))
      .thenAccepted('Copied', 'added TEST/1/1 short');
  });

  test('passes over a message that is gone, or lacks the chosen text', () => {
    given().when(copy()).thenPassedOver();
    given('DEV/1/1 short')
      .when(copy({ texts: 'long' }))
      .thenPassedOver();
  });

  test('rejects a long text whose short text the target lacks', () => {
    given('DEV/1/1 short|long')
      .when(copy({ texts: 'long' }))
      .thenRejected('No Short Err');
  });

  test("adds a long text to the target's short one without REPLACE", () => {
    given('DEV/1/1 short|long', 'TEST/1/1 old')
      .when(copy({ texts: 'long' }))
      .thenAccepted('Copied', 'replaced TEST/1/1 old|long');
  });

  test('replaces a text only with REPLACE', () => {
    const state = given('DEV/1/1 short|long', 'TEST/1/1 old');
    state.when(copy()).thenRejected('Not Replaced');
    state.when(copy({ replace: true })).thenAccepted('Replaced', 'replaced TEST/1/1 short|long');
  });

  test("keeps the target's long text when it replaces only the short one", () => {
    given('DEV/1/1 short|long', 'TEST/1/1 old|kept')
      .when(copy({ texts: 'short', replace: true }))
      .thenAccepted('Replaced', 'replaced TEST/1/1 short|kept');
  });
});

describe('MOVE', () => {
  test('writes the target, then deletes the source', () => {
    given('DEV/1/1 short|long')
      .when(move())
      .thenAccepted('Moved', 'added TEST/1/1 short|long', 'deleted DEV/1/1 short|long');
  });

  test('of the long text leaves the short one', () => {
    given('DEV/1/1 short|long', 'TEST/1/1 old')
      .when(move({ texts: 'long' }))
      .thenAccepted('Moved', 'replaced TEST/1/1 old|long', 'replaced DEV/1/1 short');
  });

  test('of the short text is rejected while there is a long one', () => {
    given('DEV/1/1 short|long')
      .when(move({ texts: 'short' }))
      .thenRejected('Ext Exists');
    given('DEV/1/1 short')
      .when(move({ texts: 'short' }))
      .thenAccepted('Moved', 'added TEST/1/1 short', 'deleted DEV/1/1 short');
  });

  test('deletes nothing that it could not write', () => {
    given('DEV/1/1 short', 'TEST/1/1 old').when(move()).thenRejected('Not Replaced');
  });
});

describe('DELETE', () => {
  const given = specification((find, texts) => decideDelete(find(SOURCE), texts));

  test('removes both texts', () => {
    given('DEV/1/1 short|long')
      .when('all')
      .thenAccepted({ status: 'Deleted', texts: ['short', 'long'] }, 'deleted DEV/1/1 short|long');
  });

  test('of the long text leaves the short one', () => {
    given('DEV/1/1 short|long')
      .when('long')
      .thenAccepted({ status: 'Deleted', texts: ['long'] }, 'replaced DEV/1/1 short');
  });

  test('of the short text is rejected while there is a long one', () => {
    given('DEV/1/1 short|long').when('short').thenRejected('Ext Exists');
    given('DEV/1/1 short').when('short').thenAccepted('Deleted', 'deleted DEV/1/1 short');
  });

  test('passes over a message that is gone, or lacks the chosen text', () => {
    given().when('all').thenPassedOver();
    given('DEV/1/1 short').when('long').thenPassedOver();
  });
});
