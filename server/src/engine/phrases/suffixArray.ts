import { shared, sharedCopy, type IntList } from '../base/sharedArrays';
import type { CorpusData } from '../text/corpus';
import type { VocabularyData } from '../text/vocabulary';
import { SequenceSorter, type Sequences } from './sequenceSorter';

/** The symbol before, between and after the sentences of `text`. */
export const BOUNDARY = 0;
/** As long as the longest sentence that can be aligned. Without a bound, a huge line that repeats takes quadratic time. */
const SORTED_WORDS = 2000;

/**
 * A word's symbol is its rank in the byte order of table lines, so phrases compare as integers and still come out as
 * `LC_ALL=C sort` would put them. A position is an index into `text`.
 */
export interface SuffixArrayData {
  /** The corpus as symbols. */
  text: Int32Array;
  /** Sentence `i` lies between the positions `boundaries[i]` and `boundaries[i + 1]`. */
  boundaries: Int32Array;
  /** The position of every word, ordered by the rest of its sentence and then by position. */
  suffixes: Int32Array;
  /** Symbol `s` begins `suffixes[buckets[s] .. buckets[s + 1])`. */
  buckets: Int32Array;
  /** By word id. */
  symbols: Int32Array;
  /** By symbol. */
  wordIds: Int32Array;
  /** The symbol of the `|||` that ends a phrase in a table. It is not in `text`. */
  phraseEnd: number;
}

/** The indices `from` up to but not including `to`. */
export interface Range {
  from: number;
  to: number;
}

/** Arrays that one part of a suffix array after another is built in. */
export type SuffixRoom = Pick<SuffixArrayData, 'suffixes' | 'buckets'>;

export interface Occurrence {
  sentence: number;
  /** Of the phrase's first word within the sentence, from 0. */
  offset: number;
}

/** Finds every occurrence of a phrase of up to `SORTED_WORDS` words in a corpus. */
export class SuffixArray implements Sequences {
  readonly terminator = BOUNDARY;
  readonly text: Int32Array;
  readonly suffixes: Int32Array;

  constructor(readonly data: SuffixArrayData) {
    this.text = data.text;
    this.suffixes = data.suffixes;
  }

  /** Builds the array on this thread. */
  static of(corpus: CorpusData): SuffixArray {
    const array = new SuffixArray(bucketSuffixes(rankText(corpus)));
    array.sortBuckets({ from: 0, to: array.data.wordIds.length });
    return array;
  }

  /** The occurrences of the corpus's word ids `ids[start..end)`. An id that the corpus lacks has none. */
  find(ids: ArrayLike<number>, start = 0, end = ids.length): Range {
    const { symbols, buckets } = this.data;
    let from = 0;
    let to = 0;
    for (let depth = 0; start + depth < end; depth++) {
      const id = ids[start + depth];
      if (id < 0 || id >= symbols.length) return { from: 0, to: 0 };
      const symbol = symbols[id];
      from = depth === 0 ? buckets[symbol] : this.lowerBound(from, to, depth, symbol);
      to = depth === 0 ? buckets[symbol + 1] : this.lowerBound(from, to, depth, symbol + 1);
    }
    return { from, to };
  }

  /** The occurrence at an index of a range that `find` gave. */
  occurrence(index: number): Occurrence {
    const position = this.suffixes[index];
    const sentence = this.sentenceAt(position);
    return { sentence, offset: position - this.data.boundaries[sentence] - 1 };
  }

  sentenceAt(position: number): number {
    const boundaries = this.data.boundaries;
    let low = 0;
    for (let high = boundaries.length - 1; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (boundaries[middle] < position) low = middle;
      else high = middle;
    }
    return low;
  }

  /** Fills `sentences` with those that hold `positions[from..to)`, ascending and each once. */
  sentencesAt(positions: Int32Array, from: number, to: number, sentences: IntList): void {
    sentences.length = 0;
    for (let i = from; i < to; i++) sentences.push(this.sentenceAt(positions[i]));
    if (sentences.length < 2) return;
    const sorted = sentences.view().sort();
    sentences.length = 1;
    for (let i = 1; i < sorted.length; i++) if (sorted[i] !== sorted[i - 1]) sentences.push(sorted[i]);
  }

  symbolAt(position: number, depth: number): number {
    return this.text[position + depth];
  }

  /** The first index in `from..to`, whose suffixes share `depth` words, that goes on with `symbol` or a later one. */
  lowerBound(from: number, to: number, depth: number, symbol: number): number {
    while (from < to) {
      const middle = (from + to) >>> 1;
      if (this.text[this.suffixes[middle] + depth] < symbol) from = middle + 1;
      else to = middle;
    }
    return from;
  }

