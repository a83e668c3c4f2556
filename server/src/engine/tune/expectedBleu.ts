import { addBleuStatistics, BLEU_STATISTICS } from '../metrics/bleu';
import type { CandidatePool } from './candidatePool';
import { logBleuGradient } from './gains';

const STEPS = 50;
/** How far the scores of a sentence's candidates spread, which is how peaked their distribution is. */
const SHARPNESS = 4;
const RATE = 0.04;
/** How much of their past Adam's running mean and mean square keep at each step. */
const MEMORY = { mean: 0.7, square: 0.95 };
/** A candidate whose log probability is this far below the best is left out of the sums. */
const NEGLIGIBLE = -10;

/**
 * Maximises BLEU of the expected statistics, where a candidate's probability is proportional to the exponential of its
 * score (Rosti et al. 2011). Unlike BLEU itself this is smooth in the weights, so it has no narrow peaks to overfit.
 *
 * Each weight is measured in its feature's spread. So measured, the weights stay on a sphere, since growing would only
 * sharpen the distribution back into plain BLEU. Steps are Adam's (Kingma and Ba 2015), at a rate that falls to 0.
 */
export function expectedBleu(pool: CandidatePool, start: Float64Array): Float64Array {
  const spreads = pool.spreads().map((spread) => Math.max(spread, 0.3));
  const weightsAt = (point: Float64Array): Float64Array => point.map((part, i) => (part * SHARPNESS) / spreads[i]);
  const probabilities = new Float64Array(pool.size);
  const [mean, square] = [new Float64Array(pool.dimension), new Float64Array(pool.dimension)];
  let point = unit(start.map((weight, i) => weight * spreads[i]));

  for (let step = 1; step <= STEPS; step++) {
    const expected = expectedStatistics(pool, weightsAt(point), probabilities);
    const gradient = gradientOf(pool, probabilities, logBleuGradient(expected)).map((part, i) => part / spreads[i]);
    const outward = gradient.reduce((sum, part, i) => sum + part * point[i], 0);
    const rate = RATE * (1 - (step - 1) / STEPS);
    const moved = point.map((position, i) => {
      const part = gradient[i] - outward * position;
      mean[i] += (1 - MEMORY.mean) * (part - mean[i]);
      square[i] += (1 - MEMORY.square) * (part ** 2 - square[i]);
      const size = Math.sqrt(square[i] / (1 - MEMORY.square ** step));
      return size > 1e-12 ? position + (rate * mean[i]) / (1 - MEMORY.mean ** step) / size : position;
    });
    point = unit(moved);
  }
  return weightsAt(point);
}

function unit(vector: Float64Array): Float64Array {
  const length = Math.hypot(...vector) || 1;
  return vector.map((part) => part / length);
}

/** Also leaves the probability of each candidate in `probabilities`. */
function expectedStatistics(pool: CandidatePool, weights: Float64Array, probabilities: Float64Array): Float64Array {
  const expected = new Float64Array(BLEU_STATISTICS);
  for (let sentence = 0; sentence < pool.sentences; sentence++) {
    const from = pool.starts[sentence];
    const to = pool.starts[sentence + 1];
    let top = -Infinity;
    for (let i = from; i < to; i++) top = Math.max(top, (probabilities[i] = pool.score(i, weights)));
    let total = 0;
    for (let i = from; i < to; i++) {
      total += probabilities[i] = probabilities[i] - top < NEGLIGIBLE ? 0 : Math.exp(probabilities[i] - top);
    }
    for (let i = from; i < to; i++) {
      if (probabilities[i] > 0)
        addBleuStatistics(expected, pool.statistics, i * BLEU_STATISTICS, (probabilities[i] /= total));
    }
  }
  return expected;
}

/** Within each sentence, the covariance of each feature with the candidates' gains, given the gain of each statistic. */
function gradientOf(pool: CandidatePool, probabilities: Float64Array, slopes: Float64Array): Float64Array {
  const { dimension, values, statistics } = pool;
  const gradient = new Float64Array(dimension);
  const gainOf = (candidate: number): number => {
    let gain = 0;
    for (let k = 0; k < BLEU_STATISTICS; k++) gain += slopes[k] * statistics[candidate * BLEU_STATISTICS + k];
    return gain;
  };
  for (let sentence = 0; sentence < pool.sentences; sentence++) {
    const from = pool.starts[sentence];
    const to = pool.starts[sentence + 1];
    let meanGain = 0;
    for (let i = from; i < to; i++) if (probabilities[i] > 0) meanGain += probabilities[i] * gainOf(i);
    for (let i = from; i < to; i++) {
      if (probabilities[i] === 0) continue;
      const pull = probabilities[i] * (gainOf(i) - meanGain);
      for (let k = 0; k < dimension; k++) gradient[k] += pull * values[i * dimension + k];
    }
  }
  return gradient;
}
