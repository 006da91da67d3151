import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ReadPriority } from './read-priority';

let way;
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  way = new ReadPriority();
});
afterEach(() => vi.useRealTimers());

const turn = () => new Promise(setImmediate);
function step(rows, query = 'INSERT INTO event SELECT unnest($1::text[])') {
  const state = { isOver: false };
  void Promise.resolve(way.beforeQuery({ query, parameters: [Buffer.alloc(rows * 500)] })).then(
    () => (state.isOver = true),
  );
  return async (ms = 0) => (await turn(), vi.advanceTimersByTime(ms), await turn(), state.isOver);
}

describe('bulk work', () => {
  it('pauses until the last read has ended', async () => {
    const [one, other] = [way.claim(), way.claim()];
    const isOver = step(1000);
    one();
    expect(await isOver()).toBe(false);
    other();
    expect(await isOver()).toBe(true);
  });

  it('does not pause for a few items, nor without a read', async () => {
    expect(await step(1000)()).toBe(true);
    way.claim();
    expect(await step(5)()).toBe(true);
  });

  it('stops pausing for a read that does not end', async () => {
    way.claim();
    expect(await step(1000)(250)).toBe(true);
    expect(await step(1000)()).toBe(true);
  });

  it('loses a quarter of its time to reads that never stop', async () => {
    let [worked, paused] = [0, 0];
    while (worked < 15_000) {
      const isOver = step(1000);
      for (way.claim(); !(await isOver()); way.claim()) paused += (vi.advanceTimersByTime(5), 5);
      worked += (vi.advanceTimersByTime(100), 100);
    }
    expect(paused / (paused + worked)).toBeCloseTo(0.25, 1);
  });

  it('is no large query, which may be that of the read itself', async () => {
    way.claim();
    expect(await step(1000, 'SELECT unnest($1::text[])')()).toBe(true);
  });
});
