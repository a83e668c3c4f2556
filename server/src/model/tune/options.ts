import { z } from 'zod';
import { TUNING_METHODS } from '../../engine/tune/optimize';

/** The settings of tuning, for the command line, the editor and model.json. */
export const tuneOptions = z.object({
  method: z.enum(TUNING_METHODS).default('expected-bleu').describe('How the weights are fitted to the n-best lists.'),
  rounds: z
    .number()
    .int()
    .min(1)
    .default(10)
    .describe('The most rounds of decoding and fitting; fewer if BLEU settles.'),
  nBest: z.number().int().min(2).default(100).describe('How many translations of each sentence a round adds.'),
  seed: z.number().int().min(0).default(1).describe('The seed of the random choices that some methods make.'),
});

export type TuneOptions = z.output<typeof tuneOptions>;
