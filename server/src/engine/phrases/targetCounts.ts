import { IntList, sharedCopy, withRoom } from '../base/sharedArrays';
import type { PhraseIndex } from './phraseIndex';
import { runEnd } from './phraseWalk';
import { COUNTS_OF_COUNTS, PhraseTotals, type Smoothing } from './smoothing';
import { BOUNDARY, SuffixArray, type Range } from './suffixArray';
import { Translations } from './translations';

/** The totals of the target phrases that begin with one range of words. */
export interface TargetTrie {
  /** A row for each phrase that occurs more than once. A phrase that occurs once is quicker counted than stored. */
  nodes: Float64Array;
  /** All zero when there is no smoothing. */
  countsOfCounts: number[];
  /** The sum of the counts of all pairs. */
  total: number;
}

/** What is to be counted, and where to note it. */
export interface TargetCountsPlan {
  smoothing: Smoothing;
  countSentences: boolean;
  /** By position: the offset of the row of the longest repeated phrase that starts there. */
  longest: Int32Array;
}

export interface TargetCountsData extends TargetCountsPlan {
  tries: TargetTrie[];
  /** By a phrase's first symbol. */
  trieOf: Uint8Array;
}

/** The columns of a row. The row at offset 0 is the empty phrase. */
const PARENT = 0;
const LENGTH = 1;
const COUNT = 2;
/** Rows end before the columns that the plan has no use for. */
const SENTENCES = 3;
const ONCE = 4;
const TWICE = 5;
const MORE = 6;

/** Counts the phrases that begin with `symbols` and fills in `longest` for them. Threads may take a range each. */
export function countTargetPhrases(
  index: PhraseIndex,
  { smoothing, countSentences, longest }: TargetCountsPlan,
  symbols: Range,
): TargetTrie {
  const array = new SuffixArray(index.target.words);
  const { text, suffixes } = array;
  const translations = new Translations(index, 'target');
  const totals = new PhraseTotals();
  const sentences = new IntList();
  const countsOfCounts = new Array<number>(COUNTS_OF_COUNTS).fill(0);
  const width = (smoothing === 'kneser-ney' ? MORE : countSentences ? SENTENCES : COUNT) + 1;
  let nodes: Float64Array = new Float64Array(1024);
  let used = width;
  let total = 0;

  const tally = (from: number, to: number, length: number): void => {
    translations.extract(suffixes, from, to, length);
    totals.reset(translations.totalWeight());
    total += totals.count;
    if (smoothing === 'none' || totals.count === 0) return;
    for (let i = translations.group() - 1; i >= 0; i--) {
      const count = translations.count(translations.list[i]);
      totals.addTranslation(count);
      countsOfCounts[Math.min(count, COUNTS_OF_COUNTS - 1)]++;
    }
  };
  const addNode = (parent: number, from: number, to: number, length: number): number => {
    const node = used;
    nodes = withRoom(nodes, (used += width));
    nodes[node + PARENT] = parent;
    nodes[node + LENGTH] = length;
    nodes[node + COUNT] = totals.count;
    if (countSentences && totals.count > 0) {
      array.sentencesAt(suffixes, from, to, sentences);
      nodes[node + SENTENCES] = sentences.length;
    }
    if (smoothing === 'kneser-ney') {
      nodes[node + ONCE] = totals.once;
      nodes[node + TWICE] = totals.twice;
      nodes[node + MORE] = totals.more;
    }
    return node;
  };
  const walk = (from: number, to: number, depth: number, node: number): void => {
    for (let start = from, end; start < to; start = end) {
      const position = suffixes[start];
      end = depth === index.maxLength ? to : runEnd(array, start, to, depth);
      if (end - start > 1 && depth < index.maxLength && text[position + depth] !== BOUNDARY) {
        tally(start, end, depth + 1);
        walk(start, end, depth + 1, addNode(node, start, end, depth + 1));
        continue;
      }
      for (let i = start; i < end; i++) longest[suffixes[i]] = node;
      for (let last = depth; last < index.maxLength && text[position + last] !== BOUNDARY; last++) {
        tally(start, end, last + 1);
      }
    }
  };
  walk(array.data.buckets[symbols.from], array.data.buckets[symbols.to], 0, 0);
  return { nodes: sharedCopy(nodes, used), countsOfCounts, total };
}

/** Looks up the totals of a target phrase from any place where it occurs. */
export class TargetCounts {
  readonly countsOfCounts: number[];
  readonly total: number;
  private readonly totals = new PhraseTotals();
  private readonly translations: Translations;
  private readonly position = new Int32Array(1);
  private readonly text: Int32Array;

  constructor(
    index: PhraseIndex,
    private readonly data: TargetCountsData,
  ) {
    const sum = (value: (trie: TargetTrie) => number): number => data.tries.reduce((sum, trie) => sum + value(trie), 0);
    this.countsOfCounts = Array.from({ length: COUNTS_OF_COUNTS }, (_, i) => sum((trie) => trie.countsOfCounts[i]));
    this.total = sum((trie) => trie.total);
    this.translations = new Translations(index, 'target');
    this.text = index.target.words.text;
  }

  /** The result is overwritten by the next call. */
  of(start: number, length: number): PhraseTotals {
    const { totals, data } = this;
    const nodes = data.tries[data.trieOf[this.text[start]]].nodes;
    let node = data.longest[start];
    if (nodes[node + LENGTH] < length) return this.ofUnique(start, length);
    while (nodes[node + LENGTH] > length) node = nodes[node + PARENT] | 0;
    totals.count = nodes[node + COUNT];
    if (data.countSentences) totals.sentences = nodes[node + SENTENCES];
    if (data.smoothing === 'kneser-ney') {
      totals.once = nodes[node + ONCE];
      totals.twice = nodes[node + TWICE];
      totals.more = nodes[node + MORE];
    }
    return totals;
  }

  private ofUnique(start: number, length: number): PhraseTotals {
    const { totals, translations, position } = this;
    position[0] = start;
    translations.extract(position, 0, 1, length);
    totals.reset(translations.totalWeight());
    totals.sentences = 1;
    if (this.data.smoothing === 'kneser-ney') {
      for (let i = translations.group() - 1; i >= 0; i--)
        totals.addTranslation(translations.count(translations.list[i]));
    }
    return totals;
  }
}
