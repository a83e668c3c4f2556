import type { Side } from '../../engine/text/rawCorpus';
import type { ConcordanceQuery, ConcordanceResult } from '../../model/concordance/concordance';
import type { CorpusFiles } from '../../model/concordance/corpusIndex';
import type { Call, WithModel } from '../protocol';

export interface CorpusViewsJobs {
  /** Null for a model that keeps no corpus. */
  'phrasebench/concordance': Call<{ corpus: WithModel | CorpusFiles; query: ConcordanceQuery }, ConcordancePage | null>;
  /** The phrases on a line of a table, whose first lines are `sample`. */
  'phrasebench/entryPhrases': Call<{ line: string; sample: string[] }, { source: string; target?: string } | null>;
}

export interface ConcordancePage extends ConcordanceResult {
  /** The files in which to show a sentence: those that the model was trained on, or else the ones searched. */
  texts: Record<Side, string>;
}
