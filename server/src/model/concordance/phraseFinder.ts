import { SuffixArray, type Range } from '../../engine/phrases/suffixArray';
import { withoutJoiners } from '../../engine/text/attachment';
import { Corpus } from '../../engine/text/corpus';
import { unescapeText } from '../../engine/text/escape';
import { isSlot } from '../../engine/text/placeholders';
import type { IndexedText } from './corpusIndex';

/**
 * What is left of a word without all that a selection cannot be trusted for, since it depends on the rest of the
 * sentence: case, joiners, and the number of a placeholder's slot.
 */
function fold(word: string): string {
  return isSlot(word) ? word.replace(/\d+/, '0') : unescapeText(withoutJoiners(word).text).toLowerCase();
}

/** Finds phrases in one side of a corpus. */
export class PhraseFinder {
  readonly corpus: Corpus;
  private readonly array: SuffixArray;
  private variants: Map<string, number[]> | undefined;

  constructor({ corpus, suffixes }: IndexedText) {
    this.corpus = new Corpus(corpus);
    this.array = new SuffixArray(suffixes);
  }

  idsOf(words: readonly string[]): number[] {
    return words.map((word) => this.corpus.vocabulary.idOf(word));
  }

  /** The occurrences of exactly these words, as ranges of the suffix array. */
  exactly(words: readonly string[]): Range[] {
    return [this.array.find(this.idsOf(words))].filter(({ from, to }) => from < to);
  }

  /** The occurrences of the words in any of their spellings. */
  loosely(words: readonly string[]): Range[] {
    const variants = (this.variants ??= this.listVariants());
    const { array } = this;
    let ranges: Range[] = words.length > 0 ? [{ from: 0, to: array.suffixes.length }] : [];
    words.forEach((word, depth) => {
      const symbols = (variants.get(fold(word)) ?? []).map((id) => array.data.symbols[id]);
      ranges = ranges
        .flatMap(({ from, to }) =>
          symbols.map((symbol) => ({
            from: array.lowerBound(from, to, depth, symbol),
            to: array.lowerBound(from, to, depth, symbol + 1),
          })),
        )
        .filter(({ from, to }) => from < to);
    });
    return ranges;
  }

  private listVariants(): Map<string, number[]> {
    const { vocabulary } = this.corpus;
    const variants = new Map<string, number[]>();
    for (let id = 0; id < vocabulary.size; id++) {
      const folded = fold(vocabulary.word(id));
      variants.set(folded, [...(variants.get(folded) ?? []), id]);
    }
    return variants;
  }
}
