import type { Logger } from '../logger';
import { pause } from './notifier';

const FIRST_BACKOFF_MS = 100;
const LONGEST_BACKOFF_MS = 5000;
/** A peer that is starting or restarting is not worth a warning. */
const QUIET_FAILURES = 3;

/** Repeats a step until stopped. A step that fails is tried again, for good, with growing pauses. */
export class Loop {
  private stopped = false;
  private currentStep?: AbortController;
  private readonly finished: Promise<void>;

  constructor(
    private readonly name: string,
    private readonly logger: Logger,
    step: (stopping: AbortSignal) => Promise<void>,
  ) {
    this.finished = this.run(step);
  }

  stop(): Promise<void> {
    this.stopped = true;
    this.currentStep?.abort();
    return this.finished;
  }

  private async run(step: (stopping: AbortSignal) => Promise<void>): Promise<void> {
    let failures = 0;
    while (!this.stopped) {
      const { signal } = (this.currentStep = new AbortController());
      try {
        await step(signal);
        failures = 0;
      } catch (error) {
        if (signal.aborted) return;
        const level = failures < QUIET_FAILURES ? 'debug' : 'warn';
        this.logger[level]({ err: error, task: this.name, failures: failures + 1 }, 'Failed; trying again');
        await pause(Math.min(FIRST_BACKOFF_MS * 2 ** failures++, LONGEST_BACKOFF_MS), signal);
      }
    }
  }
}
