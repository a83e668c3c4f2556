import type { z } from 'zod';
import { scoreOptions } from '../model/score/options';

/** The schemas from which `npm run manifest` makes the settings `phrasebench.STAGE.OPTION`, and so the prompts. */
export const STAGE_SETTINGS: Record<string, { title: string; schema: z.ZodObject }> = {
  score: { title: 'Scoring', schema: scoreOptions.pick({ tokenize: true, lowercase: true }) },
};
