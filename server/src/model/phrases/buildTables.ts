import { tmpdir } from 'node:os';
import type { AlignmentsData } from '../../engine/align/alignments';
import type { PhraseStatistics } from '../../engine/phrases/phraseScorer';
import { tableBatches } from '../../engine/phrases/phraseWalk';
import { SuffixArray } from '../../engine/phrases/suffixArray';
import type { ParallelCorpusData } from '../../engine/text/corpus';
import type { Sink } from '../../formats/io/sink';
import { withTemporaryFolder } from '../../formats/io/temporary';
import type { Job } from '../job';
import { defaultMemory, type MemoryBudget } from '../memory';
import { linkCorpus, planTargetCounts, wholeStatistics, withFactors } from './buildStatistics';
import { planMemory } from './memory';
import { extractOptions, type ExtractOptions } from './options';
import { spilledStatistics } from './spill';
import { writeBatchTask } from './tasks';
import type { Batch, TableTexts } from './writeBatch';

export interface TableRequest extends MemoryBudget {
  corpus: ParallelCorpusData;
  alignments: AlignmentsData;
  options: Partial<ExtractOptions>;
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
  const { corpus, alignments, memory = defaultMemory(), temporaryFolder = tmpdir() } = request;
  const linked = await linkCorpus(corpus, alignments, phraseOptions.maxLength, job);
  const plan = planTargetCounts(linked, phraseOptions);
  const needs = { input: [corpus, alignments], linked, plan, phraseEm: phraseOptions.phraseEm > 0 };
  const { batchSize, keepsFactors, spare } = planMemory(needs, memory, job);
  const index = keepsFactors ? await withFactors(linked, job) : linked;

  const options = { ...phraseOptions, reordering: sinks.reordering && phraseOptions.reordering };
  const summary = { pairs: 0, sourcePhrases: 0 };
  const written: TableTexts[] = [];
  let suffixesDone = 0;
  const writeLines = async (statistics: PhraseStatistics): Promise<void> => {
    const array = new SuffixArray(statistics.index.source.words);
    function* batches(): Generator<Batch> {
      for (const parts of tableBatches(array, options.maxLength, batchSize)) {
        yield { statistics, options, format, parts, used: written.pop() };
      }
    }
    let reached = 0;
    if (suffixesDone === 0) job.progress('Scoring phrases', 0);
    for await (const text of job.stream(writeBatchTask, batches())) {
      await Promise.all([sinks.table.write(text.table), sinks.reordering?.write(text.reordering)]);
      written.push(text);
      summary.pairs += text.pairs;
      summary.sourcePhrases += text.sourcePhrases;
      reached = Math.max(reached, text.reached);
      job.progress('Scoring phrases', (suffixesDone + reached) / corpus.source.words.length);
    }
    suffixesDone += array.suffixes.length;
  };

  if (spare === undefined) await writeLines(await wholeStatistics(index, plan, phraseOptions, job));
  else {
    await withTemporaryFolder(temporaryFolder, async (folder) => {
      for await (const statistics of spilledStatistics(index, plan, spare, folder, job)) await writeLines(statistics);
    });
  }
  return summary;
}
