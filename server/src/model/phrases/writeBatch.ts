import { shared } from '../../engine/base/sharedArrays';
import {
  PhraseScorer,
  type PhraseStatistics,
  type ScoredPair,
  type ScoringOptions,
} from '../../engine/phrases/phraseScorer';
import { walkPhrases, type TablePart } from '../../engine/phrases/phraseWalk';
import { SuffixArray } from '../../engine/phrases/suffixArray';
import { ByteWriter } from '../../formats/io/byteWriter';
import { PhraseWriter, type TableFormat } from '../../formats/phraseWriter';

export interface Batch {
  statistics: PhraseStatistics;
  options: ScoringOptions;
  format: TableFormat;
  parts: TablePart[];
  /** Shared memory for the text, if it fits. Sending gigabytes between threads any other way copies them twice more. */
  buffer: Uint8Array | undefined;
}

export interface BatchText {
  buffer: Uint8Array;
  /** Both are views of `buffer`. */
  table: Uint8Array;
  reordering: Uint8Array;
  pairs: number;
  sourcePhrases: number;
  /** The index in the suffix array that has been reached. */
  reached: number;
}

/** Kept from batch to batch, so that a thread grows them once. */
const table = new ByteWriter(0);
const reordering = new ByteWriter(0);

/** Extracts, scores and formats a stretch of the tables. */
export function writeBatch({ statistics, options, format, parts, buffer }: Batch): BatchText {
  const array = new SuffixArray(statistics.index.source.words);
  const scorer = new PhraseScorer(statistics, options);
  const writer = new PhraseWriter(statistics.index, format, scorer.total);
  table.length = reordering.length = 0;
  let pairs = 0;
  let sourcePhrases = 0;
  const write = (pair: ScoredPair): void => {
    writer.write(pair, table, reordering);
    pairs++;
  };
  const score = (from: number, to: number, length: number): void => {
    const before = pairs;
    scorer.score(array.suffixes, from, to, length, write);
    if (pairs > before) sourcePhrases++;
  };
  for (const part of parts) walkPhrases(array, part, statistics.index.maxLength, score);

  const size = table.length + reordering.length;
  // The part of a buffer that is never written takes no memory, and the room saves replacing it.
  if (!buffer || buffer.length < size) buffer = shared(Uint8Array, size * 2);
  buffer.set(table.view());
  buffer.set(reordering.view(), table.length);
  return {
    buffer,
    table: buffer.subarray(0, table.length),
    reordering: buffer.subarray(table.length, size),
    pairs,
    sourcePhrases,
    reached: parts[parts.length - 1].to,
  };
}
