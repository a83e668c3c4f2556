/** The numbers of a Kneser-Ney model that depend on the whole text, and so are gathered before any n-gram is scored. */
import { estimateDiscounts, FALLBACK_DISCOUNTS, lmplzCorrections, type Discounts } from './discounts';
import { NgramRuns } from './ngramRuns';
import type { Shard } from './shards';
import { BEGIN_ID, type TrainingText } from './trainingText';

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
export function estimateParameters(
  text: TrainingText,
  shardCounts: OrderCounts[][],
  thresholds: readonly number[],
): KneserNeyParameters {
  const sum = (index: number, field: (counts: OrderCounts) => number): number =>
    shardCounts.reduce((total, orders) => total + field(orders[index]), 0);
  const estimates = lmplzCorrections(text, thresholds.length).map((corrections, index) =>
    estimateDiscounts(
      corrections.map((correction, k) => correction + sum(index, (counts) => counts.countsOfCounts[k])),
    ),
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
