import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { RightOfWay } from './right-of-way';

let way;
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  way = new RightOfWay();
});
afterEach(() => vi.useRealTimers());

const turn = () => new Promise(setImmediate);
function step(items) {
  const state = { isOver: false };
  void way.giveWay(items).then(() => (state.isOver = true));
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

  it('maps in order, and lets other work in between its steps', async () => {
    const [items, log] = [Array.from({ length: 100 }, (_, index) => index), []];
    const mapped = way.map(items, (item) => {
      if (item === 0) setImmediate(() => log.push('other'));
      vi.advanceTimersByTime(1);
      return (log.push(item), item * 2);
    });
    expect(await mapped).toEqual(items.map((item) => item * 2));
    expect(log.indexOf('other')).toBe(10);
  });
});
