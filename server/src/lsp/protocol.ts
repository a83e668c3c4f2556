/**
 * Everything that the extension and the server say to each other beyond the Language Server Protocol.
 * Types only, and all of them plain JSON. A large result never crosses: a job writes it to the file named `output`.
 */
import type { Perplexity } from '../engine/lm/perplexity';
import type { TextSource } from '../formats/io/textSource';
import type { Notice } from '../formats/problem';
import type { AlignRequest, AlignSummary } from '../model/align/alignFiles';
import type { LinkOrder } from '../model/align/readAlignments';
import type { Progress } from '../model/job';
import type { EstimateSummary } from '../model/lm/estimate';
import type { TableSummary } from '../model/phrases/buildTables';
import type { ExtractRequest } from '../model/phrases/extractFiles';
import type { ScoreRequest, ScoreResult } from '../model/score/scoreFiles';
import type { TrainRequest, TrainResult } from '../model/train/trainModel';
import type { TranslateFileSummary } from '../model/translate/translateFile';
import type { TableBrowserJobs } from './protocol/tableBrowser';
import type { FstJobs } from './protocol/fst';
import type { InspectorJobs } from './protocol/inspector';
import type { CorpusViewsJobs } from './protocol/corpusViews';
import type { ReportsJobs } from './protocol/reports';
import type { LocalizationJobs } from './protocol/localization';

export interface Call<Params, Result> {
  params: Params;
  result: Result;
}

/** Requests that the server answers itself, at once. */
export interface Requests {
  'phrasebench/findModels': Call<{ folders: string[] }, FoundModel[]>;
}

/** Requests that run in the engine host. Each also takes `JobParams`, and stops on `$/cancelRequest`. */
export interface Jobs extends TableBrowserJobs, FstJobs, InspectorJobs, CorpusViewsJobs, ReportsJobs, LocalizationJobs {
  'phrasebench/train': Call<TrainRequest, TrainResult>;
  'phrasebench/describeModel': Call<WithModel, ModelText>;
  'phrasebench/translate': Call<{ lines: string[] } & WithModel & WithOptions, LineTranslation[]>;
  'phrasebench/translateFile': Call<{ source: TextSource } & WithModel & WithOptions & ToFile, TranslateFileSummary>;
  'phrasebench/score': Call<ScoreRequest, ScoreResult>;

  'phrasebench/looksRaw': Call<{ source: TextSource }, boolean>;
  'phrasebench/tokenize': Call<{ source: TextSource } & WithOptions & ToFile, { lines: number }>;
  'phrasebench/align': Call<AlignRequest & ToFile, AlignSummary>;
  'phrasebench/symmetrize': Call<{ forward: TextSource; reverse: TextSource } & LinkOrder & WithOptions & ToFile, void>;
  'phrasebench/extract': Call<ExtractRequest & ToFile, TableSummary>;
  'phrasebench/buildLanguageModel': Call<{ sources: TextSource[] } & WithOptions & ToFile, EstimateSummary>;
  'phrasebench/perplexity': Call<{ source: TextSource; languageModel: TextSource }, Perplexity>;
}

/** From the server to the client. */
export interface Notifications {
  'phrasebench/progress': Pick<JobParams, 'jobId'> & Progress;
  'phrasebench/notice': Pick<JobParams, 'jobId'> & { notice: Notice };
  /** A plain-text document holds one of our formats. */
  'phrasebench/languageDetected': { uri: string; languageId: string };
}

export interface JobParams {
  /** Chosen by the client, and repeated in the job's notifications. */
  jobId?: number;
  /** Defaults to all cores. */
  threads?: number;
}

export interface ToFile {
  /** The path to write. A file that is there is replaced, so the client asks first. */
  output: string;
}

export interface WithOptions {
  /** Any of the stage's settings, by their last names. The job checks them against the schema in stageSettings.ts. */
  options?: Record<string, unknown>;
}

export interface WithModel {
  /** The path of a model folder, a moses.ini or a phrase table. */
  model: string;
}

/** The `data` of a failed request: a notice for bad input, a stack for a bug. */
export interface FailureData {
  notice?: Notice;
  stack?: string;
}

export interface FoundModel {
  /** A model folder, another toolkit's moses.ini, or a phrase table on its own. */
  kind: 'folder' | 'moses' | 'table';
  path: string;
}

/** The kind of text that a model takes and gives. */
export interface ModelText {
  tokenized: boolean;
  sourceLanguage?: string;
  targetLanguage?: string;
}

export interface LineTranslation {
  text: string;
  /** The source words that no table has. */
  unknown: string[];
}
