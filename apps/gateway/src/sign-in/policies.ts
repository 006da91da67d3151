import type { Policy } from '@stowage/contracts';
import { Runtime } from '@stowage/platform';
import { setTimeout as pause } from 'node:timers/promises';

const ASK_LIMIT_MS = 5000;
/** A frozen replica of objects must not hold up the questions that others could answer. */
const SHARE_WAIT_MS = 20;
/** Nothing can be revoked while objects is down, but it may only be cut off from this replica. */
const STALE_LIMIT_MS = 5 * 60 * 1000;
export const NO_POLICY: Policy = { version: 0, profiles: [], tokens: [], files: [] };

/** The gateway's copy of profiles, tokens and system files. Every request checks it, so a revocation holds at once. */
export class Policies {
  private static readonly byRuntime = new WeakMap<Runtime, Policies>();
  private known?: Policy;
  private checkedAt = 0;
  private readAtHead?: string;
  private running?: Promise<unknown>;
  private next?: Promise<Policy | undefined>;

  private constructor(private readonly runtime: Runtime) {}

  /** Signing in comes before Nest's providers, which need the same copy. */
  static of(runtime: Runtime): Policies {
    if (!this.byRuntime.has(runtime)) this.byRuntime.set(runtime, new Policies(runtime));
    return this.byRuntime.get(runtime)!;
  }

  get latest(): Policy {
    return this.known ?? NO_POLICY;
  }

  /** Undefined if objects cannot be reached, and the copy is too old to trust. */
  check(): Promise<Policy | undefined> {
    // Requests share a question only if it is asked after they came.
    this.next ??= (
      this.running ? Promise.race([this.running, pause(SHARE_WAIT_MS)]) : Promise.resolve()
    ).then(() => {
      const asking = this.ask().finally(() => {
        if (this.running === asking) this.running = undefined;
      });
      [this.running, this.next] = [asking, undefined];
      return asking;
    });
    return this.next;
  }

  private async ask(): Promise<Policy | undefined> {
    try {
      // Only an event changes it, and within one process the log's head is cheaper to read.
      const head = this.runtime.neighbours.has('objects')
        ? JSON.stringify(await this.runtime.logOf('objects').head())
        : undefined;
      if (!head || head !== this.readAtHead) await this.read();
      this.readAtHead = head;
      this.checkedAt = Date.now();
    } catch (error) {
      this.runtime.logger.debug({ err: error }, 'The access policy could not be read');
    }
    return Date.now() - this.checkedAt < STALE_LIMIT_MS ? this.known : undefined;
  }

  private async read(): Promise<void> {
    const query = { known: this.known?.version };
    const { policy } = await this.runtime
      .client('objects')
      .call('readPolicy', { query }, { signal: AbortSignal.timeout(ASK_LIMIT_MS) });
    // Answers can overtake each other.
    if (policy && (this.known?.version === query.known || policy.version > this.latest.version))
      this.known = policy;
  }
}
