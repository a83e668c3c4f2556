import type { Random } from '../base/random';
import {
  BLEU_MATCHES,
  BLEU_HYPOTHESIS_LENGTH,
  BLEU_ORDER,
  BLEU_REFERENCE_LENGTH,
  BLEU_STATISTICS,
  BLEU_TOTALS,
} from '../metrics/bleu';
import type { CandidatePool } from './candidatePool';
import { OnlineWeights } from './onlineWeights';

/** For each sentence, this many pairs are drawn, and the most unequal few are kept. */
const DRAWN = 1000;
const KEPT = 50;
/** α: the least difference in sentence BLEU, from 0 to 1, that makes a pair. */
const LEAST_DIFFERENCE = 0.05;
/** η */
const RATE = 0.001;
const EPOCHS = 4;

/** Pairwise ranking optimisation (Hopkins and May 2011), with an averaged perceptron as its classifier. */
export function pro(pool: CandidatePool, start: Float64Array, random: Random): Float64Array {
  const pairs = samplePairs(pool, random);
  const weights = new OnlineWeights(pool, start, 1);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const index of random.permutation(pairs.length)) {
      const { better, worse } = pairs[index];
      if (pool.score(better, weights.current) <= pool.score(worse, weights.current))
        weights.favour(better, worse, RATE);
      weights.tick();
    }
  }
  return weights.average();
}

interface Pair {
  better: number;
  worse: number;
  difference: number;
}

function samplePairs(pool: CandidatePool, random: Random): Pair[] {
  const bleus = Float32Array.from({ length: pool.size }, (_, i) => smoothedBleu(pool.statistics, i * BLEU_STATISTICS));
  const pairs: Pair[] = [];
  for (let sentence = 0; sentence < pool.sentences; sentence++) {
    const from = pool.starts[sentence];
    const count = pool.starts[sentence + 1] - from;
    const drawn: Pair[] = [];
    for (let draw = 0; draw < Math.min(DRAWN, count * count); draw++) {
      const better = from + random.below(count);
      const worse = from + random.below(count);
      const difference = bleus[better] - bleus[worse];
      if (difference > LEAST_DIFFERENCE) drawn.push({ better, worse, difference });
    }
    pairs.push(...drawn.sort((a, b) => b.difference - a.difference).slice(0, KEPT));
  }
  return pairs;
}

/** BLEU+1 from 0 to 1, with the reference counted a word longer to offset its taste for short output (Nakov et al. 2012). */
function smoothedBleu(statistics: Int32Array, at: number): number {
  let product = 1;
  for (let n = 0; n < BLEU_ORDER; n++) {
    const added = n > 0 ? 1 : 0;
    product *= (statistics[at + BLEU_MATCHES + n] + added) / Math.max(1, statistics[at + BLEU_TOTALS + n] + added);
  }
  const ratio = (statistics[at + BLEU_REFERENCE_LENGTH] + 1) / Math.max(1, statistics[at + BLEU_HYPOTHESIS_LENGTH]);
  return product ** (1 / BLEU_ORDER) * Math.exp(Math.min(0, 1 - ratio));
}
