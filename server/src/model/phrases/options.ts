import { z } from 'zod';
import { phraseOptions } from '../../formats/phraseOptions';
import { TABLE_FORMATS } from '../../formats/phraseWriter';

export { phraseOptions, sampleSize, type PhraseOptions } from '../../formats/phraseOptions';

/** A table made on its own may have another format than a model's. */
export const extractOptions = phraseOptions.extend({
  format: z
    .enum(TABLE_FORMATS)
    .default('moses')
    .describe('What each line holds: the four scores of Moses, one cost, or the joint probability.'),
});
export type ExtractOptions = z.infer<typeof extractOptions>;
