/**
 * Everything that the extension and the server say to each other beyond the Language Server Protocol.
 * Types only, and all of them plain JSON. A large result never crosses: a job writes it to the file named `output`.
 */
import type { Perplexity } from '../engine/lm/perplexity';
import type { Side } from '../engine/text/rawCorpus';
import type { FstKind } from '../formats/fst';
import type { TextSource } from '../formats/io/textSource';
import type { Scale } from '../formats/phraseTable';
import type { Notice } from '../formats/problem';
import type { EntryDraft, RowPage, RowRequest, TableDescription } from '../language/browser/browsedTable';
import type { FormatName } from '../language/core/formatNames';
import type { AlignRequest, AlignSummary } from '../model/align/alignFiles';
import type { LinkOrder } from '../model/align/readAlignments';
import type { FindRequest, FoundFiles } from '../model/alignmentView/findFiles';
import type { AlignedPair, PairFiles, PairRequest } from '../model/alignmentView/pairReader';
import type { LineInsertion, LinkEdit, WordLink } from '../model/alignmentView/toggleLink';
import type { AlignerRequest } from '../model/alignmentView/trainAligner';
import type { CheckCorpusRequest } from '../model/bitext/checkCorpus';
import type { CorpusFindings } from '../model/bitext/corpusFindings';
import type { Reading } from '../model/bitext/readings';
import type { TableEdit } from '../model/browse/edits';
import type { FileSource } from '../model/browse/spelling';
import type { ConcordanceQuery, ConcordanceResult } from '../model/concordance/concordance';
import type { CorpusFiles } from '../model/concordance/corpusIndex';
import type { Explanation } from '../model/explain/explanation';
import type { FstSize } from '../model/fst/buildFst';
import type { CourseRequest, CourseSummary } from '../model/fst/course';
import type { FstDecodeRequest, FstDecodeSummary } from '../model/fst/decode';
import type { LatticeSummary } from '../model/fst/lattice';
import type { FstRequest } from '../model/fst/loadFst';
import type { MachineDescription, PathsRequest, Scene, ViewAnswer, ViewQuery } from '../model/fst/view/types';
import type { Progress } from '../model/job';
import type { TableEdits } from '../model/live/liveState';
import type { MemoryKind } from '../model/live/memoryFiles';
import type { EstimateSummary } from '../model/lm/estimate';
import type { FillResult } from '../model/localize/fillEntries';
import type { TranslatedTexts } from '../model/localize/translateText';
import type { Overview } from '../model/overview/overview';
import type { Retraining } from '../model/overview/retrainRequest';
import type { TestSet } from '../model/overview/testSets';
import type { TableSummary } from '../model/phrases/buildTables';
import type { ExtractRequest } from '../model/phrases/extractFiles';
import type { ReportFormat } from '../model/report/exportReport';
import type { ScoreReport } from '../model/report/scoreReport';
import type { ScoreRequest, ScoreResult } from '../model/score/scoreFiles';
import type { TrainRequest, TrainResult } from '../model/train/trainModel';
import type { TranslateFileRequest, TranslateFileSummary } from '../model/translate/translateFile';
import type { RerankRequest, RerankResult } from '../model/tune/rerank';
import type { TuneRequest, TuneResult } from '../model/tune/tuneModel';

export interface Call<Params, Result> {
  params: Params;
  result: Result;
}

/** Requests that the server answers itself, at once. */
export interface Requests {
  'phrasebench/findModels': Call<{ folders: string[] }, FoundModel[]>;
}

/** Requests that run in the engine host. Each also takes `JobParams`, and stops on `$/cancelRequest`. */
export interface Jobs {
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

  // The table browser
  /** Null for a file in none of our formats. */
  'phrasebench/recognizeFile': Call<{ source: TextSource }, { format: FormatName; title: string } | null>;
  'phrasebench/browser/describe': Call<WithTable, TableDescription>;
  'phrasebench/browser/index': Call<WithTable, TableSize>;
  /** With `indexing`, it answers from the first lines where it can, and does not wait for the index. */
  'phrasebench/browser/rows': Call<WithTable & RowRequest & { indexing?: boolean }, RowPage>;
  'phrasebench/browser/compose': Call<WithTable & EntryDraft, { text: string } | { mistake: string }>;
  /** It refuses to replace the table unless that still has this stamp, and answers with the new one. */
  'phrasebench/browser/save': Call<WithTable & ToFile & { stamp: string; edits: TableEdit[] }, { stamp: string }>;
  'phrasebench/browser/close': Call<WithTable, void>;

