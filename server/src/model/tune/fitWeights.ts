import type { Attempt, Optimum } from '../../engine/tune/optimize';
import type { Job } from '../job';
import { optimizeTask } from './tasks';

/** MERT climbs to the nearest peak, so it also starts from this many random points. */
const MERT_RESTARTS = 3;

/** The best weights that a method finds for a pool, rounded so that they read well and reload exactly. */
export async function fitWeights(attempt: Omit<Attempt, 'restart'>, job: Job): Promise<Optimum> {
  const attempts = Array.from({ length: attempt.method === 'mert' ? 1 + MERT_RESTARTS : 1 }, (_, i) => ({
    ...attempt,
    seed: attempt.seed * 16 + i,
    restart: i > 0,
  }));
  const { weights, bleu } = (await job.map(optimizeTask, attempts)).reduce((a, b) => (b.bleu > a.bleu ? b : a));
  return { weights: weights.map((weight) => Number(weight.toFixed(6))), bleu };
}
