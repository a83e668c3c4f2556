import { z } from 'zod';
import { HEURISTICS } from '../engine/align/symmetrize';
import { searchOptions } from '../formats/decoderConfig';
import { alignOptions } from '../model/align/options';
import { lmOptions } from '../model/lm/options';
import { extractOptions } from '../model/phrases/options';
import { scoreOptions } from '../model/score/options';
import { EXTRA_FEATURES, trainOptions } from '../model/train/options';
import { tuneOptions } from '../model/tune/options';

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

const { tokenized, sourceLanguage, targetLanguage, tune, tuning, extraFeatures, ...otherTrainOptions } =
  trainOptions.shape;

/** In the order of the prompt, which shows only its first few rows: what most users change comes first. */
const trainSettings = z.object({
  tokenized,
  tune,
  sourceLanguage,
  targetLanguage,
  extraFeatures: extraFeatures.describe(
    `Any of ${EXTRA_FEATURES.join(', ')}; or none, the empty list. Unset, a tuned model has them all and an untuned one none.`,
  ),
  ...otherTrainOptions,
  tuning,
});

export const rerankOptions = tuneOptions.pick({ method: true, seed: true }).extend({
  tokenize: scoreOptions.shape.tokenize
    .unwrap()
    .default('none')
    .describe(scoreOptions.shape.tokenize.description ?? ''),
  lowercase: scoreOptions.shape.lowercase,
});

interface Stage {
  title: string;
  schema: z.ZodObject;
  /** The schema's defaults do not apply: an option that is not set takes the value in the model. */
  defaultsInModel?: boolean;
}

/** The schemas from which `npm run manifest` makes the settings `phrasebench.STAGE.OPTION`, and so the prompts. */
export const STAGE_SETTINGS: Record<string, Stage> = {
  train: { title: 'Train Model', schema: trainSettings },
  tune: { title: 'Tune Model', schema: tuneOptions },
  translate: { title: 'Translate', schema: searchOptions, defaultsInModel: true },
  score: {
    title: 'Score Translation',
    schema: scoreOptions.pick({ tokenize: true, lowercase: true, chrfLowercase: true, resamples: true, seed: true }),
  },
  rerank: { title: 'Rerank N-best List', schema: rerankOptions },
  tokenize: { title: 'Tokenize', schema: tokenizeOptions },
  align: { title: 'Align', schema: alignOptions },
  symmetrize: { title: 'Symmetrize Alignments', schema: symmetrizeOptions },
  extract: { title: 'Extract Phrases', schema: extractOptions },
  lm: { title: 'Build Language Model', schema: lmOptions },
};
