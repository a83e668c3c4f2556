import type { FeatureConfig } from '../../formats/decoderConfig';
import { hashValue } from '../folder/contentHash';
import { MODEL_FILES } from '../folder/layout';
import type { AlignedTraining } from './stages';

/** The corpus files keep the held-out pairs, so this lists their lines. */
const HELD_OUT_LINES = 'held-out.lines';

/** Replaces the two tables among `features` with features that draw on the corpus files. */
export async function sampledFeatures(
  { staging, options, corpus, alignments, heldOut = [] }: AlignedTraining,
  features: readonly FeatureConfig[],
  prefix: string,
): Promise<{ features: FeatureConfig[]; hash: string }> {
  const { phrases, sampleSize } = options;
  const skip = heldOut.length > 0 ? prefix + HELD_OUT_LINES : undefined;
  if (skip !== undefined) {
    await staging.stage(`${prefix}held-out-lines`, heldOut, (output) =>
      output.write(skip, (sink) => sink.write(heldOut.map((pair) => `${pair + 1}\n`).join(''))),
    );
  }
  const { corpusSource: source, corpusTarget: target, alignment } = MODEL_FILES;
  return {
    features: features.map((feature): FeatureConfig => {
      const { type, name, weights } = feature;
      if (type === 'lexicalReordering') return { type: 'sampledReordering', name, weights, model: phrases.reordering };
      if (type !== 'phraseTable') return feature;
      return { type: 'sampledPhrases', name, weights, source, target, alignment, skip, sampleSize, phrases };
    }),
    hash: hashValue([corpus, alignments]),
  };
}
