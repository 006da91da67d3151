import { Problem } from '@stowage/contracts';
import { expect, test } from 'vitest';
import { commitTimeOf } from './commit-or-position';

const HASHES = ['1234567abc', '0012345def', 'abcdef0123'].map((start) => start.padEnd(40, 'f'));

/** In a log of this length. A commit's time stands for itself by its first digits. */
const read = (text: string, last: number) =>
  commitTimeOf(text, {
    lastPosition: () => Promise.resolve(last),
    findCommit(start) {
      const hash = HASHES.find((each) => each.startsWith(start));
      return hash
        ? Promise.resolve({ commit: { hash }, asOf: hash.slice(0, 10) })
        : Promise.reject(new Problem('not-found', `No commit ${start}`));
    },
  });

test.each([
  ['abcd', 50, 'abcdef0123'],
  ['1234567', 50, '1234567abc'],
  ['1234', 50, '1234567abc'],
  ['0012345', 2_000_000, '0012345def'],
  ['1234567a', 2_000_000, '1234567abc'],
])('%s in a log of %i events is a commit', async (text, last, time) => {
  expect(await read(text, last)).toBe(time);
});

test.each(['12', '1234', '123456', '1999999', '0077', '@1234567', '2026-03-01'])(
  '%s in a long log is left as it is',
  async (text) => expect(await read(text, 2_000_000)).toBeUndefined(),
);

test('what could be both, or is neither, is refused', async () => {
  await expect(read('1234567', 2_000_000)).rejects.toThrow(
    'Write @1234567 for the position, or 1234567abcffffff for the commit',
  );
  await expect(read('20260301', 50)).rejects.toThrow(/ends at position 50.*no commit 20260301/);
  await expect(read('beef', 50)).rejects.toThrow('No commit beef');
});
