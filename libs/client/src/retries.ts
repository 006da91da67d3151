import { Problem, type ProblemCode } from '@stowage/contracts';

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [100, 2000];

export interface RetryOptions {
  /** How long to keep asking while the views catch up, or the rate limit holds. Default: one minute. */
  patienceMs?: number;
  /** How long to keep trying while a service cannot be reached. Default: 30 seconds. */
  retryMs?: number;
  /** True starts that time anew: for a long command that a proxy has cut off after so many milliseconds. */
  wasUnderWay?: (problem: Problem, attemptMs: number) => boolean;
  onWait?: (problem: Problem) => void;
}

interface Policy extends RetryOptions {
  signal?: AbortSignal;
  /** Sending it twice does no harm. */
  isRepeatable: boolean;
  /** Its body can be read only once. */
  isUsedUp: boolean;
}

export async function withRetries<Result>(attempt: () => Promise<Result>, policy: Policy): Promise<Result> {
  const { patienceMs = 60_000, retryMs = 30_000, isRepeatable, isUsedUp, signal } = policy;
  const limits: Partial<Record<ProblemCode, number>> = {
    'views-behind': patienceMs,
    'rate-limited': patienceMs,
    unavailable: isRepeatable ? retryMs : 0,
  };
  const failingSince = new Map<ProblemCode, number>();
  for (let failures = 0; ; failures++) {
    const startedAt = Date.now();
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Problem) || isUsedUp) throw error;
      if (policy.wasUnderWay?.(error, Date.now() - startedAt)) failingSince.delete(error.code);
      const since = failingSince.get(error.code) ?? Date.now();
      failingSince.set(error.code, since);
      if (Date.now() >= since + (limits[error.code] ?? 0)) throw error;
      policy.onWait?.(error);
      await pauseAfter(error, failures, signal);
      signal?.throwIfAborted();
    }
  }
}

/** The pauses vary, so that callers who failed together do not return together. */
export function pauseAfter(
  { code, retryAfterMs = 0 }: Problem,
  failures: number,
  signal?: AbortSignal,
): Promise<void> {
  const backoff = Math.min(FIRST_PAUSE_MS * 2 ** failures, LONGEST_PAUSE_MS) * (0.5 + Math.random() / 2);
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, backoff + (code === 'rate-limited' ? retryAfterMs : 0));
    signal?.addEventListener('abort', wake);
  });
}
