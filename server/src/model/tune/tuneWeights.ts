import { addBleuStatistics, BLEU_STATISTICS, corpusBleu, type BleuResult } from '../../engine/metrics/bleu';
import type { Tokenization } from '../../engine/metrics/tokenizers';
import { CandidatePoolBuilder } from '../../engine/tune/candidatePool';
import type { FeatureConfig } from '../../formats/decoderConfig';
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

const SENTENCES_PER_TASK = 20;
/** Tuning ends after this many rounds in a row that gain less than `LEAST_GAIN` BLEU points. */
const PATIENCE = 3;
const LEAST_GAIN = 0.05;

/**
 * Decodes the dev set, merges its n-best lists with the earlier ones, fits the weights to them, and repeats.
 * A cancel after the first round is no failure: it returns the best weights so far.
 */
export async function tuneWeights(
  model: LoadedModel,
  dev: DevSet,
  tokenization: Tokenization,
  options: TuneOptions,
  job: Job,
  fromUniform = false,
): Promise<Tuning> {
  const kinds = model.features.flatMap((feature) => feature.weights.map(() => feature));
  const tunable = [...kinds.keys()].filter((position) => !kinds[position].fixed);
  const lengthFeature = tunable.findIndex((position) => kinds[position].type === 'wordPenalty');
  const sentences = dev.sources.map((source, i) => ({ source, references: dev.references.map((lines) => lines[i]) }));
  let pool = new CandidatePoolBuilder(sentences.length, tunable.length);
  const weights = weightsOf(model);
  const rounds: number[] = [];
  let best: Pick<Tuning, 'weights' | 'bleu'> | undefined;
  const report = (fraction: number): void => {
    const scores = rounds.map((bleu) => bleu.toFixed(2)).slice(-4);
    const detail = `round ${rounds.length + 1}${best ? `, dev BLEU ${scores.join(' → ')}` : ''}`;
    job.progress('Tuning', (rounds.length + fraction) / (options.rounds + 1), detail);
  };

  /** Adds a round's lists to the pool, and returns the BLEU of their first entries. */
  const decode = async (nBest: number): Promise<BleuResult> => {
    const common = { model, settings: { weights }, tunable, nBest, tokenization };
    const batches = ranges(sentences.length, SENTENCES_PER_TASK).map(({ from, to }) => sentences.slice(from, to));
    const sum = new Float64Array(BLEU_STATISTICS);
    let sentence = 0;
    for await (const lists of job.stream(
      decodeListsTask,
      batches.map((batch) => ({ ...common, sentences: batch })),
    )) {
      for (const list of lists) {
        addBleuStatistics(sum, list.statistics);
        pool.add(sentence++, list);
      }
      report((0.9 * sentence) / sentences.length);
    }
    return corpusBleu(sum);
  };

  const outcome = (found: NonNullable<typeof best>, stopped: boolean): Tuning => ({
    ...found,
    rounds,
    improved: found.bleu.score > rounds[0],
    stopped,
  });

  try {
    for (let round = 0, idle = 0; ; round++) {
      const poolSize = pool.size;
      const bleu = await decode(round < options.rounds ? options.nBest : 1);
      idle = best && bleu.score < best.bleu.score + LEAST_GAIN && bleu.score > best.bleu.score - 1 ? idle + 1 : 0;
      if (!best || bleu.score > best.bleu.score) best = { weights: byFeature(weights, model.features), bleu };
      rounds.push(bleu.score);
      job.notify({
        code: 'tune/round',
        severity: 'information',
        message: `Tuning round ${rounds.length}: dev BLEU ${bleu.score.toFixed(2)}, length ratio ${(bleu.hypothesisLength / (bleu.referenceLength || 1)).toFixed(3)}.`,
      });
      if (round === options.rounds || idle === PATIENCE || pool.size === poolSize || tunable.length === 0) {
        return outcome(best, false);
      }
      report(0);
      if (fromUniform && round === 0) {
        for (const position of tunable) weights[position] = 1 / tunable.length;
        pool = new CandidatePoolBuilder(sentences.length, tunable.length);
        continue;
      }
      const start = Float64Array.from(tunable, (position) => weights[position]);
      const seed = options.seed * 1024 + round;
      const fitted = await fitWeights({ pool: pool.finish(), method: options.method, start, seed, lengthFeature }, job);
      tunable.forEach((position, i) => (weights[position] = fitted.weights[i]));
    }
  } catch (error) {
    if (error instanceof Cancelled && best) return outcome(best, true);
    throw error;
  }
}

function byFeature(weights: readonly number[], features: readonly FeatureConfig[]): number[][] {
  const rest = [...weights];
  return features.map((feature) => rest.splice(0, feature.weights.length));
}
