import type { AlignmentsData } from '../../engine/align/alignments';
import { sharedCopy } from '../../engine/base/sharedArrays';
import { operationCorpus } from '../../engine/phrases/operations';
import { Corpus, type CorpusData, type ParallelCorpusData } from '../../engine/text/corpus';
import { commonEndings, splitCompounds } from '../../engine/text/morphology';
import { WordList } from '../../engine/text/wordList';
import { defineTask } from '../workers/task';

export const operationCorpusTask = defineTask(
  'train.operationCorpus',
  ({ corpus, alignments }: { corpus: ParallelCorpusData; alignments: AlignmentsData }) =>
    operationCorpus(corpus, alignments),
);

/** Counts the source words, finds their common endings, and splits the compounds among them if asked to. */
export const morphologyTask = defineTask(
  'train.morphology',
  ({ source, split }: { source: CorpusData; split: boolean }) => {
    const counts = sharedCopy(new Corpus(source).wordCounts());
    const list = new WordList({ vocabulary: source.vocabulary, counts, classes: new Int32Array(0) });
    return { list: list.data, endings: commonEndings(list), source: split ? splitCompounds(source, list) : source };
  },
);
