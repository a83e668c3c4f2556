import { parseReorderingType, type FeatureConfig } from '../../formats/decoderConfig';
import type { ExplainedFeature } from './explanation';

const TITLES: Record<FeatureConfig['type'], string> = {
  phraseTable: 'Phrase table',
  lexicalReordering: 'Reordering',
  sampledPhrases: 'Phrases from the corpus',
  sampledReordering: 'Reordering',
  languageModel: 'Language model',
  classLanguageModel: 'Word classes',
  operationSequence: 'Operation sequence',
  pairShape: 'Shape of pairs',
  distortion: 'Distortion',
  wordPenalty: 'Word penalty',
  phrasePenalty: 'Phrase count',
  unknownWordPenalty: 'Unknown words',
};

const TABLE_SCORES = ['p(source | target)', 'lex(source | target)', 'p(target | source)', 'lex(target | source)'];
const ORIENTATIONS = {
  msd: ['monotone', 'swap', 'jump'],
  mslr: ['monotone', 'swap', 'jump left', 'jump right'],
  monotonicity: ['monotone', 'other'],
  leftright: ['rightwards', 'leftwards'],
};

function partsOf(feature: FeatureConfig): string[] {
  if (feature.type === 'phraseTable') return feature.weights.length >= TABLE_SCORES.length ? TABLE_SCORES : [];
  if (feature.type === 'sampledPhrases') return TABLE_SCORES;
  if (feature.type === 'classLanguageModel') return ['order of classes', 'word in its class'];
  if (feature.type === 'pairShape') {
    return ['seen once', 'seen twice', 'seen 3 or 4 times', 'unlinked source words', 'unlinked target words'];
  }
  const type = 'model' in feature ? parseReorderingType(feature.model) : undefined;
  if (!type) return [];
  const sides = [...(type.backward ? ['from previous'] : []), ...(type.forward ? ['to next'] : [])];
  return sides.flatMap((side) => ORIENTATIONS[type.orientations].map((orientation) => `${orientation} ${side}`));
}

/** A row for each of the decoder's `weights`. One beyond the model's own is that of the learned phrases. */
export function explainFeatures(features: readonly FeatureConfig[], weights: ArrayLike<number>): ExplainedFeature[] {
  const rows = features.flatMap((feature) => {
    const { name, type } = feature;
    const isOneOfSeveral = features.some((other) => other !== feature && other.type === type);
    const title = isOneOfSeveral ? `${TITLES[type]} (${name})` : TITLES[type];
    const parts = partsOf(feature);
    return feature.weights.map((savedWeight, i, all): Omit<ExplainedFeature, 'weight'> => {
      return { name, title, part: all.length > 1 ? (parts[i] ?? `score ${i + 1}`) : undefined, savedWeight };
    });
  });
  if (weights.length > rows.length) rows.push({ name: 'Corrections', title: 'Phrases from corrections' });
  return rows.map((row, i) => ({ ...row, weight: weights[i] }));
}
