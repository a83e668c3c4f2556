/**
 * Interpolated modified Kneser-Ney (Chen and Goodman 1998; Heafield et al. 2013), over the shards of shards.ts.
 * With adjusted counts a, discounts D, and h' for the history h without its first word:
 *
 *     p(w | h) = (a(hw) - D(a(hw))) / total(h) + backoff(h) p(w | h')
 *     backoff(h) = (the discounts of the n-grams kept + the whole counts of those pruned) / total(h)
 *
 * Unigrams are interpolated with the uniform distribution over every word but `<s>`.
 */
import { NgramRuns } from './ngramRuns';
import type { KneserNeyParameters } from './parameters';
import type { Shard } from './shards';
import { BEGIN_ID } from './trainingText';

/** N-grams of one order. The values are log10. */
export interface NgramBlock {
  order: number;
  /** The n-grams end to end. */
  words: Int32Array;
  logProbabilities: Float64Array;
  /** Absent at the highest order. */
  backoffs?: Float64Array;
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
  const occurrences = new Int32Array(size);
  const logProbabilities = new Float64Array(size);
  const backoffs = new Float64Array(longer ? size : 0);
  // Reads and writes all over the text have short loops of their own, in which the cache misses overlap.
  const own = n === 1 ? new Float32Array(size) : readProbabilities(shard, n, probabilities);

  let kept = 0;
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
        : discounted / history.total + history.backoff * own[start];
    occurrences[kept] = positions[start];
    logProbabilities[kept] = ngrams.is(BEGIN_ID) ? 0 : log10(Math.min(1, probability));
    if (longer) {
      for (let i = start; i < end; i++) own[i] = probability;
      longer.measure(start, end);
      backoffs[kept] = log10(longer.backoff);
    }
    kept++;
  }
  if (longer) writeProbabilities(shard, n, own, probabilities);
  return {
    order: n,
    words: wordsAt(occurrences.subarray(0, kept), words, n),
    logProbabilities: logProbabilities.subarray(0, kept),
    backoffs: longer && backoffs.subarray(0, kept),
  };
}

/** Faster than `Math.log10`. */
function log10(value: number): number {
  return Math.log(value) * Math.LOG10E;
}

function readProbabilities({ positions, lengths }: Shard, n: number, probabilities: Float32Array): Float32Array {
  const own = new Float32Array(positions.length);
  for (let i = 0; i < own.length; i++) if (lengths[i] >= n) own[i] = probabilities[positions[i] + n - 1];
  return own;
}

function writeProbabilities(
  { positions, lengths }: Shard,
  n: number,
  own: Float32Array,
  probabilities: Float32Array,
): void {
  for (let i = 0; i < own.length; i++) if (lengths[i] >= n) probabilities[positions[i] + n - 1] = own[i];
}

function wordsAt(positions: Int32Array, words: Int32Array, n: number): Int32Array {
  const ngrams = new Int32Array(positions.length * n);
  for (let i = 0, at = 0; i < positions.length; i++) for (let k = 0; k < n; k++) ngrams[at++] = words[positions[i] + k];
  return ngrams;
}
