import {
  BLEU_HYPOTHESIS_LENGTH,
  BLEU_MATCHES,
  BLEU_ORDER,
  BLEU_REFERENCE_LENGTH,
  BLEU_STATISTICS,
  BLEU_TOTALS,
} from '../metrics/bleu';
import type { CandidatePool } from './candidatePool';

/**
 * How much each candidate is worth to corpus BLEU, in matching words or thereabouts: the change in log BLEU that it
 * would make to the translations that `weights` choose, to first order, times their length.
 *
 * BLEU of a lone sentence, even smoothed, rewards short output, because the brevity penalty then bites on every
 * sentence while precision is counted per word. Scored against the corpus, a sentence has no such bias. The penalty's
 * corner is rounded off, so that the pull on length fades as the output reaches the length of the reference.
 */
export function candidateGains(pool: CandidatePool, weights: Float64Array): Float32Array {
  const sum = pool.chosenStatistics(weights);
  const length = Math.max(1, sum[BLEU_HYPOTHESIS_LENGTH]);
  const gradient = logBleuGradient(sum).map((part) => part * length);
  const gains = new Float32Array(pool.size);
  for (let candidate = 0; candidate < pool.size; candidate++) {
    let gain = 0;
    for (let i = 0; i < BLEU_STATISTICS; i++) gain += gradient[i] * pool.statistics[candidate * BLEU_STATISTICS + i];
    gains[candidate] = gain;
  }
  return gains;
}

/** The width of the rounded corner, as a share of the length. */
const CORNER = 0.01;

/** The derivative of log BLEU by each of its statistics. */
export function logBleuGradient(statistics: Float64Array): Float64Array {
  const gradient = new Float64Array(BLEU_STATISTICS);
  for (let n = 0; n < BLEU_ORDER; n++) {
    gradient[BLEU_MATCHES + n] = 1 / (BLEU_ORDER * (statistics[BLEU_MATCHES + n] + 1));
    gradient[BLEU_TOTALS + n] = -1 / (BLEU_ORDER * (statistics[BLEU_TOTALS + n] + 1));
  }
  const length = Math.max(1, statistics[BLEU_HYPOTHESIS_LENGTH]);
  const shortfall = statistics[BLEU_REFERENCE_LENGTH] / length - 1;
  const penalized = 1 / (1 + Math.exp(-shortfall / CORNER));
  gradient[BLEU_HYPOTHESIS_LENGTH] = (penalized * (shortfall + 1)) / length;
  gradient[BLEU_REFERENCE_LENGTH] = -penalized / length;
  return gradient;
}
