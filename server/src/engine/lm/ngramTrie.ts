import { hashPair, tableCapacity } from '../base/hash';
import { withRoom } from '../base/sharedArrays';

/** The n-grams of one order, each as the index of its prefix in the order below and its last word. */
export class NgramLevel {
  size = 0;
  prefixes: Int32Array;
  words: Int32Array;
  /** log10; NaN for an n-gram that is known only as the prefix of a longer one. */
  logProbabilities: Float32Array;
  backoffs: Float32Array;
  /** Index + 1 by hash. It is not made while n-grams are added and sought in rising order, as in a sorted file. */
  private slots: Int32Array | undefined;
  private cursor = 0;

  constructor(capacity: number) {
    this.prefixes = new Int32Array(capacity);
    this.words = new Int32Array(capacity);
    this.logProbabilities = new Float32Array(capacity);
    this.backoffs = new Float32Array(capacity);
  }

  /** The index of an n-gram, which is added without a probability if it is new. */
  indexOf(prefix: number, word: number): number {
    if (!this.slots) {
      if (this.size === 0 || this.compare(this.size - 1, prefix, word) < 0) return this.append(prefix, word);
      // The cursor returns to the start once for each longer order, which keeps the walk linear.
      if (this.compare(this.cursor, prefix, word) <= 0) {
        while (this.compare(this.cursor, prefix, word) < 0) this.cursor++;
        if (this.compare(this.cursor, prefix, word) === 0) return this.cursor;
      }
    }
    if (!this.slots || this.size * 4 > this.slots.length * 3) this.slots = this.hashAll();
    const slot = this.slotOf(this.slots, prefix, word);
    if (this.slots[slot] === 0) this.slots[slot] = this.append(prefix, word) + 1;
    return this.slots[slot] - 1;
  }

  /** Says that the next look-ups will probably begin again from the smallest n-gram. */
  rewind(): void {
    this.cursor = 0;
  }

  private compare(index: number, prefix: number, word: number): number {
    return this.prefixes[index] - prefix || this.words[index] - word;
  }

  private append(prefix: number, word: number): number {
    const index = this.size++;
    if (index === this.words.length) {
      this.prefixes = withRoom(this.prefixes, this.size);
      this.words = withRoom(this.words, this.size);
      this.logProbabilities = withRoom(this.logProbabilities, this.size);
      this.backoffs = withRoom(this.backoffs, this.size);
    }
    this.prefixes[index] = prefix;
    this.words[index] = word;
    this.logProbabilities[index] = NaN;
    return index;
  }

  private slotOf(slots: Int32Array, prefix: number, word: number): number {
    const mask = slots.length - 1;
    let slot = hashPair(prefix, word) & mask;
    while (slots[slot] !== 0 && this.compare(slots[slot] - 1, prefix, word) !== 0) slot = (slot + 1) & mask;
    return slot;
  }

  private hashAll(): Int32Array {
    const slots = new Int32Array(tableCapacity(this.words.length + 1, 0.7));
    for (let i = 0; i < this.size; i++) slots[this.slotOf(slots, this.prefixes[i], this.words[i])] = i + 1;
    return slots;
  }
}

/** Collects n-grams for `compileModel`. Unigrams come first and in the order of their ids; the rest in any order. */
export class NgramTrie {
  /** `levels[n - 1]` has the n-grams. */
  readonly levels: NgramLevel[];
  /** The words of the latest n-gram and the index of each of its prefixes, which the next one often shares. */
  private readonly pathWords: Int32Array;
  private readonly path: Int32Array;
  private pathLength = 0;

  /** `expectedCounts` has one number for each order. It only saves growing. */
  constructor(expectedCounts: readonly number[]) {
    this.levels = expectedCounts.map((count) => new NgramLevel(count));
    this.pathWords = new Int32Array(expectedCounts.length);
    this.path = new Int32Array(expectedCounts.length);
  }

  /** Adds the n-gram `words[0 .. length)`. If it is there already, returns false and keeps the old values. */
  add(words: Int32Array, length: number, logProbability: number, backoff: number): boolean {
    const { levels, path, pathWords } = this;
    let depth = 0;
    if (length !== this.pathLength) for (const level of levels) level.rewind();
    else while (depth < length && words[depth] === pathWords[depth]) depth++;
    for (; depth < length; depth++) {
      const word = (pathWords[depth] = words[depth]);
      if (depth > 0) path[depth] = levels[depth].indexOf(path[depth - 1], word);
      else path[0] = word < levels[0].size ? word : levels[0].indexOf(0, word);
    }
    this.pathLength = length;

    const level = levels[length - 1];
    const index = path[length - 1];
    if (!Number.isNaN(level.logProbabilities[index])) return false;
    level.logProbabilities[index] = logProbability;
    level.backoffs[index] = backoff;
    return true;
  }
}
