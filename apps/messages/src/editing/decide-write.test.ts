import { describe, test } from 'vitest';
import { aKey } from '../testing/messages';
import { specification } from '../testing/specification';
import { decideWrite } from './decide-write';

/** Every command writes message 1 in German. */
const [ENGLISH, GERMAN] = [aKey('APP/1/1'), aKey('APP/1/2')];
const given = specification((find, mode, text) =>
  decideWrite(GERMAN, find(GERMAN), { mode, ...text }, Boolean(find(ENGLISH) ?? find(GERMAN))),
);

describe('adding', () => {
  test('can begin in any language', () => {
    given()
      .when('add', { short: 'kurz' })
      .thenAccepted({ status: 'Added', texts: ['short'] }, 'added APP/1/2 kurz');
  });

  test('puts a long text to its short text', () => {
    given('APP/1/2 kurz')
      .when('add', { long: 'lang' })
      .thenAccepted({ status: 'Added', texts: ['long'] }, 'replaced APP/1/2 kurz|lang');
  });

  test.each([{ short: 'neu' }, { long: 'neu' }])('refuses %j where that text exists', (text) => {
    given('APP/1/2 kurz|lang').when('add', text).thenRejected('Not Replaced');
  });
});

describe('modifying', () => {
  test.each([
    [{ short: 'neu' }, 'neu|lang'],
    [{ long: 'neu' }, 'kurz|neu'],
  ])('with %j keeps the other text', (text, after) => {
    given('APP/1/2 kurz|lang').when('modify', text).thenAccepted('Modified', `replaced APP/1/2 ${after}`);
  });

  test('removes a long text that is made empty', () => {
    given('APP/1/2 kurz|lang').when('modify', { long: '' }).thenAccepted('Modified', 'replaced APP/1/2 kurz');
  });

  test('needs the text that it is to change', () => {
    given('APP/1/1 short').when('modify', { short: 'neu' }).thenRejected('Not Found');
    given('APP/1/2 kurz').when('modify', { long: 'neu' }).thenRejected('Not Found');
  });
});

describe('translating', () => {
  test('enters a message in a further language', () => {
    given('APP/1/1 short')
      .when('translate', { short: 'kurz' })
      .thenAccepted('Translated', 'added APP/1/2 kurz');
  });

  test('needs the message in some language', () => {
    given()
      .when('translate', { short: 'kurz' })
      .thenRejected({ status: 'Not Found', detail: 'there is no message to translate' });
  });

  test('replaces no translation', () => {
    given('APP/1/1 short', 'APP/1/2 kurz').when('translate', { short: 'neu' }).thenRejected('Not Replaced');
  });
});

test.each(['add', 'modify', 'translate'])(
  'to %s a long text needs the short text of the same language',
  (mode) => {
    given('APP/1/1 short').when(mode, { long: 'lang' }).thenRejected('No Short Err');
  },
);
