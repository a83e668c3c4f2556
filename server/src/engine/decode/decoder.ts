import { searchConstrained, type TargetConstraint } from './constrainedSearch';
import { Hypotheses, ROOT, type Segment } from './hypotheses';
import { Moves } from './moves';
import { bestPaths } from './nbest';
import { OptionFinder, type SourceSentence } from './optionFinder';
import type { OptionGrid } from './optionGrid';
import { madePair, type PhraseLookup } from './phrasePair';
import type { Scorer } from './scorer';
import type { TranslationOption } from './translationOption';
import { StackSearch, type Pruning, type StackObserver } from './search';

export interface SearchLimits extends Pruning {
  /** The longest jump between source phrases. 0 is monotone, and -1 is no limit. */
  distortionLimit: number;
  optionsPerSpan: number;
  /** How many ranked options are remembered from sentence to sentence. It changes no result. */
  cachedOptions?: number;
}

/** One way to translate a sentence. */
export interface Derivation {
  score: number;
  /** In target order. */
  segments: Segment[];
}

/** What a search found. It reads the decoder's memory, so it is valid only until the decoder's next search. */
export class SearchResult {
  constructor(
    readonly grid: OptionGrid,
    readonly lattice: Hypotheses,
    /** The complete hypotheses, best first. There are none only when a given translation cannot be reached. */
    readonly complete: readonly number[],
    private readonly valueCount: number,
  ) {}

  /** Up to `count` derivations of different translations, best first, each with a way to get its feature values. */
  best(count: number): (Derivation & { values(): Float64Array })[] {
    const { lattice, complete } = this;
    const paths =
      count === 1
        ? complete.slice(0, 1).map((last) => ({ hypotheses: lattice.path(last), score: lattice.score[last] }))
        : bestPaths(lattice, complete, count);
    return paths.map(({ hypotheses, score }) => ({
      score,
      segments: hypotheses.map((hypothesis) => lattice.segment(hypothesis)),
      values: () => this.valuesOf(hypotheses),
    }));
  }

  /** The unweighted feature values that the last phrases of these hypotheses add up to. */
  valuesOf(hypotheses: readonly number[]): Float64Array {
    const values = new Float64Array(this.valueCount);
    for (const hypothesis of hypotheses) this.lattice.addValues(hypothesis, values);
    return values;
  }
}

/** Translates sentences with one model and one set of weights, on one thread. */
export class Decoder {
  readonly finder: OptionFinder;
  private readonly hypotheses: Hypotheses;
  private readonly stackSearch: StackSearch;

  constructor(
    tables: readonly PhraseLookup[],
    readonly scorer: Scorer,
    readonly limits: SearchLimits,
  ) {
    this.finder = new OptionFinder(tables, scorer, limits.optionsPerSpan, limits.cachedOptions);
    this.hypotheses = new Hypotheses(scorer);
    this.stackSearch = new StackSearch(this.hypotheses, scorer.jumpCost);
  }

  translate(sentence: SourceSentence, observe?: StackObserver): SearchResult {
    return this.finish(this.begin(this.finder.grid(sentence)), [[ROOT]], observe);
  }

  /** Finds the derivations of a given translation, among all the tables' entries and not only the best. */
  force(sentence: SourceSentence, target: readonly string[]): SearchResult {
    const moves = this.begin(this.gridFor(sentence, target, false));
    const constraint: TargetConstraint = { words: target, isPrefix: false, optionsAt: (a, b) => moves.grid.at(a, b) };
    // Few extensions fit, so wide stacks cost little; and a narrow one can lose the only way through.
    const reached = searchConstrained(this.hypotheses, moves, constraint, this.limits.stackSize * 10);
    const whole = reached.map((seeds, covered) => (covered === sentence.words.length ? seeds : []));
    return this.finish(moves, whole);
  }

  /** Translates under the condition that the output begins with `prefix`, which may hold any words at all. */
  continueFrom(sentence: SourceSentence, prefix: readonly string[]): SearchResult {
    const { words } = sentence;
    if (prefix.length === 0 || words.length === 0) return this.translate(sentence);
    const moves = this.begin(this.finder.grid(sentence));
    const wider = this.gridFor(sentence, prefix, true);
    const made = new Map<string, TranslationOption>();
    const unexplained = (source: string, position: number): TranslationOption => {
      const key = `${source} ${prefix[position]}`;
      const option = made.get(key) ?? this.scorer.options([madePair('prefix', source, [prefix[position]])], 1)[0];
      made.set(key, option);
      return option;
    };
    const constraint: TargetConstraint = {
      words: prefix,
      isPrefix: true,
      // A word that no entry accounts for is taken for a new translation of a source word, unless it is so short
      // that it is more likely a function word with no counterpart.
      optionsAt: (start, end, position) =>
        end === start + 1 && !isShort(prefix[position]) && !isShort(words[start])
          ? [...wider.at(start, end), unexplained(words[start], position)]
          : wider.at(start, end),
      insertionAt: (position) => unexplained('', position),
    };
    return this.finish(moves, searchConstrained(this.hypotheses, moves, constraint, this.limits.stackSize));
  }

  /** The options, however unlikely, that could be a part of `target` or run on from its end. */
  private gridFor(sentence: SourceSentence, target: readonly string[], isPrefix: boolean): OptionGrid {
    const text = ` ${target.join(' ')} `;
    const usable = (words: string[]): boolean =>
      text.includes(` ${words.join(' ')} `) ||
      (isPrefix && words.some((_, i) => i > 0 && text.endsWith(` ${words.slice(0, i).join(' ')} `)));
    const known = new Set(target);
    return this.finder.grid({ ...sentence, drops: undefined }, (source) => {
      const pairs = this.finder.pairsOf(source);
      const fitting = pairs.filter((pair) => known.has(pair.target[0]) && usable(pair.target));
      // A word that the tables know must not become an unknown word for lack of a fitting entry.
      const kept = fitting.length === 0 && !source.includes(' ') ? pairs.slice(0, 1) : fitting;
      return this.scorer.options(kept, Infinity);
    });
  }

  private begin(grid: OptionGrid): Moves {
    const moves = new Moves(grid, this.limits.distortionLimit, this.hypotheses.coverages, this.scorer.jumpCost);
    this.hypotheses.reset(grid.length, moves.limit, moves.futureCost.of(0, grid.length));
    return moves;
  }

  private finish(moves: Moves, seeds: number[][], observe?: StackObserver): SearchResult {
    const complete = this.stackSearch.run(moves, seeds, this.limits, observe);
    return new SearchResult(moves.grid, this.hypotheses, complete, this.scorer.weights.length);
  }
}

/** Under four letters in an alphabet; a single Chinese character is a whole word. */
function isShort(word: string): boolean {
  return word.length < 4 && !/\p{Script=Han}/u.test(word);
}
