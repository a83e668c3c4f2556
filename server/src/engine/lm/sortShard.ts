import type { Shard } from './shards';
import { BEGIN_ID, END_ID, type TrainingText } from './trainingText';

const INSERTION_SORT_LIMIT = 40;
const MAX_DIGIT_BITS = 11;

/** Sorts `shard.positions` by their first `order` words, and fills in the rest of the shard. */
export function sortShard(text: TrainingText, order: number, shard: Shard): void {
  if (shard.positions.length === 0) return;
  new ShardSorter(text, order, shard).sort(0, shard.positions.length, 0);
  markRepeats(text, order, shard);
}

class ShardSorter {
  private readonly words: Int32Array;
  private readonly keyBits: number;
  private readonly keys: Int32Array;
  private readonly spareKeys: Int32Array;
  private readonly sparePositions: Int32Array;
  private readonly buckets = new Int32Array(1 << MAX_DIGIT_BITS);

  constructor(
    text: TrainingText,
    private readonly order: number,
    private readonly shard: Shard,
  ) {
    this.words = text.words;
    this.keyBits = 32 - Math.clz32(text.wordCounts.length);
    this.keys = new Int32Array(shard.positions.length);
    this.spareKeys = new Int32Array(shard.positions.length);
    this.sparePositions = new Int32Array(shard.positions.length);
  }

  /** Sorts entries that share their first `depth` words by the next word, and then each run by the words after it. */
  sort(from: number, to: number, depth: number): void {
    const { words, keys, order } = this;
    const { positions, lengths, common } = this.shard;
    for (let i = from; i < to; i++) keys[i] = words[positions[i] + depth];
    if (to - from <= INSERTION_SORT_LIMIT) this.insertionSort(from, to);
    else this.radixSort(from, to);

    for (let start = from, end; start < to; start = end) {
      const word = keys[start];
      for (end = start + 1; end < to && keys[end] === word;) end++;
      if (start > from) common[start] = depth;
      let length = depth + 1;
      if (end - start > 1 && length < order && word !== END_ID) {
        this.sort(start, end, length);
        continue;
      }
      while (length < order && words[positions[start] + length - 1] !== END_ID) length++;
      lengths[start] = length;
      for (let i = start + 1; i < end; i++) lengths[i] = common[i] = length;
    }
  }

  private insertionSort(from: number, to: number): void {
    const { keys } = this;
    const { positions } = this.shard;
    for (let i = from + 1; i < to; i++) {
      const key = keys[i];
      const position = positions[i];
      let at = i;
      for (; at > from && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        positions[at] = positions[at - 1];
      }
      keys[at] = key;
      positions[at] = position;
    }
  }

  /** Least significant digit first, in an even number of passes so that the result ends where it began. */
  private radixSort(from: number, to: number): void {
    const { keys, spareKeys, sparePositions, keyBits } = this;
    const { positions } = this.shard;
    const widest = Math.min(MAX_DIGIT_BITS, 34 - Math.clz32(to - from));
    const bits = Math.ceil(keyBits / (2 * Math.ceil(keyBits / (2 * widest))));
    for (let shift = 0; shift < keyBits; shift += 2 * bits) {
      this.distribute(keys, positions, spareKeys, sparePositions, from, to, shift, bits);
      this.distribute(spareKeys, sparePositions, keys, positions, from, to, shift + bits, bits);
    }
  }

  private distribute(
    keys: Int32Array,
    positions: Int32Array,
    keysOut: Int32Array,
    positionsOut: Int32Array,
    from: number,
    to: number,
    shift: number,
    bits: number,
  ): void {
    const { buckets } = this;
    const mask = (1 << bits) - 1;
    buckets.fill(0, 0, mask + 1);
    for (let i = from; i < to; i++) buckets[(keys[i] >> shift) & mask]++;
    for (let digit = 0, start = from; digit <= mask; digit++) {
      const count = buckets[digit];
      buckets[digit] = start;
      start += count;
    }
    for (let i = from; i < to; i++) {
      const at = buckets[(keys[i] >> shift) & mask]++;
      keysOut[at] = keys[i];
      positionsOut[at] = positions[i];
    }
  }
}

function markRepeats({ words, wordCounts }: TrainingText, order: number, shard: Shard): void {
  const { positions, common, repeated } = shard;
  // Both hold an index + 1: of the latest entry after each word, and of the first entry in the current run of n words.
  const latestAfter = new Int32Array(wordCounts.length);
  const runStarts = new Int32Array(order);
  for (let i = 0; i < positions.length; i++) {
    for (let n = common[i] + 1; n < order; n++) runStarts[n] = i + 1;
    if (words[positions[i]] === BEGIN_ID) continue;
    const before = words[positions[i] - 1];
    let n = 0;
    while (n + 1 < order && runStarts[n + 1] <= latestAfter[before]) n++;
    repeated[i] = n;
    latestAfter[before] = i + 1;
  }
}
