import { Problem } from '@stowage/contracts';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { withRetries } from './retries';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A job of ten minutes, behind a proxy that cuts each request after one. */
async function longJob(policy) {
  let attempts = 0;
  const attempt = async () => {
    await new Promise((resolve) => setTimeout(resolve, 60_000));
    if (++attempts < 10) throw new Problem('unavailable', 'The proxy answered 504');
    return 'done';
  };
  const outcome = withRetries(attempt, { isRepeatable: true, isUsedUp: false, ...policy }).catch(
    () => 'given up',
  );
  await vi.runAllTimersAsync();
  return [await outcome, attempts];
}

test('a call is given up once it has been failing for its time', async () => {
  expect(await longJob({})).toEqual(['given up', 2]);
});

test('an attempt that was under way starts that time anew', async () => {
  expect(await longJob({ wasUnderWay: (_, attemptMs) => attemptMs >= 20_000 })).toEqual(['done', 10]);
});

test('a call that may not be repeated is not, however far it got', async () => {
  expect(await longJob({ isRepeatable: false, wasUnderWay: () => true })).toEqual(['given up', 1]);
});
