import type { Random } from '../base/random';
import type { CandidatePool } from './candidatePool';
import { candidateGains } from './gains';
import { OnlineWeights } from './onlineWeights';

const EPOCHS = 10;
const RATE = 0.0003;

/**
 * The averaged perceptron (Collins 2002): where the model's choice is not the best translation, move towards that.
 * The best is mostly out of reach, so the updates never die down; the epoch whose average scores highest is kept.
 */
export function perceptron(pool: CandidatePool, start: Float64Array, random: Random): Float64Array {
  const weights = new OnlineWeights(pool, start, 1);
  const gains = candidateGains(pool, start);
  let best = { weights: start, bleu: -1 };
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const sentence of random.permutation(pool.sentences)) {
      const chosen = pool.best(sentence, weights.current);
      let oracle = chosen;
      for (let candidate = pool.starts[sentence]; candidate < pool.starts[sentence + 1]; candidate++) {
        if (gains[candidate] > gains[oracle]) oracle = candidate;
      }
      if (oracle !== chosen) weights.favour(oracle, chosen, RATE);
      weights.tick();
    }
    const average = weights.average();
    const bleu = pool.bleu(average);
    if (bleu > best.bleu) best = { weights: average, bleu };
  }
  return best.weights;
}
