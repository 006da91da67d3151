import type { LogReader } from '@stowage/event-store';

const HEAD_LIMIT_MS = 2000;

/** Undefined while the log cannot be reached. */
export async function lastPositionOf(log: LogReader): Promise<number | undefined> {
  const head = await log.head(AbortSignal.timeout(HEAD_LIMIT_MS)).catch(() => undefined);
  return head?.position;
}

export async function lagBehind(log: LogReader, position: number): Promise<number | undefined> {
  const last = await lastPositionOf(log);
  return last === undefined ? undefined : Math.max(0, last - position);
}
