import type { AlignmentsData } from '../../engine/align/alignments';
import { emptied } from '../../engine/base/emptied';
import type { CorpusData, ParallelCorpusData } from '../../engine/text/corpus';

/** An aligned corpus with some pairs made empty, so that nothing is learnt from them. */
export function withoutPairs(
  corpus: ParallelCorpusData,
  alignments: AlignmentsData,
  pairs: readonly number[],
): { corpus: ParallelCorpusData; alignments: AlignmentsData } {
  const side = (data: CorpusData): CorpusData => {
    const { items, starts } = emptied(data.words, data.starts, pairs);
    return { ...data, words: items, starts };
  };
  const { items, starts } = emptied(alignments.links, alignments.starts, pairs);
  return { corpus: { source: side(corpus.source), target: side(corpus.target) }, alignments: { links: items, starts } };
}
