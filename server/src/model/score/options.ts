import { z } from 'zod';
import { METRIC_TOKENIZERS } from '../../engine/metrics/tokenizers';

export const MAX_RESAMPLES = 1_000_000;
export const MAX_SEED = 2 ** 31 - 1;

export const scoreOptions = z.object({
  tokenize: z
    .enum(METRIC_TOKENIZERS)
    .default('13a')
    .describe('How BLEU splits text: 13a or intl for raw text, zh for Chinese, char, or none for tokenised text.'),
  lowercase: z.boolean().default(false).describe('Ignore case in BLEU.'),
  chrfLowercase: z.boolean().default(false).describe('Ignore case in chrF.'),
  resamples: z
    .int()
    .min(0)
    .max(MAX_RESAMPLES)
    .default(1000)
    .describe('Bootstrap resamples for confidence intervals and significance; 0 turns both off.'),
  seed: z.int().min(0).max(MAX_SEED).default(12345).describe('The seed of the bootstrap.'),
  sentences: z.boolean().default(false).describe('Score each sentence as well.'),
});

export type ScoreOptions = z.output<typeof scoreOptions>;
export type ScoreOptionsInput = z.input<typeof scoreOptions>;
