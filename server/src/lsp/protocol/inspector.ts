import type { Explanation } from '../../model/explain/explanation';
import type { TableEdits } from '../../model/live/liveState';
import type { MemoryKind } from '../../model/live/memoryFiles';
import type { Call, WithModel, WithOptions } from '../protocol';

export interface ExplainParams extends WithModel, WithOptions {
  /** Any number of lines and sentences. */
  text: string;
  /** Which of its sentences to explain, from 0. */
  sentence?: number;
  /** In place of the model's own, end to end. */
  weights?: number[];
  whyNot?: string;
}

export interface ExplainResult {
  sentences: string[];
  explanation: Explanation;
  canSaveWeights: boolean;
}

export interface InspectorJobs {
  'phrasebench/explain': Call<ExplainParams, ExplainResult>;
  'phrasebench/saveWeights': Call<{ weights: number[] } & WithModel, { path: string }>;
  /** Sets all the unsaved edits of a phrase table. With none, it also indexes the table afresh if it has been saved. */
  'phrasebench/editTable': Call<{ path: string } & TableEdits, void>;
  /** Writes a correction or a term, and gives its place. */
  'phrasebench/remember': Call<
    { kind: MemoryKind; source: string; target: string } & WithModel,
    { path: string; line: number }
  >;
  /** The paths of a model's corrections and glossary, which need not exist yet. */
  'phrasebench/memoryFiles': Call<WithModel, Record<MemoryKind, string>>;
  /** The text that continues `typed`, the beginning of a translation of `source`. */
  'phrasebench/suggest': Call<{ source: string; typed: string } & WithModel & WithOptions, string>;
}
