const SLICE_MS = 10;

/** As an array's `map`, but a long one lets the event loop run now and then. */
export async function mapInSlices<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  let end = performance.now() + SLICE_MS;
  for (const item of items) {
    if (performance.now() >= end) {
      await new Promise(setImmediate);
      end = performance.now() + SLICE_MS;
    }
    results.push(work(item));
  }
  return results;
}
