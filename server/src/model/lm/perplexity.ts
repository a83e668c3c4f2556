import type { NgramModelData } from '../../engine/lm/ngramModel';
import type { TextScores } from '../../engine/lm/perplexity';
import type { TextSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';
import type { Job } from '../job';
import { readSentences } from './readSentences';
import { perplexityTask } from './tasks';

/** Scores tokenised text, one sentence to a line, with a model from `loadLanguageModel`. */
export async function perplexityOfFile(source: TextSource, model: NgramModelData, job: Job): Promise<TextScores> {
  const corpus = await readSentences(source, job);
  if (corpus.starts.length === 1) {
    const remedy = 'Give text with one sentence on each line.';
    throw new InputError({ code: 'lm/no-text', file: source.name, message: 'There is no text to score.', remedy });
  }
  return job.run(perplexityTask, { model, corpus }, 'Scoring text');
}
