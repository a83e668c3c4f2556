import { shared } from '../../engine/base/sharedArrays';
import { corpusBleu } from '../../engine/metrics/bleu';
import { confidenceInterval, significance } from '../../engine/metrics/bootstrap';
import { corpusScores, perMetric, ROW_SIZE, rowAt, sentenceScores, sumRows } from '../../engine/metrics/statistics';
import type { TextSource } from '../../formats/io/textSource';
import { ranges, type Job } from '../job';
import { advise } from './advice';
import { scoreOptions, type ScoreOptions, type ScoreOptionsInput } from './options';
import type { Comparison, ScoreResult, Scores, SystemScores } from './result';
import { signatures } from './signatures';
import { resampleTask, statisticsTask } from './tasks';
import { readTexts, requireParallel, type ScoreInputs, type Text } from './texts';

export { bleuOfLines, formatBleu } from './bleuOfLines';
export type { ScoreResult } from './result';

export interface ScoreRequest extends ScoreInputs<TextSource> {
  options?: ScoreOptionsInput;
}

const LINES_PER_TASK = 250;
const RESAMPLES_PER_TASK = 100;

/** One system's statistics. */
interface Measurements {
  /** A row for each line, against all references. */
  rows: Float64Array;
  /** A row for each reference, summed over the lines. */
  byReference: Float64Array;
}

/** BLEU, chrF and TER of a translation, and of any others that it is compared with. */
export async function scoreFiles(request: ScoreRequest, job: Job): Promise<ScoreResult> {
  return scoreTexts(await readTexts(request, job), request.options ?? {}, job);
}

/** `scoreFiles` for texts in memory, such as those of a report that shows the lines too. */
export async function scoreTexts(texts: ScoreInputs<Text>, given: ScoreOptionsInput, job: Job): Promise<ScoreResult> {
  const options = scoreOptions.parse(given);
  requireParallel(texts);
  const { references } = texts;
  const systems = [texts.hypothesis, ...(texts.compare ?? [])];
  for (const notice of advise(systems, references, options)) job.notify(notice);

  const measured = await measure(systems, references, options, job);
  const resampled = await resample(measured, options, job);
  const [main, ...others] = systems.map(({ name }, system) =>
    summarize(name, measured[system], resampled[system], references, options),
  );
  const signed = signatures(references.length, options);
  const { bleu, chrf, ter, ...details } = main;
  return {
    bleu,
    chrf,
    ter,
    signature: signed.bleu,
    signatures: signed,
    lines: texts.hypothesis.lines.length,
    references: references.map(({ name }) => name),
    ...(options.resamples > 0 && { bootstrap: { resamples: options.resamples, seed: options.seed } }),
    ...details,
    comparisons: others.map((other, index) => compare(other, resampled[index + 1], main, resampled[0])),
  };
}

async function measure(systems: Text[], references: Text[], settings: ScoreOptions, job: Job): Promise<Measurements[]> {
  const lineCount = systems[0].lines.length;
  const measured = systems.map(() => ({
    rows: shared(Float64Array, lineCount * ROW_SIZE),
    byReference: new Float64Array(references.length * ROW_SIZE),
  }));
  const batches = ranges(lineCount, LINES_PER_TASK).map(({ from, to }) => ({
    systems: systems.map(({ lines }) => lines.slice(from, to)),
    references: references.map(({ lines }) => lines.slice(from, to)),
    rows: measured.map(({ rows }) => rows.subarray(from * ROW_SIZE, to * ROW_SIZE)),
    settings,
  }));
  let done = 0;
  for await (const sums of job.stream(statisticsTask, batches)) {
    sums.forEach((sum, system) => sum.forEach((value, i) => (measured[system].byReference[i] += value)));
    job.progress('Scoring', ++done / batches.length);
  }
  return measured;
}

/** For each system, its scores on each resample. */
async function resample(measured: Measurements[], { resamples, seed }: ScoreOptions, job: Job): Promise<Scores[][]> {
  const rows = measured.map((system) => system.rows);
  const batches = ranges(resamples, RESAMPLES_PER_TASK).map((range) => ({ ...range, rows, seed }));
  const all: Scores[][] = [];
  for await (const batch of job.stream(resampleTask, batches)) {
    all.push(...batch);
    job.progress('Resampling', all.length / resamples);
  }
  return measured.map((_, system) => all.map((scores) => scores[system]));
}

function summarize(
  hypothesis: string,
  { rows, byReference }: Measurements,
  resampled: Scores[],
  references: Text[],
  options: ScoreOptions,
): SystemScores {
  const sum = sumRows(rows);
  const system: SystemScores = { ...corpusScores(sum), hypothesis, bleuDetails: corpusBleu(sum) };
  if (resampled.length > 0) {
    system.confidence = perMetric((metric) => confidenceInterval(resampled.map((scores) => scores[metric])));
  }
  if (references.length > 1) {
    const scores = references.map(({ name }, i) => ({ reference: name, ...corpusScores(rowAt(byReference, i)) }));
    const mean = perMetric((metric) => scores.reduce((total, one) => total + one[metric], 0) / scores.length);
    const deviation = perMetric(
      (metric) => Math.hypot(...scores.map((one) => one[metric] - mean[metric])) / Math.sqrt(scores.length - 1),
    );
    system.byReference = { scores, mean, deviation };
  }
  if (options.sentences) {
    system.sentences = references[0].lines.map((_, i) => ({ line: i + 1, ...sentenceScores(rowAt(rows, i)) }));
  }
  return system;
}

function compare(system: SystemScores, resampled: Scores[], baseline: Scores, baselineResampled: Scores[]): Comparison {
  const difference = perMetric((metric) => system[metric] - baseline[metric]);
  if (resampled.length === 0) return { ...system, difference };
  const tests = perMetric((metric) => {
    const differences = resampled.map((scores, i) => scores[metric] - baselineResampled[i][metric]);
    return significance(metric, difference[metric], differences);
  });
  return { ...system, difference, significance: tests };
}
