import { OptionCache } from './optionCache';
import { OptionGrid, NO_OPTIONS } from './optionGrid';
import { madePair, type PhraseLookup, type PhrasePair, type Shortlist } from './phrasePair';
import type { Scorer } from './scorer';
import type { TranslationOption } from './translationOption';

/** Source words that must be translated a given way, such as a glossary term or a placeholder. */
export interface ForcedSpan {
  start: number;
  end: number;
  target: string[];
}

/** What the search translates. Words are in model spelling, and forced spans do not overlap. */
export interface SourceSentence {
  words: readonly string[];
  forced?: readonly ForcedSpan[];
  /** Leaves unknown words out of the translation, in place of copying them; asked for each by its position. */
  drops?: (position: number) => boolean;
  /** Rules out pairs by their own words. What it says of a pair is remembered, so give the same function each time. */
  admits?: (pair: PhrasePair) => boolean;
  /** Rules out pairs for this sentence alone. */
  allows?: (pair: PhrasePair) => boolean;
}

/** Finds, scores and ranks the translation options of source phrases. */
export class OptionFinder {
  readonly maxSpan: number;
  private readonly cache: OptionCache;
  /** For each table, unless all options are wanted. */
  private readonly shortlists: (Shortlist | undefined)[];
  private readonly admitted = new WeakMap<object, { admits: unknown; options: readonly TranslationOption[] }>();

  constructor(
    private readonly tables: readonly PhraseLookup[],
    private readonly scorer: Scorer,
    private readonly optionsPerSpan: number,
    /** The options of phrases that have been asked for are kept until there are about this many. */
    cachedOptions = Infinity,
  ) {
    this.cache = new OptionCache(cachedOptions);
    this.shortlists = tables.map((_, table) =>
      optionsPerSpan < Infinity ? (pairs) => scorer.shortlist(numbered(pairs, table), optionsPerSpan) : undefined,
    );
    this.maxSpan = Math.max(1, ...tables.map((table) => table.maxSourceLength));
  }

  /** Every entry of the tables for a source phrase. */
  pairsOf(source: string): PhrasePair[] {
    return this.tables.flatMap((table, number) => numbered(table.pairsOf(source), number));
  }

  /** The best options for a source phrase; the limit holds for each table. */
  optionsOf(source: string): readonly TranslationOption[] {
    const cached = this.cache.get(source);
    if (cached !== undefined) return cached;
    const before = this.scorer.pairsRanked;
    const options = this.rank(source);
    if (options.length > 0) this.cache.add(source, options, this.scorer.pairsRanked - before + options.length);
    return options;
  }

  /** The options of each span of a sentence. Any sentence can be tiled by them. */
  grid(sentence: SourceSentence, optionsOf = (source: string) => this.optionsOf(source)): OptionGrid {
    const { words, forced = [], admits, allows } = sentence;
    const maxSpan = forced.reduce((most, { start, end }) => Math.max(most, end - start), this.maxSpan);
    const grid = new OptionGrid(words.length, Math.min(maxSpan, words.length));
    for (let start = 0; start < words.length; start++) {
      for (let end = start + 1; end <= Math.min(words.length, start + this.maxSpan); end++) {
        let options = optionsOf(end === start + 1 ? words[start] : words.slice(start, end).join(' '));
        if (options.length === 0) continue;
        if (admits) options = this.admittedOf(options, admits);
        grid.set(start, end, allows ? options.filter(({ pair }) => allows(pair)) : options);
      }
      if (grid.at(start, start + 1).length === 0) {
        const target = sentence.drops?.(start) ? [] : [words[start]];
        grid.set(start, start + 1, this.scorer.options([madePair('unknown', words[start], target)], 1));
      }
    }
    for (const span of forced) this.force(grid, span, words);
    return grid;
  }

  private admittedOf(
    all: readonly TranslationOption[],
    admits: (pair: PhrasePair) => boolean,
  ): readonly TranslationOption[] {
    const known = this.admitted.get(all);
    if (known?.admits === admits) return known.options;
    const options = all.filter(({ pair }) => admits(pair));
    this.admitted.set(all, { admits, options });
    return options;
  }

  private rank(source: string): readonly TranslationOption[] {
    let options = NO_OPTIONS;
    for (let table = 0; table < this.tables.length; table++) {
      const pairs = numbered(this.tables[table].pairsOf(source, this.shortlists[table]), table);
      if (pairs.length === 0) continue;
      const best = this.scorer.options(pairs, this.optionsPerSpan);
      options = options.length === 0 ? best : [...options, ...best].sort((a, b) => b.estimate - a.estimate);
    }
    return options;
  }

  /** Leaves only options that keep clear of the span, or that hold all of it and translate it as required. */
  private force(grid: OptionGrid, span: ForcedSpan, words: readonly string[]): void {
    const required = ` ${span.target.join(' ')} `;
    const obeys = ({ pair }: TranslationOption): boolean =>
      pair.kind === 'table' && ` ${pair.target.join(' ')} `.includes(required);
    for (let start = Math.max(0, span.start - grid.maxSpan + 1); start < span.end; start++) {
      for (let end = Math.max(start, span.start) + 1; end <= Math.min(grid.length, start + grid.maxSpan); end++) {
        grid.set(start, end, start <= span.start && end >= span.end ? grid.at(start, end).filter(obeys) : NO_OPTIONS);
      }
    }
    if (grid.at(span.start, span.end).length === 0) {
      const pair = madePair('forced', words.slice(span.start, span.end).join(' '), span.target);
      grid.set(span.start, span.end, this.scorer.options([pair], 1));
    }
  }
}

function numbered(pairs: PhrasePair[], table: number): PhrasePair[] {
  for (let i = 0; i < pairs.length; i++) pairs[i].table = table;
  return pairs;
}
