import type { FeatureConfig } from '../../formats/decoderConfig';
import type { PhraseTableDialect } from '../../formats/phraseTable';

export interface StandardParts {
  table: { path: string } & Pick<PhraseTableDialect, 'scoreCount' | 'hasConstant'>;
  reordering?: { path: string; model: string; scoreCount: number };
  languageModel?: string;
}

/**
 * The standard features with untuned weights. A table of four scores gets Moses's. One of a single score is taken for
 * the noisy channel, in which table and language model count alike and length is not rewarded.
 */
export function standardFeatures({ table, reordering, languageModel }: StandardParts): FeatureConfig[] {
  const scores = table.scoreCount - Number(table.hasConstant);
  const isNoisyChannel = scores === 1;
  const tableWeights = [
    ...new Array<number>(scores).fill(isNoisyChannel ? 1 : 0.8 / scores),
    ...(table.hasConstant ? [0] : []),
  ];
  // With no language model to favour short output and good order, nothing needs balancing.
  const balanced = languageModel !== undefined && !isNoisyChannel;
  const features: FeatureConfig[] = [];
  if (reordering) {
    const { path, model, scoreCount } = reordering;
    const weights = new Array<number>(scoreCount).fill(0.3);
    features.push({ type: 'lexicalReordering', name: 'LexicalReordering0', weights, path, model });
  }
  features.push({ type: 'distortion', name: 'Distortion0', weights: [isNoisyChannel ? 1 : 0.3] });
  if (languageModel !== undefined) {
    features.push({ type: 'languageModel', name: 'LM0', weights: [isNoisyChannel ? 1 : 0.5], path: languageModel });
  }
  features.push(
    { type: 'wordPenalty', name: 'WordPenalty0', weights: [balanced ? -1 : 0] },
    { type: 'phrasePenalty', name: 'PhrasePenalty0', weights: [balanced ? 0.2 : 0] },
    { type: 'phraseTable', name: 'TranslationModel0', weights: tableWeights, path: table.path },
    { type: 'unknownWordPenalty', name: 'UnknownWordPenalty0', weights: [1], fixed: true },
  );
  return features;
}
