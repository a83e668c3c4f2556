import type { VocabularyData } from '../text/vocabulary';
import type { InstancesData } from './instances';
import type { LinkCounts } from './lexicalWeights';
import type { SuffixArrayData } from './suffixArray';
import type { WordLinks } from './wordLinks';

export interface LinkedText {
  words: SuffixArrayData;
  links: WordLinks;
}

export interface IndexedSide extends LinkedText {
  vocabulary: VocabularyData;
  /** The factors of `LexicalWeights` by position, if there is memory for them. */
  lexical?: Float32Array;
}

/**
 * An aligned corpus from which the pairs of any phrase can be extracted on demand, so that the extracted pairs,
 * which are many times larger, are never stored. It takes about 20 bytes a word, all in shared arrays.
 */
export interface PhraseIndex {
  source: IndexedSide;
  target: IndexedSide;
  linkCounts: LinkCounts;
  /** The most words in a phrase, on either side. */
  maxLength: number;
  /** After phrase EM. */
  instances?: InstancesData;
}
