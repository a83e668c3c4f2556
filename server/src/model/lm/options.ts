import { z } from 'zod';

export const MAX_ORDER = 6;

/** The settings of a language model, for the command line, the editor and model.json. */
export const lmOptions = z.object({
  order: z.number().int().min(1).max(MAX_ORDER).default(5).describe('The length of the longest n-grams.'),
  prune: z
    .array(z.number().int().min(0))
    .refine((counts) => counts.every((count, i) => i === 0 || count >= counts[i - 1]), {
      message: 'The counts must not fall from one order to the next.',
    })
    .default([])
    .describe(
      'Leave out n-grams seen this many times or fewer: a count for each order from unigrams up, the last also ' +
        'for higher orders. 0,0,1 drops those of 3 or more words that occur once.',
    ),
});

export type LmOptions = z.output<typeof lmOptions>;
/** Any of the options; the rest take their defaults. */
export type LmSettings = z.input<typeof lmOptions>;
