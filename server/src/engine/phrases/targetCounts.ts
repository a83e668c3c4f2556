import { IntList, withRoom } from '../base/sharedArrays';
import type { PhraseIndex } from './phraseIndex';
import { runEnd } from './phraseWalk';
import { Prefetcher } from './prefetcher';
import { COUNTS_OF_COUNTS, PhraseTotals } from './smoothing';
import { BOUNDARY, SuffixArray, type Range } from './suffixArray';
import { findTotals, LONGEST_NOTED, rowWidth, writeRow, type TargetCountsPlan, type TargetTable } from './targetTable';
import { Translations } from './translations';

/** Sums over phrase pairs. */
export interface PairTotals {
  /** All zero when there is no smoothing. */
  countsOfCounts: number[];
  /** The sum of the counts of all pairs. */
  total: number;
}

export interface TargetCountsData extends TargetCountsPlan, PairTotals {
  tables: TargetTable[];
  /** By a phrase's first symbol. */
  tableOf: Uint8Array;
}

/** Ranges of source phrases that are scored at different times, so that each needs its own rows. */
export interface Sections {
  count: number;
  /** By a source phrase's first symbol. */
  of: Uint8Array;
}

export function sumTotals(parts: readonly PairTotals[]): PairTotals {
  const sum = (value: (part: PairTotals) => number): number => parts.reduce((sum, part) => sum + value(part), 0);
  return {
    countsOfCounts: Array.from({ length: COUNTS_OF_COUNTS }, (_, i) => sum((part) => part.countsOfCounts[i])),
    total: sum((part) => part.total),
  };
}

/**
 * Counts the phrases that begin with `symbols` and fills in `longest` for them. Threads may take a range each.
 * A section gets the rows of the phrases that translate one of its own. Without `sections`, there is just one.
 */
export function countTargetPhrases(
  index: PhraseIndex,
  plan: TargetCountsPlan,
  symbols: Range,
  sections?: Sections,
): PairTotals & { rows: Float64Array[] } {
  const { smoothing, countSentences, longest } = plan;
  const { maxLength } = index;
  const array = new SuffixArray(index.target.words);
  const { text, suffixes } = array;
  const sourceText = index.source.words.text;
  const translations = new Translations(index, 'target');
  const prefetcher = new Prefetcher(index, 'target');
  const totals = new PhraseTotals();
  const sentences = new IntList();
  const countsOfCounts = new Array<number>(COUNTS_OF_COUNTS).fill(0);
  const width = rowWidth(plan);
  const lists = Array.from({ length: sections?.count ?? 1 }, () => ({
    rows: new Float64Array(64) as Float64Array,
    used: 0,
    lastPhrase: 0,
  }));
  let phrases = 0;
  let total = 0;

  /** Returns the number of instances. */
  const tally = (from: number, to: number, length: number): number => {
    const instances = translations.extract(suffixes, from, to, length);
    if (instances === 0) return 0;
    totals.reset(translations.totalWeight());
    total += totals.count;
    if (smoothing === 'none') return instances;
    for (let i = translations.group() - 1; i >= 0; i--) {
      const count = translations.count(translations.list[i]);
      totals.addTranslation(count);
      countsOfCounts[Math.min(count, COUNTS_OF_COUNTS - 1)]++;
    }
    return instances;
  };
  const addRows = (from: number, to: number, length: number, instances: number): void => {
    if (countSentences) {
      array.sentencesAt(suffixes, from, to, sentences);
      totals.sentences = sentences.length;
    }
    phrases++;
    for (let i = sections ? instances - 1 : 0; i >= 0; i--) {
      const list = lists[sections ? sections.of[sourceText[translations.otherStart(i)]] : 0];
      if (list.lastPhrase === phrases) continue;
      list.lastPhrase = phrases;
      if (list.used + width > list.rows.length) list.rows = withRoom(list.rows, list.used + width);
      writeRow(list.rows, list.used, width, suffixes[from], length, totals);
      list.used += width;
    }
  };
  const walk = (from: number, to: number, depth: number): void => {
    for (let start = from, end; start < to; start = end) {
      const position = suffixes[start];
      end = depth === maxLength ? to : runEnd(array, start, to, depth);
      prefetcher.reach(start, end);
      if (end - start > 1 && depth < maxLength && text[position + depth] !== BOUNDARY) {
        const instances = tally(start, end, depth + 1);
        if (instances > 0) addRows(start, end, depth + 1, instances);
        walk(start, end, depth + 1);
        continue;
      }
      for (let i = start; i < end; i++) longest[suffixes[i]] = Math.min(depth, LONGEST_NOTED);
      for (let last = depth; last < maxLength && text[position + last] !== BOUNDARY; last++) {
        tally(start, end, last + 1);
      }
    }
  };
  walk(array.data.buckets[symbols.from], array.data.buckets[symbols.to], 0);
  return { rows: lists.map(({ rows, used }) => rows.subarray(0, used)), countsOfCounts, total };
}

/** Looks up the totals of a target phrase from any place where it occurs. */
export class TargetCounts {
  private readonly totals = new PhraseTotals();
  private readonly translations: Translations;
  private readonly position = new Int32Array(1);
  private readonly text: Int32Array;
  private readonly width: number;

  constructor(
    index: PhraseIndex,
    private readonly data: TargetCountsData,
  ) {
    this.translations = new Translations(index, 'target');
    this.text = index.target.words.text;
    this.width = rowWidth(data);
  }

  /** The result is overwritten by the next call. */
  of(start: number, length: number): PhraseTotals {
    const { totals, data, text } = this;
    const isRepeated =
      Math.min(length, LONGEST_NOTED) <= data.longest[start] &&
      findTotals(data.tables[data.tableOf[text[start]]], this.width, text, start, length, totals);
    return isRepeated ? totals : this.ofUnique(start, length);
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
