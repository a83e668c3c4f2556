import { BLEU_STATISTICS } from '../metrics/bleu';
import type { CandidatePool } from './candidatePool';
import { logBleuGradient } from './gains';

const STEPS = 60;
const NEGLIGIBLE = -10;

/**
 * Maximises BLEU of the expected statistics, where a candidate's probability is proportional to the exponential of its
 * score (Rosti et al. 2011). Unlike BLEU itself this is smooth in the weights, so it has no narrow peaks to overfit.
 */
export function expectedBleu(pool: CandidatePool, start: Float64Array): Float64Array {
  const { dimension, starts, statistics, values } = pool;
  const spreads = pool.spreads().map((spread) => Math.max(spread, 0.3));
  const SPREAD = Number(process.env.XSPREAD ?? 6);
  const rescale = (weights: Float64Array): Float64Array => {
    const size = Math.hypot(...weights.map((weight, i) => weight * spreads[i])) || 1;
    return weights.map((weight) => (weight * SPREAD) / size);
  };
  let weights = rescale(start);
  const probabilities = new Float64Array(pool.size);
  const gains = new Float64Array(pool.size);
  const [mean, square] = [new Float64Array(dimension), new Float64Array(dimension)];

  for (let step = 0; step < STEPS; step++) {
    const expected = new Float64Array(BLEU_STATISTICS);
    for (let sentence = 0; sentence < pool.sentences; sentence++) {
      const [from, to] = [starts[sentence], starts[sentence + 1]];
      let top = -Infinity;
      for (let c = from; c < to; c++) top = Math.max(top, (probabilities[c] = pool.score(c, weights)));
      let total = 0;
      for (let c = from; c < to; c++) {
        total += probabilities[c] = probabilities[c] - top < NEGLIGIBLE ? 0 : Math.exp(probabilities[c] - top);
      }
      for (let c = from; c < to; c++) {
        const probability = (probabilities[c] /= total);
        if (probability === 0) continue;
        for (let i = 0; i < BLEU_STATISTICS; i++) expected[i] += probability * statistics[c * BLEU_STATISTICS + i];
      }
    }

    const slope = logBleuGradient(expected);
    const gradient = new Float64Array(dimension);
    for (let sentence = 0; sentence < pool.sentences; sentence++) {
      const [from, to] = [starts[sentence], starts[sentence + 1]];
      let meanGain = 0;
      for (let c = from; c < to; c++) {
        if (probabilities[c] === 0) continue;
        let gain = 0;
        for (let i = 0; i < BLEU_STATISTICS; i++) gain += slope[i] * statistics[c * BLEU_STATISTICS + i];
        meanGain += probabilities[c] * (gains[c] = gain);
      }
      for (let c = from; c < to; c++) {
        if (probabilities[c] === 0) continue;
        const pull = probabilities[c] * (gains[c] - meanGain);
        for (let i = 0; i < dimension; i++) gradient[i] += pull * values[c * dimension + i];
      }
    }

    // Adam (Kingma and Ba 2015), with each weight measured in its feature's spread and a rate that falls to 0.
    const rate = SPREAD * 0.04 * (1 - step / STEPS);
    const scaled = gradient.map((part, i) => part / spreads[i]);
    const outward = scaled.reduce((sum, part, i) => sum + part * weights[i] * spreads[i], 0) / SPREAD ** 2;
    for (let i = 0; i < dimension; i++) {
      const part = scaled[i] - outward * weights[i] * spreads[i];
      mean[i] = 0.7 * mean[i] + 0.3 * part;
      square[i] = 0.95 * square[i] + 0.05 * part ** 2;
      const size = Math.sqrt(square[i] / (1 - 0.95 ** (step + 1)));
      if (size > 1e-12) weights[i] += (rate * mean[i]) / (1 - 0.7 ** (step + 1)) / size / spreads[i];
    }
    weights = rescale(weights);
  }
  return weights;
}
