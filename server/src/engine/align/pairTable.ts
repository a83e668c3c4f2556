import { shared } from '../base/sharedArrays';

/**
 * A number for each of a sparse set of (source word, target word) pairs.
 *
 * Words are named by keys: 2 × rank for the source and 2 × rank + 1 for the target, the most frequent word first.
 * A pair lives in the small hash table of its larger key, that is, of its rarer word. So no table grows with the
 * vocabulary, and all the look-ups of a sentence pair fall on a few cache lines for each of its words.
 */
export interface PairTable {
  /** The table of key `k` is the slots `starts[k] .. starts[k + 1]`: a power of two, at least half of them free. */
  starts: Int32Array;
  /** Two numbers for each slot: the smaller key + 1, or 0 if the slot is free; then the bits of the value. */
  slots: Int32Array;
  /** The same memory as `slots`. */
  values: Float32Array;
}

export const SOURCE = 0;
export const TARGET = 1;
export type Side = typeof SOURCE | typeof TARGET;

export function keyOf(rank: number, side: Side): number {
  return 2 * rank + side;
}

export function rankOf(key: number): number {
  return key >> 1;
}

export type PairVisitor = (sourceKey: number, targetKey: number, value: number) => void;

/** Where the pair is in `slots`, or the free slot where it belongs. */
function find({ starts, slots }: PairTable, one: number, other: number): number {
  const row = one > other ? one : other;
  const stored = one + other - row + 1;
  const start = starts[row];
  const mask = starts[row + 1] - start - 1;
  let slot = Math.imul(stored, 0x9e3779b1) >>> 15;
  for (; ; slot++) {
    const at = 2 * (start + (slot & mask));
    if (slots[at] === stored || slots[at] === 0) return at;
  }
}

/** 0 for a pair that is not in the table. */
export function pairValue(table: PairTable, sourceKey: number, targetKey: number): number {
  return table.values[find(table, sourceKey, targetKey) + 1];
}

export function forEachPair({ starts, slots, values }: PairTable, visit: PairVisitor): void {
  for (let row = 0; row + 1 < starts.length; row++) {
    for (let at = 2 * starts[row]; at < 2 * starts[row + 1]; at += 2) {
      if (slots[at] === 0) continue;
      if ((row & 1) === SOURCE) visit(row, slots[at] - 1, values[at + 1]);
      else visit(slots[at] - 1, row, values[at + 1]);
    }
  }
}

/** Adds up the values that `list` gives for each pair of keys below `keyCount`. It calls `list` twice. */
export function sumPairs(keyCount: number, list: (visit: PairVisitor) => void): PairTable {
  const { ends, partners, amounts } = groupByRow(keyCount, list);
  const starts = shared(Int32Array, keyCount + 1);
  const sums = new Float64Array(keyCount);
  const lastRow = new Int32Array(keyCount).fill(-1);
  // Each row's distinct partners move to the front of the arrays, which the reading position has already left.
  let kept = 0;
  for (let row = 0, at = 0; row < keyCount; row++) {
    const first = kept;
    for (; at < ends[row]; at++) {
      const partner = partners[at];
      if (lastRow[partner] !== row) {
        lastRow[partner] = row;
        sums[partner] = 0;
        partners[kept++] = partner;
      }
      sums[partner] += amounts[at];
    }
    for (let entry = first; entry < kept; entry++) amounts[entry] = sums[partners[entry]];
    ends[row] = kept;
    starts[row + 1] = starts[row] + (kept === first ? 1 : 1 << (32 - Math.clz32(2 * (kept - first) - 1)));
  }

  const slots = shared(Int32Array, 2 * starts[keyCount]);
  const table = { starts, slots, values: new Float32Array(slots.buffer) };
  for (let row = 0, entry = 0; row < keyCount; row++) {
    for (; entry < ends[row]; entry++) {
      const at = find(table, row, partners[entry]);
      slots[at] = partners[entry] + 1;
      table.values[at + 1] = amounts[entry];
    }
  }
  return table;
}

/** A counting sort by the larger key. Row `k` ends at `ends[k]`. */
function groupByRow(
  keyCount: number,
  list: (visit: PairVisitor) => void,
): { ends: Int32Array; partners: Int32Array; amounts: Float32Array } {
  const ends = new Int32Array(keyCount + 1);
  list((source, target) => void ends[Math.max(source, target) + 1]++);
  for (let row = 0; row < keyCount; row++) ends[row + 1] += ends[row];
  const partners = new Int32Array(ends[keyCount]);
  const amounts = new Float32Array(ends[keyCount]);
  list((source, target, value) => {
    const at = ends[Math.max(source, target)]++;
    partners[at] = Math.min(source, target);
    amounts[at] = value;
  });
  return { ends, partners, amounts };
}