  // FSTs
  /** Null for a file that is an FST already. */
  'phrasebench/fst/material': Call<{ source: TextSource }, FstMaterial | null>;
  'phrasebench/fst/build': Call<{ source: TextSource; material: FstMaterial } & ToFstFile, FstSize>;
  'phrasebench/fst/decode': Call<
    { phrases: FstRequest; languageModel: FstRequest } & FstDecodeRequest & ToFile,
    FstDecodeSummary
  >;
  'phrasebench/fst/compose': Call<{ first: FstRequest; second: FstRequest } & ToFstFile, FstSize>;
  'phrasebench/fst/lattice': Call<{ line: string } & WithModel & WithOptions & ToFstFile, LatticeSummary>;
  'phrasebench/fst/course': Call<CourseRequest, CourseSummary>;
  /** Reads the machine that `line` is in, without the lines that have errors. */
  'phrasebench/fst/openView': Call<{ source: TextSource; kind?: FstKind; line: number } & WithView, OpenedFst>;
  /** This and the next give null if the view is not open, as after a restart of the engine. */
  'phrasebench/fst/queryView': Call<{ query: ViewQuery } & WithView, ViewAnswer | null>;
  'phrasebench/fst/savePaths': Call<{ paths: PathsRequest } & WithView & ToFstFile, FstSize | null>;
  'phrasebench/fst/closeView': Call<WithView, void>;

  // The inspector, live editing and suggestions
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

  // The concordance and the alignment view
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

  // Tuning, reports and the side bar
  /** A cancel after the first round is no failure: the job keeps the best weights so far, and returns. */
  'phrasebench/tune': Call<TuneRequest, TuneResult>;
  /** `weightsOutput` is the path to write the weights to. */
  'phrasebench/rerank': Call<
    Pick<RerankRequest, 'nBest' | 'weights' | 'references'> & { weightsOutput?: string } & WithOptions & ToFile,
    RerankResult
  >;
  /** `phrasebench/translateFile`, with n-best lists, scores, segments, links or a constraint. */
  'phrasebench/decodeFile': Call<
    { source: TextSource } & Pick<TranslateFileRequest, 'format' | 'constraint'> & WithModel & WithOptions & ToFile,
    TranslateFileSummary
  >;
  /** With `source` and `model`, the report lists unknown words. */
  'phrasebench/report': Call<ScoreRequest & Partial<WithModel>, ScoreReport>;
  'phrasebench/exportReport': Call<{ report: ScoreReport; format: ReportFormat } & ToFile, void>;
  /** The models and corpora under `folders`, and `model` wherever it is. */
  'phrasebench/overview': Call<{ folders: string[] } & Partial<WithModel>, Overview>;
  'phrasebench/testSets': Call<{ folders: string[] } & WithModel, TestSet[]>;
  'phrasebench/retrainRequest': Call<WithModel, Retraining>;

  // Translators' files
  /** The ways to read a file that holds both sides, the likeliest first. Plain text has none. */
  'phrasebench/bitextReadings': Call<{ file: TextSource }, Reading[]>;
  'phrasebench/checkCorpus': Call<CheckCorpusRequest, CorpusFindings>;
  'phrasebench/fill': Call<{ name: string; text: string } & WithModel & WithOptions, FillResult>;
  /** Each text may have many lines, and keeps its layout. */
  'phrasebench/translateText': Call<{ texts: string[] } & WithModel & WithOptions, TranslatedTexts>;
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

/** Each request names its table in full, so the browser outlives a restart of the engine. */
export interface WithTable {
  table: FileSource;
  /** Inferred when left out. */
  scale?: Scale;
}

export interface TableSize {
  lineCount: number;
  /** Lines in which the parser finds a problem. */
  faultyCount: number;
}

/** What an FST can be built from. */
export type FstMaterial = 'phrases' | 'text' | 'arpa';

export interface ToFstFile extends ToFile {
  /** The paths of symbol tables to write as well. */
  inputSymbols?: string;
  outputSymbols?: string;
}

export interface WithView {
  /** Chosen by the client. The engine keeps a machine under it until it is closed. */
  view: string;
}

export interface OpenedFst {
  description: MachineDescription;
  /** The neighbourhood of `line`, so that the first picture needs no second request. */
  scene: Scene;
}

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

export interface ConcordancePage extends ConcordanceResult {
  /** The files in which to show a sentence: those that the model was trained on, or else the ones searched. */
  texts: Record<Side, string>;
}
