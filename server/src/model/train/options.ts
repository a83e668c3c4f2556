import { z } from 'zod';
import { searchOptions, type SearchOptions } from '../../formats/decoderConfig';
import { alignOptions } from '../align/options';
import { lmOptions } from '../lm/options';
import { phraseOptions, sampleSize, type PhraseOptions } from '../phrases/options';
import { tuneOptions } from '../tune/options';

/** Where a model's phrases differ from those of `extract`, which keeps to Moses's defaults. */
export const TRAIN_PHRASE_DEFAULTS = { smoothing: 'good-turing', topK: 100 } satisfies Partial<PhraseOptions>;

const TRAIN_SEARCH_DEFAULTS = { stackSize: 50, unknownWords: 'segment' } satisfies Partial<SearchOptions>;

export const EXTRA_FEATURES = ['hierarchical-reordering', 'pair-shape', 'word-classes', 'operations'] as const;
export type ExtraFeature = (typeof EXTRA_FEATURES)[number];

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
  extraFeatures: z
    .array(z.enum(EXTRA_FEATURES))
    .optional()
    .describe('Features beyond the standard ones of Moses. Unset, a tuned model has them all and an untuned one none.'),
  splitCompounds: z
    .boolean()
    .default(true)
    .describe('Split rare source words into frequent ones, in training and after.'),
  table: z
    .boolean()
    .default(true)
    .describe(
      'Write the phrase and reordering tables. Without them, pairs are drawn from the corpus while translating.',
    ),
  sampleSize,
  align: alignOptions.prefault({}),
  phrases: z.preprocess((given) => ({ ...TRAIN_PHRASE_DEFAULTS, ...(given as object) }), phraseOptions).prefault({}),
  lm: lmOptions.prefault({}),
  search: z.preprocess((given) => ({ ...TRAIN_SEARCH_DEFAULTS, ...(given as object) }), searchOptions).prefault({}),
  tuning: tuneOptions.prefault({}),
});

export type TrainOptions = z.output<typeof trainOptions>;
/** Any of the options; the rest take their defaults. */
export type TrainSettings = { [Name in keyof TrainOptions]?: Some<TrainOptions[Name]> };
type Some<Value> = Value extends unknown[] ? Value : Partial<Value>;