  /** Finishes the work of `bucketSuffixes` for a range of symbols. Threads may take different ranges at once. */
  sortBuckets(symbols: Range): void {
    const sorter = new SequenceSorter(this, SORTED_WORDS);
    const buckets = this.data.buckets;
    for (let symbol = symbols.from; symbol < symbols.to; symbol++) {
      sorter.sort(this.suffixes, buckets[symbol], buckets[symbol + 1], 1);
    }
  }

  /** Cuts the symbols into at most `parts` ranges that begin about as many suffixes each. */
  symbolRanges(parts: number): Range[] {
    return cutSymbols(this.data.buckets, Math.max(1 << 14, this.suffixes.length / (parts - 1)));
  }
}

/** Cuts the symbols into ranges that each end as soon as they begin `size` suffixes. */
export function cutSymbols(buckets: Int32Array, size: number): Range[] {
  const ranges: Range[] = [];
  for (let from = 0, to = 1; to < buckets.length; to++) {
    if (buckets[to] - buckets[from] < size && to < buckets.length - 1) continue;
    ranges.push({ from, to });
    from = to;
  }
  return ranges;
}

/** All of a suffix array but its suffixes. */
export function rankText({ words, starts, vocabulary }: CorpusData): SuffixArrayData {
  const { symbols, wordIds, phraseEnd } = rankWords(vocabulary);
  const boundaries = sharedCopy(starts);
  const text = shared(Int32Array, words.length + starts.length);
  const buckets = shared(Int32Array, wordIds.length + 1);
  for (let sentence = 0; sentence < starts.length - 1; sentence++) {
    boundaries[sentence + 1] += sentence + 1;
    for (let i = starts[sentence]; i < starts[sentence + 1]; i++) {
      text[i + sentence + 1] = symbols[words[i]];
      buckets[symbols[words[i]] + 1]++;
    }
  }
  for (let symbol = 1; symbol < buckets.length; symbol++) buckets[symbol] += buckets[symbol - 1];
  return { text, boundaries, suffixes: shared(Int32Array, 0), buckets, symbols, wordIds, phraseEnd };
}

/** Adds to the result of `rankText` the suffixes that begin with `symbols`, sorted by first word only. */
export function bucketSuffixes(
  ranked: SuffixArrayData,
  { from, to }: Range = { from: 0, to: ranked.wordIds.length },
  room?: SuffixRoom,
): SuffixArrayData {
  const { text, buckets: all } = ranked;
  const size = all[to] - all[from];
  const suffixes = room?.suffixes.subarray(0, size) ?? shared(Int32Array, size);
  const buckets = room?.buckets.subarray(0, all.length) ?? shared(Int32Array, all.length);
  for (let symbol = 0; symbol < all.length; symbol++) {
    buckets[symbol] = Math.min(size, Math.max(0, all[symbol] - all[from]));
  }
  const first = Math.max(from, BOUNDARY + 1);
  const next = buckets.slice(first, to);
  for (let position = 0; position < text.length; position++) {
    const offset = (text[position] - first) >>> 0;
    if (offset < next.length) suffixes[next[offset]++] = position;
  }
  return { ...ranked, suffixes, buckets };
}

const SEPARATOR = [0x7c, 0x7c, 0x7c];

/** Ranks the words and the field separator, each as spelled with the space that follows it in a table. */
function rankWords({ bytes, offsets }: VocabularyData): Pick<SuffixArrayData, 'symbols' | 'wordIds' | 'phraseEnd'> {
  const separator = offsets.length - 1;
  const spellings: Sequences = {
    terminator: 0x20,
    symbolAt(id, depth) {
      if (id === separator) return depth < SEPARATOR.length ? SEPARATOR[depth] : 0x20;
      return offsets[id] + depth < offsets[id + 1] ? bytes[offsets[id] + depth] : 0x20;
    },
  };
  const wordIds = shared(Int32Array, separator + 2);
  for (let symbol = 0; symbol < wordIds.length; symbol++) wordIds[symbol] = symbol - 1;
  new SequenceSorter(spellings).sort(wordIds, 1, wordIds.length, 0);
  const symbols = shared(Int32Array, separator + 1);
  for (let symbol = 1; symbol < wordIds.length; symbol++) symbols[wordIds[symbol]] = symbol;
  return { symbols: symbols.subarray(0, separator), wordIds, phraseEnd: symbols[separator] };
}
