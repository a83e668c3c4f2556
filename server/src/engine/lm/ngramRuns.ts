import type { Shard } from './shards';
import { BEGIN_ID, END_ID } from './trainingText';

/** Steps through the distinct n-grams of one order in a range of a shard. */
export class NgramRuns {
  start = 0;
  end = 0;
  adjustedCount = 0;
  private limit = 0;

  constructor(
    private readonly shard: Shard,
    private readonly words: Int32Array,
    private readonly n: number,
    private readonly threshold: number,
  ) {}

  over(from: number, to: number): this {
    this.end = from;
    this.limit = to;
    return this;
  }

  next(): boolean {
    const { n, limit } = this;
    const { lengths, common, repeated } = this.shard;
    let i = this.end;
    while (i < limit && lengths[i] < n) i++;
    if (i === limit) return false;
    this.start = i;
    let count = 1;
    for (i++; i < limit && common[i] >= n; i++) if (repeated[i] < n) count++;
    this.end = i;
    this.adjustedCount = count;
    return true;
  }

  /** Whether this is the unigram `word`. */
  is(word: number): boolean {
    return this.n === 1 && this.words[this.shard.positions[this.start]] === word;
  }

  get isKept(): boolean {
    return this.end - this.start > this.threshold || this.is(BEGIN_ID) || this.is(END_ID);
  }
}
