import { counted } from '../../formats/problem';
import { Cancelled, type Job } from '../job';
import { bleuOfLines } from '../score/bleuOfLines';
import { describeManifest } from '../translate/describeModel';
import { loadModel } from '../translate/loadModel';
import { Translator } from '../translate/translator';
import { tuneWeights } from '../tune/tuneWeights';
import { scoringOf, type DevSet } from './devSet';
import type { Evaluation } from './request';
import type { BuiltFeatures, Training } from './stages';

export interface Weights {
  /** Those of each feature. */
  weights: number[][];
  evaluation?: Evaluation;
  /** Dev BLEU in each round of tuning. */
  rounds?: number[];
}

/** On fewer sentences than this, tuned weights fit their accidents and translate other text worse. */
const FEWEST_TO_TUNE = 50;

export function canTune(dev: DevSet | undefined, job: Job): boolean {
  const sentences = dev?.sources.length ?? 0;
  if (sentences >= FEWEST_TO_TUNE) return true;
  job.notify({
    code: 'train/too-small-to-tune',
    severity: 'information',
    message: `The model keeps its default weights: tuning needs ${FEWEST_TO_TUNE} dev sentences, and has ${counted(sentences, 'sentence')}.`,
    remedy: `Give a larger dev set, or a corpus of ${10 * FEWEST_TO_TUNE} pairs or more.`,
  });
  return false;
}

/** Settles the weights, and scores the model on the dev set. */
export async function weightStage(
  training: Training,
  built: BuiltFeatures,
  dev: DevSet | undefined,
  tunes: boolean,
): Promise<Weights> {
  const { staging, request, options, text, morphology, job } = training;
  const { features } = built;
  const { search } = options;
  const untuned = features.map((feature) => feature.weights);
  if (!dev) return { weights: untuned };

  const inputs = [built.hash, text, morphology, dev, search, tunes && options.tuning];
  const { result } = await staging.stage<Weights>('weights', inputs, async () => {
    const description = describeManifest({ features, search, morphology }, request.model, text, (name) =>
      staging.pathOf(name),
    );
    const translator = new Translator(await loadModel(description, job, staging.written()));
    const tokenization = scoringOf(text.tokenized, dev);
    const about = {
      set: request.dev ? 'dev' : 'held-out',
      sentences: dev.sources.length,
      tuned: tunes,
      tokenization,
    } as const;
    try {
      if (!tunes) {
        const lines = (await translator.translate(dev.sources, job)).map((translation) => translation.text);
        return { weights: untuned, evaluation: { bleu: bleuOfLines(lines, dev.references, tokenization), ...about } };
      }
      const tuning = { dev, tokenization, options: options.tuning, cluster: request.cluster };
      const { weights, bleu, rounds, stopped } = await tuneWeights(translator.model, tuning, job);
      // A cancelled training leaves the earlier model as it was, whatever stage it was in.
      if (stopped) throw new Cancelled();
      return { weights, rounds, evaluation: { bleu, ...about } };
    } finally {
      translator.close();
    }
  });
  return result;
}
