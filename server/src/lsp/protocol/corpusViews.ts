import type { Side } from '../../engine/text/rawCorpus';
import type { FindRequest, FoundFiles } from '../../model/alignmentView/findFiles';
import type { AlignedPair, PairFiles, PairRequest } from '../../model/alignmentView/pairReader';
import type { LineInsertion, LinkEdit, WordLink } from '../../model/alignmentView/toggleLink';
import type { AlignerRequest } from '../../model/alignmentView/trainAligner';
import type { ConcordanceQuery, ConcordanceResult } from '../../model/concordance/concordance';
import type { CorpusFiles } from '../../model/concordance/corpusIndex';
import type { Call, WithModel } from '../protocol';

export interface CorpusViewsJobs {
  /** Null for a model that keeps no corpus. */
  'phrasebench/concordance': Call<{ corpus: WithModel | CorpusFiles; query: ConcordanceQuery }, ConcordancePage | null>;
  /** The phrases on a line of a table, whose first lines are `sample`. */
  'phrasebench/entryPhrases': Call<{ line: string; sample: string[] }, { source: string; target?: string } | null>;

  'phrasebench/findAlignmentFiles': Call<FindRequest, FoundFiles>;
  'phrasebench/alignedPair': Call<PairRequest, AlignedPair>;
  /** The edits that toggle a link. The client makes them, so that they can be undone. */
  'phrasebench/toggleLink': Call<PairFiles & { pair: number; link: WordLink }, (LinkEdit | LineInsertion)[]>;
  /** The path of an aligner for the two texts, which is kept among the caches. */
  'phrasebench/trainAligner': Call<AlignerRequest, string>;
}

export interface ConcordancePage extends ConcordanceResult {
  /** The files in which to show a sentence: those that the model was trained on, or else the ones searched. */
  texts: Record<Side, string>;
}
