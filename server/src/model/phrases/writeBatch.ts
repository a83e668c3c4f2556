import {
  PhraseScorer,
  type PhraseStatistics,
  type ScoredPair,
  type ScoringOptions,
} from '../../engine/phrases/phraseScorer';
import { walkPhrases, type TablePart } from '../../engine/phrases/phraseWalk';
import { Prefetcher } from '../../engine/phrases/prefetcher';
import { SuffixArray } from '../../engine/phrases/suffixArray';
import { PhraseWriter, type TableFormat } from '../../formats/phraseWriter';
import { TableText } from '../../formats/phraseWriterText';

/** Text in shared memory. Sending gigabytes between threads any other way copies them twice. */
export interface TableTexts {
  table: Uint8Array;
  reordering: Uint8Array;
}

export interface Batch {
  statistics: PhraseStatistics;
  options: ScoringOptions;
  format: TableFormat;
  parts: TablePart[];
  /** Those of an earlier batch, whose memory may be written over. */
  used: TableTexts | undefined;
}

export interface BatchText extends TableTexts {
  pairs: number;
  sourcePhrases: number;
  /** The index in the suffix array that has been reached. */
  reached: number;
}

/** Extracts, scores and formats a stretch of the tables. */
export function writeBatch({ statistics, options, format, parts, used }: Batch): BatchText {
  const { index, targetCounts } = statistics;
  const array = new SuffixArray(index.source.words);
  const scorer = new PhraseScorer(statistics, options);
  const prefetcher = new Prefetcher(index, 'source', targetCounts.longest);
  const [table, reordering] = [new TableText(used?.table.buffer), new TableText(used?.reordering.buffer)];
  const writer = new PhraseWriter(index, format, targetCounts.total, table, reordering);
  let pairs = 0;
  let sourcePhrases = 0;
  const write = (pair: ScoredPair): void => {
    writer.write(pair);
    pairs++;
  };
  const score = (from: number, to: number, length: number): void => {
    const before = pairs;
    prefetcher.reach(from, to);
    scorer.score(array.suffixes, from, to, length, write);
    if (pairs > before) sourcePhrases++;
  };
  for (const part of parts) walkPhrases(array, part, index.maxLength, score);
  const reached = parts[parts.length - 1].to;
  return { table: table.written(), reordering: reordering.written(), pairs, sourcePhrases, reached };
}
