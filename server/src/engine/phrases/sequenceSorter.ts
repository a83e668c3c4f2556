import { IntList } from '../base/sharedArrays';

/** Numbered sequences of symbols, each closed by `terminator`, which sorts by its value like any other symbol. */
export interface Sequences {
  readonly terminator: number;
  symbolAt(item: number, depth: number): number;
}

const INSERTION_SORT_LIMIT = 12;
/** Which 32-bit half of a 64-bit integer is the more significant on this machine. */
const HIGH = new Uint8Array(Uint16Array.of(1).buffer)[0];
const LOW = 1 - HIGH;

/** Sorts sequences a symbol at a time. Equal ones must come in ascending order of number, and stay so. */
export class SequenceSorter {
  /** A symbol above an item in each element, so that the built-in numeric sort needs no comparator. */
  private keys = new BigUint64Array(0);
  private halves = new Int32Array(0);
  /** Triples of from, to and depth that are still to be sorted. */
  private readonly pending = new IntList();

  constructor(private readonly sequences: Sequences) {}

  /** Sorts `items[from..to)`, whose first `depth` symbols are the same. */
  sort(items: Int32Array, from: number, to: number, depth: number): void {
    const pending = this.pending;
    this.split(items, from, to, depth);
    while (pending.length > 0) {
      const at = (pending.length -= 3);
      this.split(items, pending.values[at], pending.values[at + 1], pending.values[at + 2]);
    }
  }

  compare(a: number, b: number, depth: number): number {
    const sequences = this.sequences;
    for (; ; depth++) {
      const symbol = sequences.symbolAt(a, depth);
      const difference = symbol - sequences.symbolAt(b, depth);
      if (difference !== 0 || symbol === sequences.terminator) return difference;
    }
  }

  /** Orders a range by the symbol at `depth`, and queues each run of one symbol. */
  private split(items: Int32Array, from: number, to: number, depth: number): void {
    const size = to - from;
    if (size <= INSERTION_SORT_LIMIT) return this.insertionSort(items, from, to, depth);
    if (size > this.keys.length) {
      this.keys = new BigUint64Array(Math.max(size, this.keys.length * 2));
      this.halves = new Int32Array(this.keys.buffer);
    }
    const { halves, sequences, pending } = this;
    let sorted = true;
    for (let i = 0, previous = 0; i < size; i++) {
      const symbol = sequences.symbolAt(items[from + i], depth);
      if (symbol < previous) sorted = false;
      halves[2 * i + HIGH] = previous = symbol;
      halves[2 * i + LOW] = items[from + i];
    }
    if (!sorted) this.keys.subarray(0, size).sort();
    for (let start = 0, end = 0; start < size; start = end) {
      const symbol = halves[2 * start + HIGH];
      for (; end < size && halves[2 * end + HIGH] === symbol; end++) items[from + end] = halves[2 * end + LOW];
      if (end - start === 1 || symbol === sequences.terminator) continue;
      pending.push(from + start);
      pending.push(from + end);
      pending.push(depth + 1);
    }
  }

  private insertionSort(items: Int32Array, from: number, to: number, depth: number): void {
    for (let i = from + 1; i < to; i++) {
      const item = items[i];
      let place = i;
      for (; place > from && this.compare(items[place - 1], item, depth) > 0; place--) items[place] = items[place - 1];
      items[place] = item;
    }
  }
}
