import { Injectable } from '@nestjs/common';
import { Database, Notifier } from '@stowage/event-store';
import { progressOf, type View } from './lag';

const QUIET_MS = 1000;
const CHECK_MS = 250;
const LONGEST_WAIT_MS = 30_000;
const DEFERRED_VIEWS: string[] = ['search', 'history'] satisfies View[];

/** Lets a view that few reads need give way while the others are busy, until a read asks for it. */
@Injectable()
export class DeferredViews {
  private readonly readers = new Map<View, number>();
  private readonly asked = new Notifier();
  private lastChange = { progress: 0, at: 0 };

  constructor(private readonly database: Database) {}

  async whileWanted<Result>(views: View[], wait: () => Promise<Result>): Promise<Result> {
    const deferred = views.filter((view) => DEFERRED_VIEWS.includes(view));
    const add = (readers: number) =>
      deferred.forEach((view) => this.readers.set(view, (this.readers.get(view) ?? 0) + readers));
    add(1);
    if (deferred.length > 0) this.asked.notify();
    return wait().finally(() => add(-1));
  }

  async awaitTurn(view: View, stopping: AbortSignal): Promise<void> {
    const deadline = Date.now() + LONGEST_WAIT_MS;
    while (!this.readers.get(view) && !stopping.aborted && Date.now() < deadline) {
      if (await this.isQuiet()) return;
      if (!this.readers.get(view)) await this.asked.wait(CHECK_MS, stopping);
    }
  }

  private async isQuiet(): Promise<boolean> {
    const { checkpoints: all, analysed } = await progressOf(this.database.pool);
    const checkpoints = all.filter(({ consumer }) => !DEFERRED_VIEWS.includes(consumer));
    const progress = checkpoints.reduce((sum, { position }) => sum + position, 0);
    const isAnalysing = checkpoints.some(
      ({ consumer, position }) => consumer === 'objects' && position > analysed,
    );
    if (isAnalysing || progress !== this.lastChange.progress) this.lastChange = { progress, at: Date.now() };
    return Date.now() - this.lastChange.at >= QUIET_MS;
  }
}
