import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchLines } from './match-lines';

function longestCommon(one: string[], other: string[]): number {
  let row = new Array<number>(other.length + 1).fill(0);
  for (const line of one) {
    const next = [0];
    for (const [at, each] of other.entries())
      next.push(each === line ? row[at]! + 1 : Math.max(row[at + 1]!, next[at]!));
    row = next;
  }
  return row.at(-1)!;
}

test('it keeps as many lines as can be kept, each equal and in order', () => {
  const lines = fc.array(fc.constantFrom(...'ABCDEFG', ''), { maxLength: 25 });
  fc.assert(
    fc.property(lines, lines, (older, newer) => {
      const kept = [...matchLines(older, newer)!];
      expect(kept).toHaveLength(longestCommon(older, newer));
      for (const [at, [inNewer, inOlder]] of kept.entries()) {
        expect(newer[inNewer]).toBe(older[inOlder]);
        expect(inOlder).toBeGreaterThan(kept[at - 1]?.[1] ?? -1);
      }
    }),
    { seed: 15, numRuns: 300 },
  );
});

test('a long source that was written anew is compared, and one that was turned upside down is given up', () => {
  const numbered = (word: string, length: number) => Array.from({ length }, (_, at) => `${word} ${at}`);
  expect(matchLines([...numbered('A', 50_000), 'END'], [...numbered('B', 40_000), 'END'])).toEqual(
    new Map([[40_000, 50_000]]),
  );
  expect(matchLines(numbered('A', 1100), numbered('A', 1100).reverse())).toBeUndefined();
});
