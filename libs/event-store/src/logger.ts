import type { LogFn } from 'pino';

/** What Stowage uses of pino. It is a class so that Nest can inject it by type. */
export abstract class Logger {
  abstract debug: LogFn;
  abstract info: LogFn;
  abstract warn: LogFn;
  abstract error: LogFn;
  abstract child(bindings: Record<string, unknown>): Logger;
}
