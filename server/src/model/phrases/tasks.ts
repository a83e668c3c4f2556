import type { AlignmentsData } from '../../engine/align/alignments';
import { lexicalFactors } from '../../engine/phrases/lexicalWeights';
import type { LinkedText, PhraseIndex } from '../../engine/phrases/phraseIndex';
import { bucketSuffixes, SuffixArray, type Range, type SuffixArrayData } from '../../engine/phrases/suffixArray';
import { countTargetPhrases, type TargetCountsData } from '../../engine/phrases/targetCounts';
import { linkWords, type Side } from '../../engine/phrases/wordLinks';
import type { CorpusData } from '../../engine/text/corpus';
import { defineTask } from '../workers/task';
import { writeBatch } from './writeBatch';

export const bucketSuffixesTask = defineTask('phrases.bucketSuffixes', (corpus: CorpusData) => bucketSuffixes(corpus));

export const sortBucketsTask = defineTask('phrases.sortBuckets', (input: { words: SuffixArrayData; symbols: Range }) =>
  new SuffixArray(input.words).sortBuckets(input.symbols),
);

export const linkWordsTask = defineTask(
  'phrases.linkWords',
  (input: { alignments: AlignmentsData; sentenceStarts: Record<Side, Int32Array>; side: Side }) =>
    linkWords(input.alignments, input.sentenceStarts, input.side),
);

export const lexicalFactorsTask = defineTask(
  'phrases.lexicalFactors',
  ({ own, other }: { own: LinkedText; other: LinkedText }) => lexicalFactors(own, other),
);

export const countTargetPhrasesTask = defineTask(
  'phrases.countTargetPhrases',
  (input: { index: PhraseIndex; counts: Omit<TargetCountsData, 'tries' | 'trieOf'>; symbols: Range }) =>
    countTargetPhrases(input.index, input.counts, input.symbols),
);

export const writeBatchTask = defineTask('phrases.writeBatch', writeBatch);
