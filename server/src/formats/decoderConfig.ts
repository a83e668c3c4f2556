/** What a decoder is made of, whether that is written in `model.json`, in a `moses.ini`, or implied by a lone table. */
import { z } from 'zod';
import type { ReorderingType } from '../engine/decode/features/lexicalReordering';
import { REORDERING_MODELS } from '../engine/phrases/orientation';
import { phraseOptions, sampleSize } from './phraseOptions';
import { SCALES } from './phraseTable';

const common = {
  name: z.string().regex(/^\S+$/).describe('The label of the feature in n-best lists.'),
  weights: z.array(z.number()).min(1).describe('One weight for each of its values.'),
  fixed: z.boolean().optional().describe('Tuning leaves its weights alone, and n-best lists leave it out.'),
};
const path = z.string().min(1).describe('Its file, relative to this one.');
const oneWeight = { ...common, weights: common.weights.length(1) };

export const featureConfig = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('phraseTable'),
    ...common,
    path,
    scale: z.enum(SCALES).optional().describe('How the table writes its scores. Inferred when left out.'),
  }),
  z.object({
    type: z.literal('lexicalReordering'),
    ...common,
    path,
    model: z
      .string()
      .refine((name) => parseReorderingType(name) !== undefined, 'Not a known type of reordering model.')
      .describe('Its type as Moses names it, such as wbe-msd-bidirectional-fe.'),
  }),
  z.object({
    type: z.literal('sampledPhrases'),
    ...common,
    weights: common.weights.length(4),
    source: path.describe('The tokenised source text, relative to this file.'),
    target: path.describe('The tokenised target text, relative to this file.'),
    alignment: path.describe('The word links of the two texts, relative to this file.'),
    skip: path.optional().describe('A file of the line numbers of sentence pairs that are not to be drawn from.'),
    sampleSize,
    phrases: phraseOptions.prefault({}).describe('How the pairs are extracted, scored and pruned.'),
  }),
  z.object({
    type: z.literal('sampledReordering'),
    ...common,
    model: z.enum(REORDERING_MODELS).describe('Its type, which is also the reordering of the sampled phrases.'),
  }),
  z.object({ type: z.literal('languageModel'), ...oneWeight, path }),
  z.object({
    type: z.literal('classLanguageModel'),
    ...common,
    weights: common.weights.length(2),
    path,
    classes: z.string().min(1).describe('The list of words with their counts and classes, relative to this file.'),
  }),
  z.object({ type: z.literal('operationSequence'), ...oneWeight, path }),
  z.object({ type: z.literal('pairShape'), ...common, weights: common.weights.length(5) }),
  z.object({ type: z.literal('distortion'), ...oneWeight }),
  z.object({ type: z.literal('wordPenalty'), ...oneWeight }),
  z.object({ type: z.literal('phrasePenalty'), ...oneWeight }),
  z.object({ type: z.literal('unknownWordPenalty'), ...oneWeight }),
]);

export type FeatureConfig = z.output<typeof featureConfig>;
export type FeatureOfType<Type extends FeatureConfig['type']> = Extract<FeatureConfig, { type: Type }>;

/** The feature with each of its files passed through `locate`. */
export function withFiles(feature: FeatureConfig, locate: (written: string) => string): FeatureConfig {
  if (feature.type === 'sampledPhrases') {
    const [source, target, alignment] = [feature.source, feature.target, feature.alignment].map((file) => locate(file));
    return { ...feature, source, target, alignment, skip: feature.skip && locate(feature.skip) };
  }
  if ('classes' in feature) return { ...feature, path: locate(feature.path), classes: locate(feature.classes) };
  return 'path' in feature ? { ...feature, path: locate(feature.path) } : feature;
}

/** Whether the feature is one of the decoder's tables, which `PhrasePair.table` counts. */
export function offersPairs(feature: FeatureConfig): feature is FeatureOfType<'phraseTable' | 'sampledPhrases'> {
  return feature.type === 'phraseTable' || feature.type === 'sampledPhrases';
}

/** Cuts a vector of all weights or values, end to end, into the part of each feature. */
export function byFeature(vector: readonly number[], features: readonly FeatureConfig[]): number[][] {
  const rest = [...vector];
  return features.map((feature) => rest.splice(0, feature.weights.length));
}

export function filesOf(feature: FeatureConfig): string[] {
  const files: string[] = [];
  withFiles(feature, (file) => (files.push(file), file));
  return files;
}

export const morphologyConfig = z.object({
  words: z.string().min(1).describe('The list of source words with their counts, relative to this file.'),
  endings: z.array(z.string()).describe('Endings that are tried on the stem of an unknown word.'),
  splitCompounds: z.boolean().describe('Whether rare words are split into frequent ones, as they were in training.'),
});
export type MorphologyConfig = z.output<typeof morphologyConfig>;

/** The settings of the search, for the command line, the editor and model.json. */
export const searchOptions = z.object({
  stackSize: z.number().int().min(1).default(100).describe('The most hypotheses that each stack keeps.'),
  popLimit: z
    .number()
    .int()
    .min(1)
    .optional()
    .describe('The most extensions that are scored to fill a stack. Unset, it is 4 times the stack size.'),
  beam: z
    .number()
    .min(0)
    .optional()
    .describe('Drops hypotheses whose score is this far below the best in their stack. Unset, none are dropped so.'),
  optionsPerSpan: z
    .number()
    .int()
    .min(0)
    .default(20)
    .describe('The most translations that are tried for each source phrase; 0 is no limit.'),
  distortionLimit: z
    .number()
    .int()
    .min(-1)
    .default(6)
    .describe('The longest jump between source phrases, in words; 0 is monotone and -1 is no limit.'),
  unknownWords: z
    .enum(['copy', 'drop', 'segment'])
    .default('copy')
    .describe('What becomes of words that no table has. Names and numbers are always copied whole.'),
  mbr: z
    .number()
    .int()
    .min(0)
    .default(0)
    .describe('Chooses by minimum Bayes risk among this many best translations; 0 takes the highest score.'),
});

export type SearchOptions = z.output<typeof searchOptions>;

export interface DecoderConfig {
  features: FeatureConfig[];
  search: SearchOptions;
}

/** The parts of a name such as `wbe-msd-bidirectional-fe-allff`, which may come in any order. */
export function parseReorderingType(name: string): (ReorderingType & { sourceOnly: boolean }) | undefined {
  const parts = name.split('-').map((part) => (part === 'orientation' ? 'msd' : part));
  const orientations = (['msd', 'mslr', 'monotonicity', 'leftright'] as const).find((set) => parts.includes(set));
  const known = /^(wbe|phrase|hier|bidirectional|unidirectional|backward|forward|fe|f|allff)$/;
  if (!orientations || !parts.every((part) => part === orientations || known.test(part))) return undefined;
  return {
    hierarchical: parts.includes('hier'),
    orientations,
    backward: !parts.includes('forward'),
    forward: parts.includes('forward') || parts.includes('bidirectional'),
    sourceOnly: parts.includes('f'),
  };
}
