import { shared } from '../../base/sharedArrays';
import type { CorpusData, ParallelCorpusData } from '../../text/corpus';
import { NO_WORD, Vocabulary, type VocabularyData } from '../../text/vocabulary';
import { isAlignable, vocabularySize } from '../direction';
import { keyOf, rankOf, type Side } from '../pairTable';
import { fold, stemOf, writeSignature } from './spelling';

/** Spellings ranked by how often they occur in the training corpus. */
export interface RankedVocabulary {
  vocabulary: VocabularyData;
  /** By id. */
  ranks: Int32Array;
  /** By rank, with a last rank of count 0 for whatever is unknown. */
  counts: Int32Array;
}

/** The words and stems of one language. */
export interface WordIndex {
  side: Side;
  words: RankedVocabulary;
  stems: RankedVocabulary;
  /** The key of each word's stem, by the word's rank. */
  stemKeys: Int32Array;
  tokenCount: number;
}

/** `FEATURES` numbers for each word id of a corpus, at these offsets. */
export type WordFeatures = Int32Array;
export const FEATURES = 4;
export const WORD_KEY = 0;
export const STEM_KEY = 1;
/** Two numbers. */
export const SIGNATURE = 2;

/** How often each word id of `side` occurs in the pairs that can be aligned. */
export function countWords(corpus: ParallelCorpusData, side: Side, maxLength: number): Int32Array {
  const [own, other] = side === 0 ? [corpus.source, corpus.target] : [corpus.target, corpus.source];
  const { words, starts } = own;
  const counts = new Int32Array(vocabularySize(own));
  for (let pair = 0; pair + 1 < starts.length; pair++) {
    if (!isAlignable(starts[pair + 1] - starts[pair], other.starts[pair + 1] - other.starts[pair], maxLength)) continue;
    for (let token = starts[pair]; token < starts[pair + 1]; token++) counts[words[token]]++;
  }
  return counts;
}

/** `counts` are by word id. Also gives the features of those ids. */
export function indexWords(
  data: VocabularyData,
  counts: Int32Array,
  side: Side,
): { index: WordIndex; features: WordFeatures } {
  const [vocabulary, stemVocabulary] = [new Vocabulary(data), new Vocabulary()];
  const features = shared(Int32Array, FEATURES * counts.length);
  const stemIds = new Int32Array(counts.length);
  const stemCounts = new Int32Array(counts.length);
  let tokenCount = 0;
  for (let id = 0; id < counts.length; id++) {
    const folded = fold(vocabulary.word(id));
    writeSignature(folded, features, FEATURES * id + SIGNATURE);
    stemIds[id] = stemVocabulary.add(stemOf(folded));
    stemCounts[stemIds[id]] += counts[id];
    tokenCount += counts[id];
  }
  const words = rank(data, counts);
  const stems = rank(stemVocabulary.share(), stemCounts.subarray(0, stemVocabulary.size));
  const stemKeys = shared(Int32Array, counts.length);
  for (let id = 0; id < counts.length; id++) {
    features[FEATURES * id + WORD_KEY] = keyOf(words.ranks[id], side);
    features[FEATURES * id + STEM_KEY] = stemKeys[words.ranks[id]] = keyOf(stems.ranks[stemIds[id]], side);
  }
  return { index: { side, words, stems, stemKeys, tokenCount }, features };
}

function rank(vocabulary: VocabularyData, countsById: Int32Array): RankedVocabulary {
  const ranks = shared(Int32Array, countsById.length);
  const counts = shared(Int32Array, countsById.length + 1);
  const order = Array.from(countsById.keys()).sort((a, b) => countsById[b] - countsById[a]);
  order.forEach((id, place) => {
    ranks[id] = place;
    counts[place] = countsById[id];
  });
  return { vocabulary, ranks, counts };
}

/** The word id of each rank. */
export function idsByRank({ ranks }: RankedVocabulary): Int32Array {
  const ids = new Int32Array(ranks.length);
  ranks.forEach((place, id) => (ids[place] = id));
  return ids;
}

/** The features of the words of a new corpus. An unknown word may still have a known stem. */
export function featuresOf(data: VocabularyData, index: WordIndex): WordFeatures {
  const keyFinder = ({ vocabulary, ranks }: RankedVocabulary): ((spelling: string) => number) => {
    const known = new Vocabulary(vocabulary);
    return (spelling) => {
      const id = known.idOf(spelling);
      return keyOf(id === NO_WORD ? ranks.length : ranks[id], index.side);
    };
  };
  const [wordKey, stemKey] = [keyFinder(index.words), keyFinder(index.stems)];
  const vocabulary = new Vocabulary(data);
  const features = shared(Int32Array, FEATURES * vocabulary.size);
  for (let id = 0; id < vocabulary.size; id++) {
    const word = vocabulary.word(id);
    const folded = fold(word);
    features[FEATURES * id + WORD_KEY] = wordKey(word);
    features[FEATURES * id + STEM_KEY] = stemKey(stemOf(folded));
    writeSignature(folded, features, FEATURES * id + SIGNATURE);
  }
  return features;
}

/** The corpus with each word replaced by the rank of its stem. Its vocabulary is right in size only. */
export function stemCorpus({ words, starts }: CorpusData, index: WordIndex, features: WordFeatures): CorpusData {
  const stems = shared(Int32Array, words.length);
  for (let token = 0; token < words.length; token++)
    stems[token] = rankOf(features[FEATURES * words[token] + STEM_KEY]);
  return { words: stems, starts, vocabulary: index.stems.vocabulary };
}
