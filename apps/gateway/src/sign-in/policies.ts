import { Injectable } from '@nestjs/common';
import type { Policy } from '@stowage/contracts';
import { Logger } from '@stowage/event-store';
import { Transport } from '@stowage/platform';
import { setTimeout as pause } from 'node:timers/promises';

const ASK_LIMIT_MS = 5000;
/** A frozen replica of objects must not hold up the questions that others could answer. */
const SHARE_WAIT_MS = 20;
/** Nothing can be revoked while objects is down, but it may only be cut off from this replica. */
const STALE_LIMIT_MS = 5 * 60 * 1000;
export const NO_POLICY: Policy = { version: 0, profiles: [], tokens: [], files: [] };

/** The gateway's copy of profiles, tokens and system files. Every request checks it, so a revocation holds at once. */
@Injectable()
export class Policies {
  private known?: Policy;
  private checkedAt = 0;
  private readAtHead?: string;
  private running?: Promise<unknown>;
  private next?: Promise<Policy | undefined>;

  constructor(
    private readonly transport: Transport,
    private readonly logger: Logger,
  ) {}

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
      // Only an event changes it, and the log's head is cheaper to read.
      const signal = AbortSignal.timeout(ASK_LIMIT_MS);
      const head = JSON.stringify(await this.transport.logOf('objects').head(signal));
      if (head !== this.readAtHead) await this.read(signal);
      this.readAtHead = head;
      this.checkedAt = Date.now();
    } catch (error) {
      this.logger.debug({ err: error }, 'The access policy could not be read');
    }
    return Date.now() - this.checkedAt < STALE_LIMIT_MS ? this.known : undefined;
  }

  private async read(signal: AbortSignal): Promise<void> {
    const query = { known: this.known?.version };
    const { policy } = await this.transport.client('objects').call('readPolicy', { query }, { signal });
    // Answers can overtake each other.
    if (policy && (this.known?.version === query.known || policy.version > this.latest.version))
      this.known = policy;
  }
}
