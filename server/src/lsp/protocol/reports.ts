import type { TextSource } from '../../formats/io/textSource';
import type { Overview } from '../../model/overview/overview';
import type { Retraining } from '../../model/overview/retrainRequest';
import type { TestSet } from '../../model/overview/testSets';
import type { ReportFormat } from '../../model/report/exportReport';
import type { ScoreReport } from '../../model/report/scoreReport';
import type { ScoreRequest } from '../../model/score/scoreFiles';
import type { TranslateFileRequest, TranslateFileSummary } from '../../model/translate/translateFile';
import type { RerankRequest, RerankResult } from '../../model/tune/rerank';
import type { TuneRequest, TuneResult } from '../../model/tune/tuneModel';
import type { Call, ToFile, WithModel, WithOptions } from '../protocol';

export interface ReportsJobs {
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
}
