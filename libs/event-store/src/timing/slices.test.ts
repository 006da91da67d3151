import { afterEach, expect, it, vi } from 'vitest';
import { mapInSlices } from './slices';

afterEach(() => vi.useRealTimers());

it('maps in order, and lets other work in between its slices', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  const [items, log] = [Array.from({ length: 100 }, (_, index) => index), []];
  const mapped = mapInSlices(items, (item) => {
    if (item === 0) setImmediate(() => log.push('other'));
    vi.advanceTimersByTime(1);
    return (log.push(item), item * 2);
  });
  expect(await mapped).toEqual(items.map((item) => item * 2));
  expect(log.indexOf('other')).toBe(10);
});
