import { z } from 'zod';
import { searchOptions } from '../../formats/decoderConfig';
import { alignOptions } from '../align/options';
import { lmOptions } from '../lm/options';
import { phraseOptions, type PhraseOptions } from '../phrases/options';

/** Where a model's phrases differ from those of `extract`, which keeps to Moses's defaults. */
export const TRAIN_PHRASE_DEFAULTS = { smoothing: 'good-turing', topK: 100 } satisfies Partial<PhraseOptions>;

/** The settings of training, for the command line, the editor and model.json. */
export const trainOptions = z.object({
  tokenized: z
    .boolean()
    .default(false)
    .describe('The text is already tokenised: split it at spaces and change nothing.'),
  sourceLanguage: z
    .string()
    .optional()
    .describe('The language code of the source. Unset, it is taken from the file name.'),
  targetLanguage: z
    .string()
    .optional()
    .describe('The language code of the target. Unset, it is taken from the file name.'),
  tune: z.boolean().default(true).describe('Tune the weights on the dev set, or on pairs that are held out.'),
  align: alignOptions.prefault({}),
  phrases: z.preprocess((given) => ({ ...TRAIN_PHRASE_DEFAULTS, ...(given as object) }), phraseOptions).prefault({}),
  lm: lmOptions.prefault({}),
  search: searchOptions.prefault({}),
});

export type TrainOptions = z.output<typeof trainOptions>;
/** Any of the options; the rest take their defaults. */
export type TrainSettings = { [Name in keyof TrainOptions]?: Partial<TrainOptions[Name]> };
