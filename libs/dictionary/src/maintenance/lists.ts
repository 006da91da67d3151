import { checkedId, upper, wholeNumber, type Call } from '../call';
import { invalid, notFound } from '../problems';
import { idsOf, isSame } from '../store/values';

export const LIST_KEYWORDS = ['ADD', 'AT', 'REMOVE', 'ORDER', 'SORT'];

/** Where AT puts something in a list of this length: START, END or a position. */
export function insertionIndex(call: Call, length: number, offset = -1): number {
  const at = upper(call, 'AT') ?? 'END';
  if (at === 'START' || at === 'END') return at === 'START' ? 0 : length;
  return wholeNumber(call, 'AT', 1, length - offset)! + offset;
}

export const givenIds = (call: Call, keyword: string) =>
  idsOf(call.parameters[keyword]).map((id) => checkedId(id, keyword));

/** Applies REMOVE, ADD with AT, and ORDER. */
export function editedList(call: Call, ids: readonly string[]): string[] {
  const [added, removed, order] = [
    givenIds(call, 'ADD'),
    new Set(givenIds(call, 'REMOVE')),
    givenIds(call, 'ORDER'),
  ];
  const absent = [...removed].find((id) => !ids.includes(id));
  if (absent) throw notFound(`REMOVE: ${absent} is not in the list`);
  if (upper(call, 'AT') && added.length === 0) throw invalid('AT goes with ADD');
  const kept = ids.filter((id) => !removed.has(id));
  const twice = added.find((id, index) => kept.includes(id) || added.indexOf(id) < index);
  if (twice) throw invalid(`ADD: ${twice} would be in the list twice`);
  const list = kept.toSpliced(insertionIndex(call, kept.length), 0, ...added);
  if (order.length === 0) return list;
  if (!isSame(order.toSorted(), list.toSorted()))
    throw invalid('ORDER: expected every ID of the list, each once');
  return order;
}
