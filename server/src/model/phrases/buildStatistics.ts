import type { AlignmentsData } from '../../engine/align/alignments';
import { shared } from '../../engine/base/sharedArrays';
import type { IndexedSide, PhraseIndex } from '../../engine/phrases/phraseIndex';
import type { PhraseStatistics } from '../../engine/phrases/phraseScorer';
import { SuffixArray, type Range, type SuffixArrayData, type SuffixRoom } from '../../engine/phrases/suffixArray';
import { sumTotals } from '../../engine/phrases/targetCounts';
import type { TargetCountsPlan } from '../../engine/phrases/targetTable';
import type { Side } from '../../engine/phrases/wordLinks';
import type { CorpusData, ParallelCorpusData } from '../../engine/text/corpus';
import type { Job } from '../job';
import type { PhraseOptions } from './options';
import { runPhraseEm } from './runPhraseEm';
import {
  bucketSuffixesTask,
  countLinksTask,
  countTargetPhrasesTask,
  lexicalFactorsTask,
  linkWordsTask,
  rankTextTask,
  sortBucketsTask,
} from './tasks';

/** How many tasks share a pass over the words. It is fixed so that sums do not depend on the number of threads. */
const PARTS = 32;
const SIDES = ['source', 'target'] as const;

export async function buildSuffixArray(corpus: CorpusData, job: Job): Promise<SuffixArrayData> {
  return sortSuffixes(await job.run(rankTextTask, corpus), job);
}

/** Gives a text its sorted suffixes: all of them, or in `room` those that begin with `symbols`. */
export async function sortSuffixes(
  text: SuffixArrayData,
  job: Job,
  symbols?: Range,
  room?: SuffixRoom,
): Promise<SuffixArrayData> {
  const words = await job.run(bucketSuffixesTask, { text, symbols, room });
  await job.map(
    sortBucketsTask,
    new SuffixArray(words).symbolRanges(PARTS).map((symbols) => ({ words, symbols })),
  );
  return words;
}

/** Prepares an aligned corpus for scoring any source phrase, whether into a table or on demand. */
export async function buildStatistics(
  corpus: ParallelCorpusData,
  alignments: AlignmentsData,
  options: PhraseOptions,
  job: Job,
): Promise<PhraseStatistics> {
  const linked = await withFactors(await linkCorpus(corpus, alignments, options.maxLength, job), job);
  return wholeStatistics(linked, planTargetCounts(linked, options), options, job);
}

/** The part of the index that is read at random, and so must be in memory. It has no suffixes yet. */
export async function linkCorpus(
  corpus: ParallelCorpusData,
  alignments: AlignmentsData,
  maxLength: number,
  job: Job,
): Promise<PhraseIndex> {
  job.progress('Indexing phrases');
  const sentenceStarts = { source: corpus.source.starts, target: corpus.target.starts };
  const [source, target] = await Promise.all(
    SIDES.map(async (side) => ({
      words: await job.run(rankTextTask, corpus[side]),
      links: await job.run(linkWordsTask, { alignments, sentenceStarts, side }),
      vocabulary: corpus[side].vocabulary,
    })),
  );
  return { source, target, linkCounts: await job.run(countLinksTask, { source, target }), maxLength };
}

export function withSide(index: PhraseIndex, side: Side, changes: Partial<IndexedSide>): PhraseIndex {
  return { ...index, [side]: { ...index[side], ...changes } };
}

export async function withFactors(index: PhraseIndex, job: Job): Promise<PhraseIndex> {
  const [source, target] = await job.map(
    lexicalFactorsTask,
    SIDES.map((side) => ({ index, side })),
  );
  return withSide(withSide(index, 'source', { lexical: source }), 'target', { lexical: target });
}

export function planTargetCounts(index: PhraseIndex, options: PhraseOptions): TargetCountsPlan {
  return {
    smoothing: options.phraseEm > 0 ? 'none' : options.smoothing,
    countSentences: options.significance !== 'none',
    longest: shared(Uint8Array, index.target.words.text.length),
  };
}

/** Statistics with all suffixes and target counts in memory. */
export async function wholeStatistics(
  linked: PhraseIndex,
  plan: TargetCountsPlan,
  options: PhraseOptions,
  job: Job,
): Promise<PhraseStatistics> {
  const [source, target] = await Promise.all(SIDES.map((side) => sortSuffixes(linked[side].words, job)));
  let index = withSide(withSide(linked, 'source', { words: source }), 'target', { words: target });
  if (options.phraseEm > 0) {
    if (options.smoothing !== 'none') {
      job.notify({
        code: 'phrases/not-smoothed',
        severity: 'information',
        message: `Phrase EM gives fractional counts, so ${options.smoothing} smoothing is not applied.`,
      });
    }
    index = await runPhraseEm(index, options.phraseEm, job);
  }

  job.progress('Counting phrases', 0);
  const ranges = new SuffixArray(target).symbolRanges(PARTS);
  const tableOf = shared(Uint8Array, target.wordIds.length);
  ranges.forEach(({ from, to }, table) => tableOf.fill(table, from, to));
  const parts = await job.map(
    countTargetPhrasesTask,
    ranges.map((symbols) => ({ index, plan, symbols })),
    (fraction) => job.progress('Counting phrases', fraction),
  );
  return { index, targetCounts: { ...plan, ...sumTotals(parts), tables: parts.map(({ table }) => table), tableOf } };
}
