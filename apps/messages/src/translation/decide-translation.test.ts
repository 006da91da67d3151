import { test } from 'vitest';
import { aKey } from '../testing/messages';
import { specification } from '../testing/specification';
import { decideTranslation } from './decide-translation';

const KEY = aKey('APP/1/2');
const given = specification((find, cells, { replace = false } = {}) =>
  decideTranslation(KEY, { line: 4, number: 1, language: 2, ...cells }, find(KEY), replace),
);

test('a new translation is added', () => {
  given()
    .when({ short: 'kurz', long: 'lang' })
    .thenAccepted({ status: 'Added', texts: ['short', 'long'] }, 'added APP/1/2 kurz|lang');
});

test('only the cell that differs is taken, so a new long text needs no replacing', () => {
  given('APP/1/2 kurz')
    .when({ short: 'kurz ', long: 'lang' })
    .thenAccepted({ status: 'Added', texts: ['long'] }, 'replaced APP/1/2 kurz|lang');
});

test("a spreadsheet's line ends and blanks are no change", () => {
  given('APP/1/2 kurz|eins\nzwei')
    .when({ short: ' kurz', long: 'eins\r\nzwei\r\n' })
    .thenAccepted({ status: 'Unchanged', texts: ['short', 'long'] });
});

test('a stored text is replaced only if that is asked for', () => {
  const state = given('APP/1/2 alt');
  state
    .when({ short: 'neu' })
    .thenRejected({ status: 'Not Replaced', detail: 'line 4: the stored text differs' });
  state.when({ short: 'neu' }, { replace: true }).thenAccepted('Replaced', 'replaced APP/1/2 neu');
});

test('an empty cell deletes nothing', () => {
  given('APP/1/2 alt|lang')
    .when({ short: 'neu', long: '' }, { replace: true })
    .thenAccepted('Replaced', 'replaced APP/1/2 neu|lang');
});

test('a long text needs a short text, in its row or in the store', () => {
  given().when({ long: 'lang' }).thenRejected('No Short Err');
  given('APP/1/2 kurz').when({ long: 'lang' }).thenAccepted('Added', 'replaced APP/1/2 kurz|lang');
});

test.each([
  ['a short text of two lines', { short: 'eins\nzwei' }],
  ['a short text of 251 characters', { short: 'x'.repeat(251) }],
  ['a long text above 64 KiB', { short: 'kurz', long: 'x'.repeat(65_537) }],
])('%s is rejected, not cut', (_, cells) => {
  given().when(cells).thenRejected('Text Error');
});

test('a text whose letters have become question marks is rejected', () => {
  given('APP/1/2 Größe').when({ short: 'Gr??e' }, { replace: true }).thenRejected({
    status: 'Text Error',
    detail: 'line 4: characters have become question marks: save the file as UTF-8',
  });
});

test.each([
  ['Fertig.', 'Fertig?'],
  ['Menü', 'Was?'],
  ['Menü', 'Menu'],
])('"%s" may become "%s"', (stored, short) => {
  given(`APP/1/2 ${stored}`)
    .when({ short }, { replace: true })
    .thenAccepted('Replaced', `replaced APP/1/2 ${short}`);
});

test('a row that could not be read is rejected with its cause', () => {
  const problem = 'line 4 holds a byte that is not valid utf-8';
  given('APP/1/2 alt').when({ problem }).thenRejected({ status: 'Text Error', detail: problem });
});
