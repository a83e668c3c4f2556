/**
 * Interpolated modified Kneser-Ney (Chen and Goodman 1998; Heafield et al. 2013), over the shards of shards.ts.
 * With adjusted counts a, discounts D, and h' for the history h without its first word:
 *
 *     p(w | h) = (a(hw) - D(a(hw))) / total(h) + backoff(h) p(w | h')
 *     backoff(h) = (the discounts of the n-grams kept + the whole counts of those pruned) / total(h)
 *
 * Unigrams are interpolated with the uniform distribution over every word but `<s>`.
 */
import { estimateDiscounts, FALLBACK_DISCOUNTS, type Discounts } from './discounts';
import type { Shard } from './shards';
import { BEGIN_ID, END_ID } from './trainingText';

/** What the estimate needs to know about all the n-grams of one order. */
export interface OrderCounts {
  /** How many have the adjusted count 1, 2, 3 and 4. */
  countsOfCounts: number[];
  /** How many survive pruning with the adjusted count 1, 2, and 3 or more. */
  kept: number[];
  /** The sum of all adjusted counts, and of those that are pruned. */
  total: number;
  pruned: number;
}

export interface KneserNeyParameters {
  /** For each order from unigrams up: an n-gram that occurs this many times or fewer is pruned. */
  thresholds: readonly number[];
  discounts: Discounts[];
  /** The orders whose discounts could not be estimated. */
  fallbackOrders: number[];
  /** How many n-grams the model has of each order. */
  ngramCounts: number[];
  unigramTotal: number;
  /** What each word gets from the uniform distribution, and so the whole probability of `<unk>`. */
  uniformShare: number;
}

/** N-grams, each as a position in the text where it begins. The values are log10. */
export interface NgramBlock {
  size: number;
  positions: Int32Array;
  logProbabilities: Float64Array;
  /** Absent at the highest order. */
  backoffs?: Float64Array;
}

/** Steps through the distinct n-grams of one order in a range of a shard. */
class NgramRuns {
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

export function countShard(shard: Shard, words: Int32Array, thresholds: readonly number[]): OrderCounts[] {
  return thresholds.map((threshold, index) => {
    const counts: OrderCounts = { countsOfCounts: [0, 0, 0, 0], kept: [0, 0, 0], total: 0, pruned: 0 };
    const ngrams = new NgramRuns(shard, words, index + 1, threshold).over(0, shard.positions.length);
    while (ngrams.next()) {
      if (ngrams.is(BEGIN_ID)) continue;
      const count = ngrams.adjustedCount;
      counts.total += count;
      if (count <= 4) counts.countsOfCounts[count - 1]++;
      if (ngrams.isKept) counts.kept[Math.min(count, 3) - 1]++;
      else counts.pruned += count;
    }
    return counts;
  });
}

/** `shardCounts` has the result of `countShard` for every shard. */
export function estimateParameters(shardCounts: OrderCounts[][], thresholds: readonly number[]): KneserNeyParameters {
  const sum = (index: number, field: (counts: OrderCounts) => number): number =>
    shardCounts.reduce((total, orders) => total + field(orders[index]), 0);
  const estimates = thresholds.map((_, index) =>
    estimateDiscounts([0, 1, 2, 3].map((k) => sum(index, (counts) => counts.countsOfCounts[k]))),
  );
  const discounts = estimates.map((estimate) => estimate ?? FALLBACK_DISCOUNTS);
  const ngramCounts = thresholds.map((_, index) => sum(index, ({ kept }) => kept[0] + kept[1] + kept[2]));
  // <unk> and <s> have no counts.
  ngramCounts[0] += 2;

  const unigramTotal = sum(0, ({ total }) => total);
  let freed = sum(0, ({ pruned }) => pruned);
  for (let k = 0; k < 3; k++) freed += discounts[0][k] * sum(0, ({ kept }) => kept[k]);
  const uniformShare = freed / unigramTotal / (ngramCounts[0] - 1);
  const fallbackOrders = estimates.flatMap((estimate, index) => (estimate ? [] : [index + 1]));
  return { thresholds, discounts, fallbackOrders, ngramCounts, unigramTotal, uniformShare };
}

/** The n-grams of one order that extend a history. */
class Extensions {
  total = 0;
  backoff = 0;
  private readonly ngrams: NgramRuns;
  private readonly discounts: Float64Array;

  constructor(shard: Shard, words: Int32Array, n: number, parameters: KneserNeyParameters) {
    this.ngrams = new NgramRuns(shard, words, n, parameters.thresholds[n - 1]);
    this.discounts = Float64Array.from(parameters.discounts[n - 1]);
  }

  discount(count: number): number {
    return this.discounts[Math.min(count, 3) - 1];
  }

  /** Sets `total` and `backoff` for the history whose run is `from .. to`. */
  measure(from: number, to: number): void {
    const ngrams = this.ngrams.over(from, to);
    let total = 0;
    let freed = 0;
    while (ngrams.next()) {
      const count = ngrams.adjustedCount;
      total += count;
      freed += ngrams.isKept ? this.discount(count) : count;
    }
    this.total = total;
    this.backoff = total === 0 ? 1 : freed / total;
  }
}

/**
 * The n-grams of order `n` in a shard, without `<unk>`. Every shard must have done order n - 1 first, because of
 * `probabilities`: for each position of the text it holds p(w | h') of the shorter n-gram that ends there, which this
 * replaces with p(w | h). That spares looking the shorter n-gram up, and no two shards touch one position.
 */
export function interpolateShard(
  shard: Shard,
  words: Int32Array,
  n: number,
  parameters: KneserNeyParameters,
  probabilities: Float32Array,
): NgramBlock {
  const { positions, common } = shard;
  const size = positions.length;
  const ngrams = new NgramRuns(shard, words, n, parameters.thresholds[n - 1]).over(0, size);
  const history = new Extensions(shard, words, n, parameters);
  const longer = n < parameters.thresholds.length ? new Extensions(shard, words, n + 1, parameters) : undefined;
  const block: NgramBlock = {
    size: 0,
    positions: new Int32Array(size),
    logProbabilities: new Float64Array(size),
    backoffs: longer && new Float64Array(size),
  };

  for (let historyEnd = 0; ngrams.next();) {
    const { start, end, adjustedCount } = ngrams;
    if (n > 1 && start >= historyEnd) {
      for (historyEnd = end; historyEnd < size && common[historyEnd] >= n - 1;) historyEnd++;
      history.measure(start, historyEnd);
    }
    if (!ngrams.isKept) continue;
    const discounted = adjustedCount - history.discount(adjustedCount);
    const probability =
      n === 1
        ? discounted / parameters.unigramTotal + parameters.uniformShare
        : discounted / history.total + history.backoff * probabilities[positions[start] + n - 1];

    const index = block.size++;
    block.positions[index] = positions[start];
    block.logProbabilities[index] = ngrams.is(BEGIN_ID) ? 0 : Math.min(0, Math.log10(probability));
    if (longer && block.backoffs) {
      for (let i = start; i < end; i++) probabilities[positions[i] + n - 1] = probability;
      longer.measure(start, end);
      block.backoffs[index] = Math.log10(longer.backoff);
    }
  }
  return block;
}
