/** Bootstrap resampling of test sentences, for confidence intervals and paired significance (Koehn 2004). */
import { hashPair } from '../base/hash';
import { Random } from '../base/random';
import { corpusScores, ROW_SIZE, sumRows, type Metric, type PerMetric } from './statistics';

/** The middle 95% of the resamples. */
export interface Interval {
  low: number;
  high: number;
}

export interface Significance {
  /** Of the difference. */
  interval: Interval;
  /** The share of resamples in which the compared system is the better one. */
  wins: number;
  /** One-sided: the share of resamples, plus one, in which the better system on the whole set is not the better. */
  pValue: number;
}

/** Each system's scores on one resample, from its rows. The draw depends on `seed`, `index` and the size alone. */
export function scoreResample(systems: readonly Float64Array[], seed: number, index: number): PerMetric<number>[] {
  const random = new Random(hashPair(seed, index));
  const draws = new Int32Array(systems[0].length / ROW_SIZE);
  for (let i = 0; i < draws.length; i++) draws[random.below(draws.length)]++;
  return systems.map((rows) => corpusScores(sumRows(rows, draws)));
}

export function confidenceInterval(resampled: readonly number[]): Interval {
  const sorted = Float64Array.from(resampled).sort();
  const tail = Math.floor(sorted.length / 40);
  return { low: sorted[tail], high: sorted[sorted.length - 1 - tail] };
}

/** `observed` is the compared system's score less the baseline's, and `resampled` is the same on each resample. */
export function significance(metric: Metric, observed: number, resampled: readonly number[]): Significance {
  const better = metric === 'ter' ? -1 : 1;
  const contrary = resampled.filter((difference) => difference * observed <= 0).length;
  return {
    interval: confidenceInterval(resampled),
    wins: resampled.filter((difference) => difference * better > 0).length / resampled.length,
    pValue: (contrary + 1) / (resampled.length + 1),
  };
}
