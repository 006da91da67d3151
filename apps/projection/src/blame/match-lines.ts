import { diffArrays } from 'diff';

/** The work grows with the square of this. Lines that only one side has do not count. */
const MAX_EDITS = 2000;

/** For each line that is kept from `older`, its index there. Undefined if the two differ too widely to tell. */
export function matchLines(older: string[], newer: string[]): Map<number, number> | undefined {
  const sharedWith = (other: string[], lines: string[]) => {
    const known = new Set(other);
    return lines.flatMap((line, index) => (known.has(line) ? index : []));
  };
  const [from, to] = [sharedWith(newer, older), sharedWith(older, newer)];
  const changes = diffArrays(
    from.map((index) => older[index]!),
    to.map((index) => newer[index]!),
    { maxEditLength: MAX_EDITS },
  );
  if (!changes) return undefined;
  const kept = new Map<number, number>();
  let [inOlder, inNewer] = [0, 0];
  for (const { added, removed, count } of changes) {
    if (!added && !removed)
      for (let line = 0; line < count; line++) kept.set(to[inNewer + line]!, from[inOlder + line]!);
    if (!added) inOlder += count;
    if (!removed) inNewer += count;
  }
  return kept;
}

/** The share of the longer text that both have, from 0 to 1, in any order. Empty lines do not count. */
export function likenessOf(one: string[], other: string[]): number {
  const left = new Map<string, number>();
  for (const line of one) left.set(line, (left.get(line) ?? 0) + 1);
  let shared = 0;
  for (const line of other) {
    if (!left.get(line)) continue;
    left.set(line, left.get(line)! - 1);
    shared += line.length;
  }
  return shared / Math.max(1, one.join('').length, other.join('').length);
}
