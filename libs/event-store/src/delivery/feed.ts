import type { LogHead, StowageEvent } from '@stowage/contracts';

/** A log, whether it is this service's own or another's, read over HTTP. */
export interface LogReader {
  head(signal?: AbortSignal): Promise<LogHead>;
  read(after: number, limit: number, waitMs: number, signal?: AbortSignal): Promise<StowageEvent[]>;
}

/** How events reach one consumer. */
export interface Feed {
  readonly log: LogReader;
  /** Makes it read what was written until now from the log itself. */
  distrust?(): void;
  /** The events that directly follow `after`, without gaps. After a wait there may be none. */
  next(after: LogHead, limit: number, signal: AbortSignal): Promise<StowageEvent[]>;
  close(): Promise<void>;
}

export const LONG_POLL_MS = 20_000;

export function tailFeed(log: LogReader): Feed {
  return {
    log,
    next: (after, limit, signal) => log.read(after.position, limit, LONG_POLL_MS, signal),
    close: () => Promise.resolve(),
  };
}
