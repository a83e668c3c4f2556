import { shared } from '../../base/sharedArrays';
import type { ParallelCorpusData } from '../../text/corpus';
import { linkSource, linkTarget } from '../alignments';
import { forEachPair, rankOf, sumPairs, type PairTable, type PairVisitor } from '../pairTable';
import type { SoftLinks } from './softLinks';
import { FEATURES, WORD_KEY, type WordFeatures, type WordIndex } from './wordIndex';

/** Expected numbers of links. The two directions share them, and differ in which total they divide by. */
export interface LinkCounts {
  pairs: PairTable;
  /** By key. */
  totals: Float64Array;
}

export interface Lexicon {
  /** By side. */
  indexes: [WordIndex, WordIndex];
  words: LinkCounts;
  stems: LinkCounts;
  linkCount: number;
}

/** A corpus with the features of its words, by side. */
export interface FeaturedCorpus extends ParallelCorpusData {
  features: [WordFeatures, WordFeatures];
}

/** The lexicon of the word pairs that `list` gives, each time that it is called. */
export function buildLexicon(indexes: Lexicon['indexes'], list: (visit: PairVisitor) => void): Lexicon {
  const [source, target] = indexes;
  const words = countLinks(Math.max(source.words.counts.length, target.words.counts.length), list);
  const stems = countLinks(Math.max(source.stems.counts.length, target.stems.counts.length), (visit) =>
    forEachPair(words.pairs, (sourceKey, targetKey, count) =>
      visit(source.stemKeys[rankOf(sourceKey)], target.stemKeys[rankOf(targetKey)], count),
    ),
  );
  return { indexes, words, stems, linkCount: stems.totals.reduce((sum, total) => sum + total, 0) / 2 };
}

function countLinks(rankCount: number, list: (visit: PairVisitor) => void): LinkCounts {
  const pairs = sumPairs(2 * rankCount, list);
  const totals = shared(Float64Array, 2 * rankCount);
  forEachPair(pairs, (source, target, count) => {
    totals[source] += count;
    totals[target] += count;
  });
  return { pairs, totals };
}

/** Gives the word pair and weight of each link. */
export function visitLinks({ source, target, features }: FeaturedCorpus, soft: SoftLinks, visit: PairVisitor): void {
  const { from, starts, links, weights } = soft;
  const [sourceFeatures, targetFeatures] = features;
  for (let k = 0; k + 1 < starts.length; k++) {
    const sourceStart = source.starts[from + k];
    const targetStart = target.starts[from + k];
    for (let at = starts[k]; at < starts[k + 1]; at++) {
      visit(
        sourceFeatures[FEATURES * source.words[sourceStart + linkSource(links[at])] + WORD_KEY],
        targetFeatures[FEATURES * target.words[targetStart + linkTarget(links[at])] + WORD_KEY],
        weights[at],
      );
    }
  }
}
