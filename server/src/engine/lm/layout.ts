/**
 * A back-off model as an automaton in one array of 32-bit cells. A state is the offset of its record, and its arcs
 * follow the record, so that looking at a state usually costs a single cache miss:
 *
 *     back-off weight, back-off state, then one of
 *       narrow:  up to NARROW_ARCS arcs, the last marked LAST
 *       wide:    ~capacity, then a hash table of `capacity` arcs
 *     arc: key (word << KEY_SHIFT | flags), log10 probability, next state
 *
 * The empty state is at 0, and its arcs are indexed by word. Longer histories come after shorter ones.
 *
 * Wide tables are ordered (Amble and Knuth 1974): a probe passes only smaller keys, so a miss stops as early as a hit.
 */

/** Part of the key of cache files: raise it with any change to this layout. */
export const LAYOUT_VERSION = 1;

export const EMPTY_STATE = 0;

export const BACKOFF = 0;
export const BACKOFF_STATE = 1;
export const ARCS = 2;

export const LOG_PROBABILITY = 1;
export const NEXT_STATE = 2;
export const ARC_CELLS = 3;

export const KEY_SHIFT = 2;
export const LAST = 1;
/** Marks an arc that the file lacks though it has longer n-grams that begin with it. It holds the backed-off score. */
export const IMPLIED = 2;
/** The key of a free slot: larger than any word's, and marked LAST. */
export const FREE = 0x7fffffff;

export const NARROW_ARCS = 5;

/** The slots of a state with this many arcs. A state with none keeps one, which is free. */
export function slotsFor(arcs: number): number {
  return arcs <= NARROW_ARCS ? Math.max(arcs, 1) : Math.ceil(arcs / 0.8);
}

export function cellsFor(arcs: number): number {
  return ARCS + (arcs > NARROW_ARCS ? 1 : 0) + slotsFor(arcs) * ARC_CELLS;
}

/** Fibonacci hashing, scaled to the capacity without a division. */
export function homeSlot(word: number, capacity: number): number {
  return ((Math.imul(word, 0x9e3779b1) >>> 1) * capacity * 2 ** -31) | 0;
}

/** The offset of the arc for `word` in a state other than the empty one, or -1. */
export function findArc(cells: Int32Array, state: number, word: number): number {
  let arc = state + ARCS;
  let key = cells[arc];
  if (key >= 0) {
    while (key >> KEY_SHIFT !== word) {
      if (key & LAST) return -1;
      arc += ARC_CELLS;
      key = cells[arc];
    }
    return arc;
  }
  const table = arc + 1;
  const end = table + ~key * ARC_CELLS;
  arc = table + homeSlot(word, ~key) * ARC_CELLS;
  for (;;) {
    const found = cells[arc] >> KEY_SHIFT;
    if (found >= word) return found === word ? arc : -1;
    arc += ARC_CELLS;
    if (arc === end) arc = table;
  }
}
