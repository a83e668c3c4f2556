import { addBleuStatistics, BLEU_STATISTICS, corpusBleu, type BleuResult } from '../../engine/metrics/bleu';
import type { Tokenization } from '../../engine/metrics/tokenizers';
import { CandidatePoolBuilder } from '../../engine/tune/candidatePool';
import { normalized } from '../../engine/tune/optimize';
import { byFeature } from '../../formats/decoderConfig';
import type { Notice } from '../../formats/problem';
import { decodeAll, type Cluster } from '../cluster/cluster';
import { Cancelled, ranges, type Job } from '../job';
import type { DevSet } from '../train/devSet';
import { weightsOf, type LoadedModel } from '../translate/loadModel';
import { fitWeights } from './fitWeights';
import type { TuneOptions } from './options';
import { decodeListsTask } from './tasks';

export interface Tuning {
  /** The best that were seen, for each feature. They are the starting weights unless others did better. */
  weights: number[][];
  bleu: BleuResult;
  /** Dev BLEU in each round; the first is that of the starting weights. */
  rounds: number[];
  /** Whether `weights` are other than the starting ones. */
  improved: boolean;
  /** Whether a cancel cut it short. */
  stopped: boolean;
}

export interface TuningRequest {
  dev: DevSet;
  tokenization: Tokenization;
  options: TuneOptions;
  /** After the model's own weights have been scored, starts again from equal ones. */
  fromUniform?: boolean;
  cluster?: Cluster;
}

interface Trial {
  /** Those that are tuned. */
  weights: Float64Array;
  bleu: BleuResult;
}

const SENTENCES_PER_TASK = 20;
/** Tuning ends after this many rounds in a row that are within `NOISE` BLEU points of the best, or a little above. */
const PATIENCE = 3;
const NOISE = { above: 0.05, below: 0.5 };
/** The share of the way to the fitted weights that a round goes. */
const STEP = { first: 0.5, shortest: 0.2, longest: 0.75 };

/**
 * Decodes the dev set, merges its n-best lists with the earlier ones, fits the weights to them, and repeats.
 * A cancel after the first round is no failure: it returns the best weights so far.
 *
 * Weights that fit the lists can be far off for the decoder, which finds translations that are in no list yet, such as
 * ones four times too long. So steps start short, lengthen only while BLEU rises, and after a setback
 * start again from the best weights.
 */
export async function tuneWeights(
  model: LoadedModel,
  { dev, tokenization, options, fromUniform, cluster }: TuningRequest,
  job: Job,
): Promise<Tuning> {
  const owners = model.features.flatMap((feature) => feature.weights.map(() => feature));
  const tunable = [...owners.keys()].filter((position) => !owners[position].fixed);
  const lengthFeature = tunable.findIndex((position) => owners[position].type === 'wordPenalty');
  const allWeights = (tuned: Float64Array): number[] =>
    weightsOf(model).map((weight, position) => tuned[tunable.indexOf(position)] ?? weight);
  const sentences = dev.sources.map((source, i) => ({ source, references: dev.references.map((lines) => lines[i]) }));
  const batches = ranges(sentences.length, SENTENCES_PER_TASK).map(({ from, to }) => sentences.slice(from, to));
  let pool = new CandidatePoolBuilder(sentences.length, tunable.length);
  const trials: Trial[] = [];

  const report = (fraction: number): void => {
    const scores = trials.slice(-4).map(({ bleu }) => bleu.score.toFixed(2));
    const detail = `round ${trials.length + 1}${scores.length > 0 ? `, dev BLEU ${scores.join(' → ')}` : ''}`;
    job.progress('Tuning', Math.min(1, (trials.length + fraction) / (options.rounds + 1)), detail);
  };
  /** Adds a round's lists to the pool, and notes the BLEU of their first entries. */
  const decode = async (weights: Float64Array, nBest: number): Promise<Trial> => {
    const common = { model, settings: { weights: allWeights(weights) }, tunable, nBest, tokenization };
    const sum = new Float64Array(BLEU_STATISTICS);
    let sentence = 0;
    const inputs = batches.map((batch) => ({ ...common, sentences: batch }));
    for await (const lists of decodeAll(decodeListsTask, inputs, job, cluster)) {
      for (const list of lists) {
        addBleuStatistics(sum, list.statistics);
        pool.add(sentence++, list);
      }
      report(sentence / sentences.length);
    }
    trials.push({ weights, bleu: corpusBleu(sum) });
    job.notify(roundNotice(trials));
    return trials[trials.length - 1];
  };
  const outcome = (stopped: boolean): Tuning => {
    const best = trials.reduce((a, b) => (b.bleu.score > a.bleu.score ? b : a));
    const weights = byFeature(allWeights(best.weights), model.features);
    return {
      weights,
      bleu: best.bleu,
      rounds: trials.map(({ bleu }) => bleu.score),
      improved: best !== trials[0],
      stopped,
    };
  };

  try {
    let base = await decode(
      Float64Array.from(tunable, (position) => weightsOf(model)[position]),
      options.nBest,
    );
    if (fromUniform) {
      pool = new CandidatePoolBuilder(sentences.length, tunable.length);
      base = await decode(
        base.weights.map(() => 1 / tunable.length),
        options.nBest,
      );
    }
    let best = base;
    for (let round = 1, step = STEP.first, idle = 0; round <= options.rounds && idle < PATIENCE; round++) {
      const start = normalized(base.weights);
      const seed = options.seed * 1024 + round;
      const fitted = await fitWeights({ pool: pool.finish(), method: options.method, start, seed, lengthFeature }, job);
      const next = normalized(start.map((weight, i) => weight + step * (fitted.weights[i] - weight)));
      const trial = await decode(
        next.map((weight) => Number(weight.toFixed(6))),
        round < options.rounds ? options.nBest : 1,
      );

      const gain = trial.bleu.score - best.bleu.score;
      if (gain > 0) best = trial;
      const isSetback = gain < -NOISE.below;
      base = isSetback ? best : trial;
      step = Math.max(STEP.shortest, Math.min(STEP.longest, step * (isSetback ? 0.5 : gain > 0 ? 1.2 : 0.7)));
      idle = isSetback || gain > NOISE.above ? 0 : idle + 1;
    }
    return outcome(false);
  } catch (error) {
    if (error instanceof Cancelled && trials.length > 0) return outcome(true);
    throw error;
  }
}

function roundNotice(trials: readonly Trial[]): Notice {
  const { score, hypothesisLength, referenceLength } = trials[trials.length - 1].bleu;
  const ratio = (hypothesisLength / (referenceLength || 1)).toFixed(3);
  const message = `Tuning round ${trials.length}: dev BLEU ${score.toFixed(2)}, length ratio ${ratio}.`;
  return { code: 'tune/round', severity: 'information', message };
}
