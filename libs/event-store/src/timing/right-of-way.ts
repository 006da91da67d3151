import { Bell } from './bell';

/** A read that takes longer is no quick one, or is itself waiting for the bulk work. */
const CLAIM_MS = 250;
const BULK_ITEMS = 100;
const STEP_MS = 10;
/** However many reads come, bulk work loses no more than this share of its time. */
const MAX_SHARE = 0.25;
const MAX_CREDIT_MS = 250;

/**
 * Reads and bulk work share a thread, and each of a read's round trips would wait for a whole step of the other.
 * So bulk work pauses between its steps while a read is under way.
 */
export class RightOfWay {
  private readonly claims = new Set<object>();
  private readonly cleared = new Bell();
  private credit = { ms: MAX_CREDIT_MS, at: performance.now() };
  private pause?: Promise<void>;

  /** Returns the way to end the claim. */
  claim(): () => void {
    const end = () => {
      clearTimeout(expiry);
      if (this.claims.delete(expiry) && this.claims.size === 0) this.cleared.ring();
    };
    const expiry = setTimeout(end, CLAIM_MS);
    this.claims.add(expiry);
    return end;
  }

  /** Call it before working on so many items. A few are no bulk work. */
  async giveWay(items = BULK_ITEMS): Promise<void> {
    if (items < BULK_ITEMS) return;
    // A request that came during the last step has not been seen yet.
    await new Promise(setImmediate);
    if (this.claims.size > 0) await (this.pause ??= this.pauseOnCredit());
  }

  /** As an array's `map`, in short steps. */
  async map<Item, Result>(items: readonly Item[], work: (item: Item) => Result): Promise<Result[]> {
    const results: Result[] = [];
    while (results.length < items.length) {
      await this.giveWay(items.length);
      const end = performance.now() + STEP_MS;
      do results.push(work(items[results.length]!));
      while (results.length < items.length && performance.now() < end);
    }
    return results;
  }

  private async pauseOnCredit(): Promise<void> {
    const start = performance.now();
    const ms = Math.min(MAX_CREDIT_MS, this.credit.ms + (start - this.credit.at) * MAX_SHARE);
    await this.cleared.wait(Math.max(0, ms));
    this.credit = { ms: ms - (performance.now() - start), at: start };
    this.pause = undefined;
  }
}

/** Of this thread, which in local mode runs all services. */
export const rightOfWay = new RightOfWay();
