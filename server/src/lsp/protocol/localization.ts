import type { TextSource } from '../../formats/io/textSource';
import type { CheckCorpusRequest } from '../../model/bitext/checkCorpus';
import type { CorpusFindings } from '../../model/bitext/corpusFindings';
import type { Reading } from '../../model/bitext/readings';
import type { FillResult } from '../../model/localize/fillEntries';
import type { TranslatedTexts } from '../../model/localize/translateText';
import type { Call, WithModel, WithOptions } from '../protocol';

export interface LocalizationJobs {
  /** The ways to read a file that holds both sides, the likeliest first. Plain text has none. */
  'phrasebench/bitextReadings': Call<{ file: TextSource }, Reading[]>;
  'phrasebench/checkCorpus': Call<CheckCorpusRequest, CorpusFindings>;
  'phrasebench/fill': Call<{ name: string; text: string } & WithModel & WithOptions, FillResult>;
  /** Each text may have many lines, and keeps its layout. */
  'phrasebench/translateText': Call<{ texts: string[] } & WithModel & WithOptions, TranslatedTexts>;
}
