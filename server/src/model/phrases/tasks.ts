import type { AlignmentsData } from '../../engine/align/alignments';
import { listInstances } from '../../engine/phrases/instances';
import { lexicalFactors } from '../../engine/phrases/lexicalWeights';
import { expect, maximize, numberPairs, type PhraseEmState } from '../../engine/phrases/phraseEm';
import type { LinkedText, PhraseIndex } from '../../engine/phrases/phraseIndex';
import { bucketSuffixes, SuffixArray, type Range, type SuffixArrayData } from '../../engine/phrases/suffixArray';
import { countTargetPhrases, type TargetCountsPlan } from '../../engine/phrases/targetCounts';
import { linkWords, type Side } from '../../engine/phrases/wordLinks';
import { defineTask } from '../workers/task';
import { writeBatch } from './writeBatch';

export const bucketSuffixesTask = defineTask('phrases.bucketSuffixes', bucketSuffixes);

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

export const listInstancesTask = defineTask('phrases.listInstances', listInstances);

export const numberPairsTask = defineTask('phrases.numberPairs', (input: { state: PhraseEmState; symbols: Range }) =>
  numberPairs(input.state, input.symbols),
);

export const maximizeTask = defineTask('phrases.maximize', (input: { state: PhraseEmState; reused?: Float64Array }) =>
  maximize(input.state, input.reused),
);

export const expectTask = defineTask(
  'phrases.expect',
  (input: { state: PhraseEmState; logProbabilities: Float64Array; sentences: Range }) =>
    expect(input.state, input.logProbabilities, input.sentences),
);

export const countTargetPhrasesTask = defineTask(
  'phrases.countTargetPhrases',
  (input: { index: PhraseIndex; plan: TargetCountsPlan; symbols: Range }) =>
    countTargetPhrases(input.index, input.plan, input.symbols),
);

export const writeBatchTask = defineTask('phrases.writeBatch', writeBatch);
