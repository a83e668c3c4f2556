import type { Random } from '../base/random';
import type { CandidatePool } from './candidatePool';
import { LineSearch } from './lineSearch';

const MOST_SWEEPS = 8;
/** In BLEU points. Chasing less than this fits the noise of the dev set. */
const LEAST_GAIN = 0.01;

/** One climb of minimum error rate training: line searches along each axis, and as many random directions. */
export function mert(pool: CandidatePool, start: Float64Array, random: Random): Float64Array {
  const { dimension } = pool;
  const search = new LineSearch(pool, start.slice());
  const spreads = pool.spreads();
  const direction = new Float64Array(dimension);
  let bleu = pool.bleu(start);
  for (let sweep = 0, before = -1; sweep < MOST_SWEEPS && bleu > before; sweep++) {
    before = bleu;
    for (const axis of random.permutation(dimension + Math.ceil(dimension / 2))) {
      for (let i = 0; i < dimension; i++) {
        direction[i] = axis < dimension ? Number(i === axis) : spreads[i] > 0 ? (random.next() - 0.5) / spreads[i] : 0;
      }
      const found = search.search(direction);
      if (found.bleu < bleu + LEAST_GAIN) continue;
      search.move(direction, found.step);
      bleu = found.bleu;
    }
  }
  return search.weights;
}

/** A point to climb from: each weight moved at random by up to the weights' mean size. */
export function restartPoint(weights: Float64Array, random: Random): Float64Array {
  const size = weights.reduce((sum, weight) => sum + Math.abs(weight), 0) / weights.length;
  return weights.map((weight) => weight + size * (2 * random.next() - 1));
}
