import { z } from 'zod';
import { REORDERING_MODELS } from '../engine/phrases/orientation';
import { NAMED_THRESHOLDS } from '../engine/phrases/significance';
import { SMOOTHING_METHODS } from '../engine/phrases/smoothing';

/** How phrase pairs are extracted, scored and pruned, for the command line, the editor and model.json. */
export const phraseOptions = z.object({
  maxLength: z.int().min(1).default(7).describe('The most words in a phrase, on either side.'),
  smoothing: z
    .enum(SMOOTHING_METHODS)
    .default('none')
    .describe('How the probabilities of rare phrase pairs are discounted.'),
  phraseEm: z
    .int()
    .min(0)
    .default(0)
    .describe('Iterations of phrase EM, whose expected counts replace plain counts and smoothing; 0 turns it off.'),
  reordering: z
    .enum(REORDERING_MODELS)
    .default('wbe-msd-bidirectional-fe')
    .describe('The kind of reordering table: word-based (wbe) or hierarchical (hier).'),
  minCount: z.int().min(1).default(1).describe('Drop phrase pairs that were extracted fewer times than this.'),
  significance: z
    .union([z.enum(NAMED_THRESHOLDS), z.number().positive()])
    .default('none')
    .describe(
      "Drop phrase pairs whose -ln p in Fisher's exact test is below this number; a+e just drops pairs of two phrases seen once, and a-e just keeps them.",
    ),
  topK: z.int().min(0).default(0).describe('Keep this many translations of each source phrase; 0 keeps all.'),
});
export type PhraseOptions = z.infer<typeof phraseOptions>;

export const sampleSize = z
  .int()
  .min(1)
  .default(1000)
  .describe('In a model with no table, the most occurrences of a source phrase that its pairs are drawn from.');
