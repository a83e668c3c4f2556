import { z } from 'zod';
import { HEURISTICS } from '../engine/align/symmetrize';
import { alignOptions } from '../model/align/options';
import { lmOptions } from '../model/lm/options';
import { extractOptions } from '../model/phrases/options';
import { scoreOptions } from '../model/score/options';

export const tokenizeOptions = z.object({
  language: z.string().optional().describe("The text's language, such as de or zh. Unset, it is the file's ending."),
  lowercase: z.boolean().default(false).describe('Write the tokens in lower case.'),
});

export const symmetrizeOptions = z.object({
  heuristic: z.enum(HEURISTICS).default('grow-diag-final-and').describe('How the two directions are joined.'),
  swapReverse: z
    .boolean()
    .default(false)
    .describe('The reverse file has its indices the other way round, as GIZA++ writes it.'),
});

/** The schemas from which `npm run manifest` makes the settings `phrasebench.STAGE.OPTION`, and so the prompts. */
export const STAGE_SETTINGS: Record<string, { title: string; schema: z.ZodObject }> = {
  score: {
    title: 'Score Translation',
    schema: scoreOptions.pick({ tokenize: true, lowercase: true, chrfLowercase: true }),
  },
  tokenize: { title: 'Tokenize', schema: tokenizeOptions },
  align: { title: 'Align', schema: alignOptions },
  symmetrize: { title: 'Symmetrize Alignments', schema: symmetrizeOptions },
  extract: { title: 'Extract Phrases', schema: extractOptions },
  lm: { title: 'Build Language Model', schema: lmOptions },
};
