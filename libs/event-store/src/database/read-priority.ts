import type { EntitySubscriberInterface } from 'typeorm';
import { Notifier } from '../timing/notifier';

/** A read that takes longer is no quick one, or is itself waiting for the bulk work. */
const CLAIM_MS = 250;
/** About a hundred rows. */
const BULK_BYTES = 16 * 1024;
/** However many reads come, bulk work loses no more than this share of its time. */
const MAX_SHARE = 0.25;
const MAX_CREDIT_MS = 250;

interface Statement {
  query: string;
  parameters?: unknown;
}

function isBulkInsert({ query, parameters }: Statement): boolean {
  const buffers = Array.isArray(parameters) ? parameters.filter((each) => Buffer.isBuffer(each)) : [];
  return buffers.reduce((sum, { length }) => sum + length, 0) >= BULK_BYTES && query.includes('INSERT INTO');
}

/**
 * Reads and bulk work share a thread, and each of a read's round trips would wait for a whole step of the other.
 * All bulk work comes to large inserts, so it pauses before and after each while a read is under way.
 */
export class ReadPriority implements EntitySubscriberInterface {
  private readonly claims = new Set<object>();
  private readonly cleared = new Notifier();
  private credit = { ms: MAX_CREDIT_MS, at: performance.now() };
  private pause?: Promise<void>;

  /** Announces a read. Returns the way to end the claim. */
  claim(): () => void {
    const end = () => {
      clearTimeout(expiry);
      if (this.claims.delete(expiry) && this.claims.size === 0) this.cleared.notify();
    };
    const expiry = setTimeout(end, CLAIM_MS);
    this.claims.add(expiry);
    return end;
  }

  beforeQuery(statement: Statement): Promise<void> | undefined {
    return isBulkInsert(statement) ? this.giveWay() : undefined;
  }

  afterQuery(statement: Statement): Promise<void> | undefined {
    return this.beforeQuery(statement);
  }

  private async giveWay(): Promise<void> {
    // A request that came during the last step has not been seen yet.
    await new Promise(setImmediate);
    if (this.claims.size > 0) await (this.pause ??= this.pauseOnCredit());
  }

  private async pauseOnCredit(): Promise<void> {
    const start = performance.now();
    const ms = Math.min(MAX_CREDIT_MS, this.credit.ms + (start - this.credit.at) * MAX_SHARE);
    await this.cleared.wait(Math.max(0, ms));
    this.credit = { ms: ms - (performance.now() - start), at: start };
    this.pause = undefined;
  }
}
