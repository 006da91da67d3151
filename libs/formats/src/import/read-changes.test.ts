import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { workFileOf } from '../testing/uploads';
import { readChanges } from './read-changes';
import { readTree } from './read-import';

const modifiedAt = '2020-01-02T03:04:05.000Z';
const readWhole = (tree, options = {}) =>
  readTree({ name: 'repo', files: [...tree].map(([path, bytes]) => ({ path, bytes, modifiedAt })) }, options);
const stored = (plan) => JSON.parse(JSON.stringify(plan.layout));
const treeOf = (files) => new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
const changeOf = (tree, path, after) => ({
  path,
  before: tree.get(path),
  after: after && Buffer.from(after),
  modifiedAt,
});

const russian = (text) => iconv.encode(`WRITE 'Стоимость перевозки груза'\n${text}END`, 'windows-1251');
const manyWords = (seed) =>
  iconv.encode(
    Array.from({ length: 50 }, (_, word) => `* перевозка${seed}x${word}\n`).join(''),
    'windows-1251',
  );
const CONTENTS = [
  'END',
  'STOP\nEND',
  "WRITE 'A'\nEND",
  "WRITE 'Größe'\nEND",
  'DEFINE DATA LOCAL\n1 #A (A1)\nEND-DEFINE',
  '* >Natural Source Header 000000\n* :NatName B\n* <Natural Source Header\nEND',
  'DB: 001 FILE: 002  - A',
  '0001E Text',
  '/lib=OTHER',
  '<P><SteplibNSV>BASE</SteplibNSV></P>',
  [0, 1, 2, 3, 4],
  russian(''),
  russian('STOP\n'),
  iconv.encode("WRITE 'é'\nEND", 'windows-1252'),
  iconv.encode("WRITE 'המשלוח לא נמצא במערכת'\nEND", 'windows-1255'),
  workFileOf('A', 'F', ['*S**END']),
].map((content) => Buffer.from(content));
const paths = fc
  .tuple(
    fc.constantFrom('repo/', 'repo/', 'repo/', 'repo/', 'repo/', 'repo/', 'repo/', ''),
    fc.constantFrom(
      '',
      'DEV/',
      'DEV/SRC/',
      'DEV/SRC/',
      'DEV/RES/',
      'DEV/res/',
      'lib/',
      'Natural-Libraries/DEV/',
      'include/X/',
    ),
    fc.constantFrom(
      'A.NSP',
      'A.NSN',
      'B.NSP',
      'C.NSP',
      'A.NGP',
      'A.NSD',
      'LONGERNAME.NSP',
      'A.txt',
      'D',
      'README.md',
      'FILEDIR.SAG',
      'N01APMSL.ERR',
      'x.sag',
      '.natural',
      '.paths',
      '.gitkeep',
    ),
  )
  .map((parts) => parts.join(''));
const contents = fc.constantFrom(...CONTENTS);
/** A path, or the number of an existing file; and its new content, a line to append, or nothing to delete it. */
const edits = fc.tuple(
  fc.oneof(fc.nat(), fc.nat(), paths),
  fc.oneof(fc.option(contents, { nil: undefined }), fc.constant('\n* note')),
);
const applied = (before, edit) =>
  typeof edit === 'string' ? Buffer.concat([before ?? Buffer.alloc(0), Buffer.from(edit)]) : edit;
const byPath = (objects) =>
  Object.fromEntries(objects.map((object) => [object.path, JSON.stringify(object)]));

it('answers only what reading the whole new tree gives, over any series of commits', async () => {
  const answered = { withObjects: 0, guessed: 0, without: 0, not: 0 };
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(paths, contents), { minLength: 2, maxLength: 10 }),
      fc.constantFrom(false, false, false, true),
      fc.array(fc.array(edits, { minLength: 1, maxLength: 2 }), { minLength: 3, maxLength: 6 }),
      fc.constantFrom({}, {}, { library: 'ALL' }, { encoding: 'cp1251' }),
      async (files, isWordy, commits, options) => {
        const wordy = Array.from({ length: isWordy ? 8 : 0 }, (_, n) => [
          `repo/DEV/SRC/AW${n}.NSP`,
          manyWords(n),
        ]);
        const tree = new Map([...files, ...wordy]);
        let whole = await readWhole(tree, options);
        let layout = stored(whole);
        for (const commit of commits) {
          const known = [...tree.keys()];
          const edited = new Map(
            commit.map(([at, after]) => [typeof at === 'number' ? known[at % known.length] : at, after]),
          );
          const changes = [...edited]
            .map(([path, edit]) => changeOf(tree, path, applied(tree.get(path), edit)))
            .filter(({ before, after }) => before ?? after);
          for (const { path, after } of changes) {
            if (after) tree.set(path, after);
            else tree.delete(path);
          }
          if (tree.size < 2) return;
          const [old, answer] = [whole, await readChanges(layout, changes, options)];
          whole = await readWhole(tree, options);
          if (!answer) {
            answered.not++;
            layout = stored(whole);
            continue;
          }
          answered[answer.objects.length > 0 ? 'withObjects' : 'without']++;
          answered.guessed += answer.guessedEncodings.length;
          expect(byPath([...old.objects, ...answer.objects])).toEqual(byPath(whole.objects));
          expect([whole.libraries, whole.messageFiles]).toEqual([old.libraries, old.messageFiles]);
          expect(whole.libraries).toEqual(expect.arrayContaining(answer.libraries));
        }
      },
    ),
    { seed: 15, numRuns: 300 },
  );
  expect(Math.min(...Object.values(answered))).toBeGreaterThan(10);
}, 120_000);

const tree = treeOf({
  'repo/DEV/SRC/A.NSP': russian(''),
  'repo/DEV/SRC/TWIN.NSP': 'END',
  'repo/DEV/SRC/TWIN.NSN': 'END',
  'repo/DEV/RES/a.csv': 'a',
  'repo/README.md': 'Hello',
});

it.each([
  [
    'an edited source, in the code page of its library',
    'repo/DEV/SRC/A.NSP',
    russian('STOP\n'),
    [{ name: 'A', source: { encoding: 'windows-1251' } }],
  ],
  ['an edited resource', 'repo/DEV/RES/a.csv', 'b', [{ name: 'a.csv' }]],
  ['a deleted README', 'repo/README.md', undefined, []],
  ['a new licence', 'repo/LICENSE', 'Use it.', []],
])('answers for %s', async (_, path, after, objects) => {
  const answer = await readChanges(stored(await readWhole(tree)), [changeOf(tree, path, after)], {});
  expect(answer.objects).toMatchObject(objects);
});

it.each([
  ['new words that could change the guess', 'repo/DEV/SRC/A.NSP', manyWords(1), {}],
  ['one of two files for an object', 'repo/DEV/SRC/TWIN.NSP', 'STOP\nEND', {}],
  ['other options', 'repo/README.md', 'Bye', { library: 'ALL' }],
])('does not answer for %s', async (_, path, after, options) => {
  expect(
    await readChanges(stored(await readWhole(tree)), [changeOf(tree, path, after)], options),
  ).toBeUndefined();
});

it('needs a layout that does not grow with the number of files', async () => {
  const files = Array.from({ length: 3000 }, (_, n) => [
    `repo/DEV/${n % 2 ? 'SRC' : 'GP'}/P${n >> 1}.N${n % 2 ? 'S' : 'G'}P`,
    CONTENTS[0],
  ]);
  expect(JSON.stringify((await readWhole(new Map(files))).layout)).toSatisfy(
    ({ length }) => length > 2 && length < 400,
  );
});
