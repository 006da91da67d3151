import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { TransactionGuard } from './transaction-guard';

const guard = new TransactionGuard();
const call = async () => guard.requireNone(await setImmediate('projection'));

test('a call inside a transaction is refused', async () => {
  await expect(guard.track(call)).rejects.toThrow('The projection service was called inside a transaction');
});

test('a call beside a transaction, or by what outlives it, is let through', async () => {
  let later;
  const transaction = guard.track(async () => {
    await setImmediate();
    await setImmediate();
    later = call();
  });
  await expect(call()).resolves.toBeUndefined();
  await transaction;
  await expect(later).resolves.toBeUndefined();
});
