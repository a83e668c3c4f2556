import type { AlignmentsData } from '../../engine/align/alignments';
import { tableBatches } from '../../engine/phrases/phraseWalk';
import { SuffixArray } from '../../engine/phrases/suffixArray';
import type { ParallelCorpusData } from '../../engine/text/corpus';
import type { Sink } from '../../formats/io/sink';
import type { Job } from '../job';
import { buildStatistics } from './buildStatistics';
import { batchSize } from './memory';
import { extractOptions, type ExtractOptions } from './options';
import { writeBatchTask } from './tasks';
import type { Batch } from './writeBatch';

export interface TableRequest {
  corpus: ParallelCorpusData;
  alignments: AlignmentsData;
  options: Partial<ExtractOptions>;
  /** In megabytes. The tables do not depend on it. */
  memory?: number;
}

export interface TableSummary {
  /** The lines of each table. */
  pairs: number;
  sourcePhrases: number;
}

/** Writes a phrase table, and a reordering table with the same pairs, both in Moses's byte order. */
export async function buildTables(
  request: TableRequest,
  sinks: { table: Sink; reordering?: Sink },
  job: Job,
): Promise<TableSummary> {
  const { format, ...phraseOptions } = extractOptions.parse(request.options);
  const statistics = await buildStatistics(request.corpus, request.alignments, phraseOptions, job);
  const options = { ...phraseOptions, reordering: sinks.reordering && phraseOptions.reordering };
  const array = new SuffixArray(statistics.index.source.words);
  const size = batchSize([request.corpus, request.alignments, statistics], options.maxLength, request.memory, job);
  const freeBuffers: Uint8Array[] = [];
  function* batches(): Generator<Batch> {
    for (const parts of tableBatches(array, options.maxLength, size)) {
      yield { statistics, options, format, parts, buffer: freeBuffers.pop() };
    }
  }

  const summary = { pairs: 0, sourcePhrases: 0 };
  let reached = 0;
  job.progress('Scoring phrases', 0);
  for await (const text of job.stream(writeBatchTask, batches())) {
    await Promise.all([sinks.table.write(text.table), sinks.reordering?.write(text.reordering)]);
    freeBuffers.push(text.buffer);
    summary.pairs += text.pairs;
    summary.sourcePhrases += text.sourcePhrases;
    reached = Math.max(reached, text.reached);
    job.progress('Scoring phrases', reached / array.suffixes.length);
  }
  return summary;
}
