import { writeFileWhole, type Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { readAlignments } from '../align/readAlignments';
import { readParallelCorpus } from '../corpus/readCorpus';
import type { Job } from '../job';
import { buildTables, type TableRequest, type TableSummary } from './buildTables';

export interface ExtractRequest extends Pick<TableRequest, 'options' | 'memory'> {
  source: TextSource;
  target: TextSource;
  alignment: TextSource;
  /** The alignment has the target index first. */
  swapLinks?: boolean;
  /** The alignment counts words from 1. */
  oneBased?: boolean;
  /** The file to write a reordering table to. */
  reorderingOutput?: string;
}

/** Makes a phrase table from two tokenised files and their alignment. */
export async function extractFiles(request: ExtractRequest, table: Sink, job: Job): Promise<TableSummary> {
  const { options, memory, swapLinks, oneBased, reorderingOutput } = request;
  const corpus = await readParallelCorpus(request.source, request.target, job);
  const alignments = await readAlignments(request.alignment, corpus, { swapLinks, oneBased }, job);
  const build = (reordering?: Sink): Promise<TableSummary> =>
    buildTables({ corpus, alignments, options, memory }, { table, reordering }, job);
  const summary = await (reorderingOutput === undefined ? build() : writeFileWhole(reorderingOutput, build));
  if (summary.pairs === 0) {
    job.notify({
      code: 'phrases/empty-table',
      severity: 'warning',
      file: request.alignment.name,
      message: 'The table is empty: no phrase pair was extracted, or pruning dropped them all.',
      remedy: 'Check that the alignment has links, raise --max-length, or prune less.',
    });
  }
  return summary;
}
