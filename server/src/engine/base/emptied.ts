import { shared } from './sharedArrays';

/** A copy of lists stored end to end, list `i` being `items[starts[i] .. starts[i + 1])`, with some made empty. */
export function emptied(
  items: Int32Array,
  starts: Int32Array,
  lists: readonly number[],
): { items: Int32Array; starts: Int32Array } {
  if (lists.length === 0) return { items, starts };
  const dropped = new Set(lists);
  const removed = lists.reduce((sum, list) => sum + starts[list + 1] - starts[list], 0);
  const copy = { items: shared(Int32Array, items.length - removed), starts: shared(Int32Array, starts.length) };
  let length = 0;
  for (let list = 0; list + 1 < starts.length; list++) {
    if (!dropped.has(list)) for (let i = starts[list]; i < starts[list + 1]; i++) copy.items[length++] = items[i];
    copy.starts[list + 1] = length;
  }
  return copy;
}
