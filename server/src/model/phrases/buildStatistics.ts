import type { AlignmentsData } from '../../engine/align/alignments';
import { shared } from '../../engine/base/sharedArrays';
import type { LinkedText, PhraseIndex } from '../../engine/phrases/phraseIndex';
import type { PhraseStatistics } from '../../engine/phrases/phraseScorer';
import { SuffixArray, type SuffixArrayData } from '../../engine/phrases/suffixArray';
import type { TargetCountsPlan } from '../../engine/phrases/targetCounts';
import type { Side } from '../../engine/phrases/wordLinks';
import type { CorpusData, ParallelCorpusData } from '../../engine/text/corpus';
import type { Job } from '../job';
import type { PhraseOptions } from './options';
import { runPhraseEm } from './runPhraseEm';
import {
  bucketSuffixesTask,
  countTargetPhrasesTask,
  lexicalFactorsTask,
  linkWordsTask,
  sortBucketsTask,
} from './tasks';

/** How many tasks share a pass over the words. It is fixed so that sums do not depend on the number of threads. */
const PARTS = 32;

export async function buildSuffixArray(corpus: CorpusData, job: Job): Promise<SuffixArrayData> {
  const words = await job.run(bucketSuffixesTask, corpus);
  const inputs = new SuffixArray(words).symbolRanges(PARTS).map((symbols) => ({ words, symbols }));
  await job.map(sortBucketsTask, inputs);
  return words;
}

/** Prepares an aligned corpus for scoring any source phrase, whether into a table or on demand. */
export async function buildStatistics(
  corpus: ParallelCorpusData,
  alignments: AlignmentsData,
  options: PhraseOptions,
  job: Job,
): Promise<PhraseStatistics> {
  job.progress('Indexing phrases');
  let index = await buildIndex(corpus, alignments, options.maxLength, job);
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
  const words = index.target.words;
  const plan: TargetCountsPlan = {
    smoothing: index.instances ? 'none' : options.smoothing,
    countSentences: options.significance !== 'none',
    longest: shared(Int32Array, words.text.length),
  };
  const ranges = new SuffixArray(words).symbolRanges(PARTS);
  const trieOf = shared(Uint8Array, words.wordIds.length);
  ranges.forEach(({ from, to }, trie) => trieOf.fill(trie, from, to));
  const tries = await job.map(
    countTargetPhrasesTask,
    ranges.map((symbols) => ({ index, plan, symbols })),
    (fraction) => job.progress('Counting phrases', fraction),
  );
  return { index, targetCounts: { ...plan, tries, trieOf } };
}

async function buildIndex(
  corpus: ParallelCorpusData,
  alignments: AlignmentsData,
  maxLength: number,
  job: Job,
): Promise<PhraseIndex> {
  const sentenceStarts = { source: corpus.source.starts, target: corpus.target.starts };
  const linkedText = async (side: Side): Promise<LinkedText> => ({
    words: await buildSuffixArray(corpus[side], job),
    links: await job.run(linkWordsTask, { alignments, sentenceStarts, side }),
  });
  const [source, target] = await Promise.all([linkedText('source'), linkedText('target')]);
  const lexical = await job.map(lexicalFactorsTask, [
    { own: source, other: target },
    { own: target, other: source },
  ]);
  return {
    source: { ...source, vocabulary: corpus.source.vocabulary, lexical: lexical[0] },
    target: { ...target, vocabulary: corpus.target.vocabulary, lexical: lexical[1] },
    maxLength,
  };
}
