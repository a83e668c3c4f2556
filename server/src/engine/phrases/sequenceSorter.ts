import { IntList, withRoom } from '../base/sharedArrays';

/** Numbered sequences of symbols, each closed by `terminator`, which sorts by its value like any other symbol. */
export interface Sequences {
  readonly terminator: number;
  symbolAt(item: number, depth: number): number;
}

/** Ranges up to this size are sorted by comparing whole sequences, and those up to the next by comparing symbols. */
const FEW = 4;
const SEVERAL = 48;
const DIGIT_BITS = 8;
const DIGITS = 1 << DIGIT_BITS;

/** Sorts sequences a symbol at a time. Equal ones keep their order. */
export class SequenceSorter {
  /** The symbols of the range in hand. They are fetched in one tight loop, where cache misses overlap. */
  private keys: Int32Array = new Int32Array(0);
  private spareKeys: Int32Array = new Int32Array(0);
  private spareItems: Int32Array = new Int32Array(0);
  private readonly places = new Int32Array(DIGITS + 1);
  /** Triples of from, to and depth that are still to be sorted. */
  private readonly pending = new IntList();

  /** Sequences that agree in their first `maxDepth` symbols count as equal. */
  constructor(
    private readonly sequences: Sequences,
    private readonly maxDepth = 1 << 29,
  ) {}

  /** Sorts `items[from..to)`, whose first `depth` symbols are the same. */
  sort(items: Int32Array, from: number, to: number, depth: number): void {
    const pending = this.pending;
    this.split(items, from, to, depth);
    while (pending.length > 0) {
      const at = (pending.length -= 3);
      this.split(items, pending.values[at], pending.values[at + 1], pending.values[at + 2]);
    }
  }

  private compare(a: number, b: number, depth: number): number {
    const sequences = this.sequences;
    for (; depth < this.maxDepth; depth++) {
      const symbol = sequences.symbolAt(a, depth);
      const difference = symbol - sequences.symbolAt(b, depth);
      if (difference !== 0 || symbol === sequences.terminator) return difference;
    }
    return 0;
  }

  /** Orders a range by the symbol at `depth`, and queues each run of one symbol. */
  private split(items: Int32Array, from: number, to: number, depth: number): void {
    if (depth >= this.maxDepth) return;
    const size = to - from;
    if (size <= FEW) return this.sortFew(items, from, to, depth);
    const { sequences, pending } = this;
    const keys = (this.keys = withRoom(this.keys, size));
    let differing = 0;
    for (let i = 0; i < size; i++) {
      keys[i] = sequences.symbolAt(items[from + i], depth);
      differing |= keys[i] ^ keys[0];
    }
    if (size <= SEVERAL) insertionSort(keys, items, from, size);
    else
      for (let shift = 0; differing !== 0; shift += DIGIT_BITS, differing >>>= DIGIT_BITS)
        this.sortByDigit(items, from, size, shift);
    for (let start = 0, end = 0; start < size; start = end) {
      while (end < size && keys[end] === keys[start]) end++;
      if (end - start === 1 || keys[start] === sequences.terminator) continue;
      pending.push(from + start);
      pending.push(from + end);
      pending.push(depth + 1);
    }
  }

  /** One pass of a radix sort of `keys` and their items. */
  private sortByDigit(items: Int32Array, from: number, size: number, shift: number): void {
    const { keys, places } = this;
    const spareKeys = (this.spareKeys = withRoom(this.spareKeys, size));
    const spareItems = (this.spareItems = withRoom(this.spareItems, size));
    places.fill(0);
    for (let i = 0; i < size; i++) {
      spareKeys[i] = keys[i];
      spareItems[i] = items[from + i];
      places[((keys[i] >> shift) & (DIGITS - 1)) + 1]++;
    }
    for (let digit = 1; digit < DIGITS; digit++) places[digit] += places[digit - 1];
    for (let i = 0; i < size; i++) {
      const place = places[(spareKeys[i] >> shift) & (DIGITS - 1)]++;
      keys[place] = spareKeys[i];
      items[from + place] = spareItems[i];
    }
  }

  private sortFew(items: Int32Array, from: number, to: number, depth: number): void {
    for (let i = from + 1; i < to; i++) {
      const item = items[i];
      let place = i;
      for (; place > from && this.compare(items[place - 1], item, depth) > 0; place--) items[place] = items[place - 1];
      items[place] = item;
    }
  }
}

function insertionSort(keys: Int32Array, items: Int32Array, from: number, size: number): void {
  for (let i = 1; i < size; i++) {
    const key = keys[i];
    const item = items[from + i];
    let place = i;
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      items[from + place] = items[from + place - 1];
    }
    keys[place] = key;
    items[from + place] = item;
  }
}
