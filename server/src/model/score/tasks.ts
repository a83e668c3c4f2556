import { scoreResample } from '../../engine/metrics/bootstrap';
import { ROW_SIZE, rowAt, SentenceScorer, type MetricSettings } from '../../engine/metrics/statistics';
import { defineTask } from '../workers/task';
import type { Scores } from './result';

interface Batch {
  /** The same stretch of lines from each text. */
  systems: string[][];
  references: string[][];
  /** For each system, the part of its shared rows that belongs to these lines. */
  rows: Float64Array[];
  settings: MetricSettings;
}

/** Fills in the rows against all references. It returns, for each system, the batch's sum against each reference. */
export const statisticsTask = defineTask('score.statistics', ({ systems, references, rows, settings }: Batch) => {
  const apart = new Float64Array(references.length * ROW_SIZE);
  const sums = systems.map(() => new Float64Array(apart.length));
  for (let line = 0; line < systems[0].length; line++) {
    const scorer = new SentenceScorer(
      references.map((lines) => lines[line]),
      settings,
    );
    systems.forEach((lines, system) => {
      scorer.writeRows(lines[line], rowAt(rows[system], line), apart);
      for (let i = 0; i < apart.length; i++) sums[system][i] += apart[i];
    });
  }
  return sums;
});

/** The scores of each system on each of the resamples `from` .. `to`. */
export const resampleTask = defineTask(
  'score.resample',
  ({ rows, seed, from, to }: { rows: Float64Array[]; seed: number; from: number; to: number }): Scores[][] =>
    Array.from({ length: to - from }, (_, i) => scoreResample(rows, seed, from + i)),
);
