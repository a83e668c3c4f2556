import type { Random } from '../base/random';
import type { CandidatePool } from './candidatePool';
import { candidateGains } from './gains';
import { OnlineWeights } from './onlineWeights';

const EPOCHS = 20;
/** C: the largest step. */
const AGGRESSIVENESS = 0.01;
const START_SPREAD = 3;

/**
 * Batch MIRA (Cherry and Foster 2012). For each sentence in turn, the hope is the candidate that is best by score plus
 * gain, and the fear the one that is best by score minus gain. The weights change as little as will put the hope ahead
 * by the difference in gain.
 */
export function mira(pool: CandidatePool, start: Float64Array, random: Random): Float64Array {
  const weights = new OnlineWeights(pool, start, START_SPREAD);
  let best = { weights: start, bleu: -1 };
  let gains = candidateGains(pool, start);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const sentence of random.permutation(pool.sentences)) {
      let [hope, fear, hopeValue, fearValue] = [-1, -1, -Infinity, -Infinity];
      for (let candidate = pool.starts[sentence]; candidate < pool.starts[sentence + 1]; candidate++) {
        const score = pool.score(candidate, weights.current);
        if (score + gains[candidate] > hopeValue) {
          hope = candidate;
          hopeValue = score + gains[candidate];
        }
        if (score - gains[candidate] > fearValue) {
          fear = candidate;
          fearValue = score - gains[candidate];
        }
      }
      const margin = pool.score(hope, weights.current) - pool.score(fear, weights.current);
      const loss = gains[hope] - gains[fear] - margin;
      if (loss > 0) weights.favour(hope, fear, Math.min(AGGRESSIVENESS, loss / weights.distance(hope, fear)));
      weights.tick();
    }
    const average = weights.average();
    const bleu = pool.bleu(average);
    if (bleu > best.bleu) best = { weights: average, bleu };
    gains = candidateGains(pool, average);
  }
  return best.weights;
}
