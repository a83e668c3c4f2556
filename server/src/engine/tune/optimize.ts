import { Random } from '../base/random';
import { CandidatePool, type CandidatePoolData } from './candidatePool';
import { expectedBleu } from './expectedBleu';
import { LineSearch } from './lineSearch';
import { mert, restartPoint } from './mert';
import { mira } from './mira';
import { perceptron } from './perceptron';
import { pro } from './pro';

export const TUNING_METHODS = ['expected-bleu', 'mira', 'mert', 'pro', 'perceptron'] as const;
export type TuningMethod = (typeof TUNING_METHODS)[number];

export interface Attempt {
  pool: CandidatePoolData;
  method: TuningMethod;
  start: Float64Array;
  seed: number;
  /** Starts from a random point near `start`. */
  restart: boolean;
  /** The position of the word penalty among the weights, or -1. */
  lengthFeature: number;
}

export interface Optimum {
  /** With an absolute sum of 1. */
  weights: Float64Array;
  /** On the pool. */
  bleu: number;
}

/** Runs one method once on a pool. */
export function optimize({ pool: data, method, start, seed, restart, lengthFeature }: Attempt): Optimum {
  const pool = new CandidatePool(data);
  const random = new Random(seed);
  const optimizer = { 'expected-bleu': expectedBleu, mira, mert, pro, perceptron }[method];
  let weights = normalized(optimizer(pool, restart ? restartPoint(start, random) : start, random));
  // These two learn from single sentences, and so cannot see the length of the whole output drift.
  if ((method === 'pro' || method === 'perceptron') && lengthFeature >= 0) {
    const search = new LineSearch(pool, weights);
    const axis = weights.map((_, i) => Number(i === lengthFeature));
    search.move(axis, search.search(axis).step);
    weights = normalized(search.weights);
  }
  return { weights, bleu: pool.bleu(weights) };
}

/** Scaling changes no choice. A fixed scale keeps scores comparable, and small beside the cost of an unknown word. */
export function normalized(weights: Float64Array): Float64Array {
  const sum = weights.reduce((total, weight) => total + Math.abs(weight), 0);
  return sum > 0 ? weights.map((weight) => weight / sum) : weights;
}
