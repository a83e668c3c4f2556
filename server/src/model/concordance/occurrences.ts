/** Sorts the occurrences of a phrase by what they are aligned to. */
import { Alignments, linkSource, linkTarget } from '../../engine/align/alignments';
import { shared } from '../../engine/base/sharedArrays';
import { SuffixArray, type Range } from '../../engine/phrases/suffixArray';
import { Corpus } from '../../engine/text/corpus';
import type { Side } from '../../engine/text/rawCorpus';
import type { CorpusIndex } from './corpusIndex';

/** Stands in a translation for words between its own that belong to something else. */
export const GAP = -1;

export interface PhraseSearch {
  index: CorpusIndex;
  side: Side;
  /** In words. */
  length: number;
  /** The occurrences, as ranges of the side's suffix array. */
  ranges: Range[];
  /** The word ids of a translation of interest. It is recognised even with unaligned words at its edges. */
  wanted?: number[];
}

export interface Counterpart {
  /** Positions in the other sentence, ascending: the translation's words, and those of them that have a link. */
  positions: number[];
  linked: number[];
  /** Whether the two make a phrase pair: no word of either is linked outside the other. */
  consistent: boolean;
}

export interface OccurrenceGroup {
  /** Word ids and `GAP`s. Empty for the occurrences that have no link. */
  words: number[];
  consistent: boolean;
  count: number;
}

export interface GroupedOccurrences {
  /** Positions in the suffix array's text, ascending, which is the order of the corpus. */
  positions: Int32Array;
  /** For each position, its index in `groups`. */
  groupOf: Int32Array;
  groups: OccurrenceGroup[];
  sentences: number;
}

/** Follows the links from the occurrences of one phrase. */
export class CounterpartFinder {
  readonly array: SuffixArray;
  readonly other: Corpus;
  private readonly alignments: Alignments | undefined;

  constructor(private readonly search: PhraseSearch) {
    const { index, side } = search;
    this.array = new SuffixArray(index[side].suffixes);
    this.other = new Corpus(index[side === 'source' ? 'target' : 'source'].corpus);
    this.alignments = index.alignments && new Alignments(index.alignments);
  }

  offsetAt(position: number, sentence: number): number {
    return position - this.array.data.boundaries[sentence] - 1;
  }

  find(sentence: number, offset: number): Counterpart {
    const { side, length, wanted } = this.search;
    const [own, other] = side === 'source' ? [linkSource, linkTarget] : [linkTarget, linkSource];
    const linked: number[] = [];
    const foreign: number[] = [];
    for (const link of this.alignments?.of(sentence) ?? []) {
      if (own(link) < offset || own(link) >= offset + length) foreign.push(other(link));
      else if (!linked.includes(other(link))) linked.push(other(link));
    }
    if (linked.length === 0) return { positions: linked, linked, consistent: false };
    linked.sort((a, b) => a - b);
    const [low, high] = [linked[0], linked[linked.length - 1] + 1];
    const isFree = (from: number, to: number): boolean => !foreign.some((at) => at >= from && at < to);
    if (!isFree(low, high)) return { positions: linked, linked, consistent: false };

    if (wanted) {
      const words = this.other.sentence(sentence);
      for (let from = Math.max(0, high - wanted.length); from <= low; from++) {
        const to = from + wanted.length;
        if (wanted.every((word, i) => words[from + i] === word) && isFree(from, to)) {
          return { positions: span(from, to), linked, consistent: true };
        }
      }
    }
    return { positions: span(low, high), linked, consistent: true };
  }
}

export function span(from: number, to: number): number[] {
  const positions: number[] = [];
  for (let position = from; position < to; position++) positions.push(position);
  return positions;
}

export function countOf(ranges: readonly Range[]): number {
  return ranges.reduce((sum, { from, to }) => sum + to - from, 0);
}

export function groupOccurrences(search: PhraseSearch): GroupedOccurrences {
  const finder = new CounterpartFinder(search);
  const { array, other } = finder;
  const positions = shared(Int32Array, countOf(search.ranges));
  let filled = 0;
  for (const { from, to } of search.ranges) {
    positions.set(array.suffixes.subarray(from, to), filled);
    filled += to - from;
  }
  positions.sort();

  const groupOf = shared(Int32Array, positions.length);
  const groups: OccurrenceGroup[] = [];
  const numbers = new Map<string, number>();
  let [sentences, previous] = [0, -1];
  positions.forEach((position, i) => {
    const sentence = array.sentenceAt(position);
    if (sentence !== previous) sentences++;
    previous = sentence;
    const { positions: found, consistent } = finder.find(sentence, finder.offsetAt(position, sentence));
    const words: number[] = [];
    found.forEach((at, k) => {
      if (k > 0 && at > found[k - 1] + 1) words.push(GAP);
      words.push(other.words[other.starts[sentence] + at]);
    });
    const key = `${consistent} ${words.join()}`;
    const number = numbers.get(key) ?? groups.push({ words, consistent, count: 0 }) - 1;
    numbers.set(key, number);
    groups[number].count++;
    groupOf[i] = number;
  });
  return { positions, groupOf, groups, sentences };
}
