/** What scoring returns. It is plain data, and `score --json` prints it as it is, so its names are kept for good. */
import type { BleuResult } from '../../engine/metrics/bleu';
import type { Interval, Significance } from '../../engine/metrics/bootstrap';
import type { PerMetric } from '../../engine/metrics/statistics';

export type Scores = PerMetric<number>;

/** One translation's scores. `bleu`, `chrf` and `ter` are against all references together. */
export interface SystemScores extends Scores {
  /** The name of its file. */
  hypothesis: string;
  bleuDetails: BleuResult;
  /** Absent when there are no resamples. */
  confidence?: PerMetric<Interval>;
  /** Against each reference alone, when there are several. `deviation` is the sample standard deviation. */
  byReference?: { scores: (Scores & { reference: string })[]; mean: Scores; deviation: Scores };
  /** With the `sentences` option. `line` is 1-based. */
  sentences?: (Scores & { line: number })[];
}

export interface Comparison extends SystemScores {
  /** This system's scores less those of the main hypothesis. */
  difference: Scores;
  /** Absent when there are no resamples. */
  significance?: PerMetric<Significance>;
}

export interface ScoreResult extends SystemScores {
  /** BLEU's. */
  signature: string;
  signatures: PerMetric<string>;
  references: string[];
  lines: number;
  bootstrap?: { resamples: number; seed: number };
  comparisons: Comparison[];
}
