import { AsyncLocalStorage } from 'node:async_hooks';

/**
 * Finds calls to other services inside a transaction, which would hold its locks for as long as they take.
 * Tracking slows every promise, so it is for development and tests.
 */
export class TransactionGuard {
  private readonly current = new AsyncLocalStorage<{ isOpen: boolean }>();

  track<Result>(work: () => Promise<Result>): Promise<Result> {
    // Timers and shared loaders that a transaction starts can outlive it.
    const transaction = { isOpen: true };
    return this.current.run(transaction, work).finally(() => (transaction.isOpen = false));
  }

  requireNone(service: string): void {
    if (this.current.getStore()?.isOpen)
      throw new Error(`The ${service} service was called inside a transaction`);
  }
}
