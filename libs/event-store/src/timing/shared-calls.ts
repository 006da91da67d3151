import DataLoader from 'dataloader';

/** Turns the calls that are made at about the same time into one. It starts after the last of them, and keeps no result. */
export function sharedCalls<Item, Result>(
  work: (items: readonly Item[]) => Promise<Result[]>,
  options?: Pick<DataLoader.Options<Item, Result>, 'batchScheduleFn' | 'maxBatchSize'>,
): (item: Item) => Promise<Result> {
  const loader = new DataLoader(work, { ...options, cache: false });
  return (item) => loader.load(item);
}
