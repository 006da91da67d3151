import type { StowageEvent } from '@stowage/contracts';
import type { Batch, ContentStore, Db, EventHandler, EventLog } from '@stowage/event-store';
import { skipBatch } from './load-applied';

export type Staged = StowageEvent<'stowage.load.staged.v1'>;
type Apply = (transaction: Db) => Promise<void>;

export interface BatchLoader {
  /** Gets from other services what a staged batch needs, and gives the way to store it. */
  prepare(staged: Staged): Promise<Apply>;
}

/** Hands the batches that transfer stages to this service's loaders. Each answers with its rows of the report. */
export abstract class LoadConsumer implements EventHandler<Apply[]> {
  constructor(
    private readonly log: EventLog,
    private readonly contents: ContentStore,
    private readonly loaders: Partial<Record<Staged['data']['step'], BatchLoader>>,
  ) {}

  async prepare(events: StowageEvent[]): Promise<Apply[]> {
    const prepared: Apply[] = [];
    for (const event of events) {
      const loader = this.loaderOf(event);
      if (loader) prepared.push(await loader.prepare(event as Staged));
    }
    return prepared;
  }

  async handle(_: StowageEvent[], transaction: Db, __: Batch, prepared: Apply[]): Promise<void> {
    for (const apply of prepared) await apply(transaction);
  }

  async skip(event: StowageEvent, transaction: Db, reason: string): Promise<void> {
    if (this.loaderOf(event)) await skipBatch(this.log, this.contents, event, transaction, reason);
  }

  private loaderOf({ type, data }: StowageEvent): BatchLoader | undefined {
    return type === 'stowage.load.staged.v1' ? this.loaders[data.step] : undefined;
  }
}
