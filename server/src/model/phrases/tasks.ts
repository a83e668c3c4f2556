import type { AlignmentsData } from '../../engine/align/alignments';
import { shared, sharedCopy } from '../../engine/base/sharedArrays';
import { listInstances } from '../../engine/phrases/instances';
import { countLinks, LexicalWeights } from '../../engine/phrases/lexicalWeights';
import { expect, maximize, numberPairs, type PhraseEmState } from '../../engine/phrases/phraseEm';
import type { PhraseIndex } from '../../engine/phrases/phraseIndex';
import {
  bucketSuffixes,
  rankText,
  SuffixArray,
  type Range,
  type SuffixArrayData,
  type SuffixRoom,
} from '../../engine/phrases/suffixArray';
import { countTargetPhrases, type Sections } from '../../engine/phrases/targetCounts';
import {
  fillSlots,
  rowWidth,
  slotCount,
  type TargetCountsPlan,
  type TargetTable,
} from '../../engine/phrases/targetTable';
import { linkWords, type Side } from '../../engine/phrases/wordLinks';
import { defineTask } from '../workers/task';
import { readRows, writeRows, type SpilledRows } from './spillFiles';
import { writeBatch } from './writeBatch';

export const rankTextTask = defineTask('phrases.rankText', rankText);

export const bucketSuffixesTask = defineTask(
  'phrases.bucketSuffixes',
  (input: { text: SuffixArrayData; symbols?: Range; room?: SuffixRoom }) =>
    bucketSuffixes(input.text, input.symbols, input.room),
);

export const countLinksTask = defineTask('phrases.countLinks', countLinks);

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
  ({ index, side }: { index: PhraseIndex; side: Side }) => new LexicalWeights(index, side).allFactors(),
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

interface CountInput {
  index: PhraseIndex;
  plan: TargetCountsPlan;
  symbols: Range;
}

export const countTargetPhrasesTask = defineTask(
  'phrases.countTargetPhrases',
  ({ index, plan, symbols }: CountInput) => {
    const { rows, ...totals } = countTargetPhrases(index, plan, symbols);
    const width = rowWidth(plan);
    const table = { rows: sharedCopy(rows[0]), slots: shared(Int32Array, slotCount(rows[0].length / width)) };
    fillSlots(table, width, index.target.words.text);
    return { ...totals, table };
  },
);

export const spillRowsTask = defineTask(
  'phrases.spillRows',
  async ({
    index,
    plan,
    symbols,
    sections,
    path,
  }: CountInput & { sections: Sections; path: string }): Promise<SpilledRows> => {
    const { rows, ...totals } = countTargetPhrases(index, plan, symbols, sections);
    return { ...totals, path, starts: await writeRows(path, rows) };
  },
);

export const loadRowsTask = defineTask(
  'phrases.loadRows',
  async (input: { files: SpilledRows[]; sections: Range; table: TargetTable; width: number; text: Int32Array }) => {
    await readRows(input.files, input.sections, input.table.rows);
    fillSlots(input.table, input.width, input.text);
  },
);

export const writeBatchTask = defineTask('phrases.writeBatch', writeBatch);
