import { MaxHeap } from '../base/maxHeap';
import type { Random } from '../base/random';
import type { CandidatePool } from './candidatePool';
import { candidateGains } from './gains';
import { OnlineWeights } from './onlineWeights';

const EPOCHS = 10;
const RATE = 0.0003;
/** The best translation of all is mostly out of the model's reach, so the aim is the best among its own first few. */
const WITHIN_REACH = 3;

/**
 * The averaged perceptron (Collins 2002): where the model's choice is not the best translation, move towards that.
 * No weights rank every list right, so the updates never die down; the epoch whose average scores highest is kept.
 */
export function perceptron(pool: CandidatePool, start: Float64Array, random: Random): Float64Array {
  const weights = new OnlineWeights(pool, start, 1);
  const ranking = new MaxHeap();
  let best = { weights: start, bleu: -1 };
  let gains = candidateGains(pool, start);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const sentence of random.permutation(pool.sentences)) {
      ranking.clear();
      for (let candidate = pool.starts[sentence]; candidate < pool.starts[sentence + 1]; candidate++) {
        ranking.push(candidate, pool.score(candidate, weights.current));
      }
      const chosen = ranking.pop();
      let oracle = chosen;
      for (let rank = 1; rank < WITHIN_REACH && ranking.size > 0; rank++) {
        const candidate = ranking.pop();
        if (gains[candidate] > gains[oracle]) oracle = candidate;
      }
      if (oracle !== chosen) weights.favour(oracle, chosen, RATE * (gains[oracle] - gains[chosen]));
      weights.tick();
      weights.keepSize();
    }
    const average = weights.average();
    const bleu = pool.bleu(average);
    if (bleu > best.bleu) best = { weights: average, bleu };
    gains = candidateGains(pool, average);
  }
  return best.weights;
}
