import type { BleuResult } from '../../engine/metrics/bleu';
import type { Tokenization } from '../../engine/metrics/tokenizers';
import type { TextSource } from '../../formats/io/textSource';
import type { Bitext, ParallelText } from '../bitext/splitBitext';
import type { Cluster } from '../cluster/cluster';
import type { TrainSettings } from './options';

export type DevFiles = { source: TextSource; references: TextSource[] } | { bitext: Bitext };

export type TrainRequest = ParallelText & TrainPlan;

/** All of a request but its corpus. */
export interface TrainPlan {
  /** The model folder. It is made if need be. */
  model: string;
  /** Without it, some pairs are held out. */
  dev?: DevFiles;
  /** Word links made elsewhere, in place of aligning. They count the words of the tokenised text. */
  alignment?: { links: TextSource; swapLinks?: boolean; oneBased?: boolean };
  /** More text in the target language, for the language model. */
  monolingual?: TextSource[];
  options?: TrainSettings;
  /** Runs every stage, even those whose inputs have not changed. */
  force?: boolean;
  /** A budget in megabytes. The model does not depend on it. */
  memory?: number;
  /** Where tuning decodes. */
  cluster?: Cluster;
}

export interface Evaluation {
  bleu: BleuResult;
  /** Whether the sentences are the dev files' or were held out of the corpus. */
  set: 'dev' | 'held-out';
  sentences: number;
  /** Whether the weights were tuned on these same sentences, which flatters the score a little. */
  tuned: boolean;
  tokenization: Tokenization;
}

export interface TrainResult {
  model: string;
  sentencePairs: number;
  phrasePairs: number;
  /** Absent when the corpus is too small to hold any pairs out. */
  evaluation?: Evaluation;
  /** The stages that an earlier run had already done. */
  reusedStages: string[];
}
