import { describeManifest } from '../translate/describeModel';
import { loadModel } from '../translate/loadModel';
import { Translator } from '../translate/translator';
import { bleuOfLines } from '../score/bleuOfLines';
import { scoringOf, type DevSet } from './devSet';
import type { Evaluation } from './request';
import type { BuiltFeatures, Training } from './stages';

export interface Weights {
  /** Those of each feature. */
  weights: number[][];
  evaluation?: Evaluation;
}

/** Settles the weights, and scores the model on the dev set. */
export async function weightStage(training: Training, built: BuiltFeatures, dev: DevSet | undefined): Promise<Weights> {
  const { staging, request, options, text, job } = training;
  const { features } = built;
  const weights = features.map((feature) => feature.weights);
  if (!dev) return { weights };

  const { result } = await staging.stage<Weights>('weights', [built.hash, text, dev, options.search], async () => {
    const locate = (name: string): string => staging.pathOf(name);
    const description = describeManifest({ features, search: options.search }, request.model, text, locate);
    const translator = new Translator(await loadModel(description, job, staging.written()));
    try {
      const tokenization = scoringOf(text.tokenized, dev);
      const lines = (await translator.translate(dev.sources, job)).map((translation) => translation.text);
      const bleu = bleuOfLines(lines, dev.references, tokenization);
      const set = request.dev ? 'dev' : 'held-out';
      return { weights, evaluation: { bleu, set, sentences: lines.length, tuned: false, tokenization } };
    } finally {
      translator.close();
    }
  });
  return result;
}
