/** Lets any number of waiters sleep until something happens. */
export class Notifier {
  /** Of notifications so far. */
  count = 0;
  private readonly waiters = new Set<() => void>();

  notify(): void {
    this.count += 1;
    for (const wake of this.waiters) wake();
  }

  /** Resolves at the next notification, after `timeoutMs`, or on abort. */
  wait(timeoutMs: number, signal?: AbortSignal): Promise<void> {
    if (signal?.aborted) return Promise.resolve();
    return new Promise((resolve) => {
      const wake = () => {
        clearTimeout(timer);
        this.waiters.delete(wake);
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      const timer = setTimeout(wake, timeoutMs);
      this.waiters.add(wake);
      signal?.addEventListener('abort', wake);
    });
  }
}

export const pause = (ms: number, signal?: AbortSignal): Promise<void> => new Notifier().wait(ms, signal);
