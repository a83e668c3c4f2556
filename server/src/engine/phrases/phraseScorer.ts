import { LexicalWeights } from './lexicalWeights';
import { Orientations, type ReorderingModel } from './orientation';
import type { PhraseIndex } from './phraseIndex';
import { SignificanceFilter, type SignificanceThreshold } from './significance';
import { PhraseTotals, Smoother } from './smoothing';
import { TargetCounts, type TargetCountsData } from './targetCounts';
import { NO_INSTANCE, Translations } from './translations';

/** All that scoring needs. It is plain data on shared arrays, so it crosses threads without a copy. */
export interface PhraseStatistics {
  index: PhraseIndex;
  targetCounts: TargetCountsData;
}

export interface ScoringOptions {
  /** Without one, orientations are not counted. */
  reordering?: ReorderingModel;
  minCount: number;
  /** Any but `none` needs statistics that count sentences. */
  significance: SignificanceThreshold;
  /** 0 keeps all. */
  topK: number;
}

/** One entry of a table. Its spans are positions of an instance with the most frequent inner alignment. */
export class ScoredPair {
  sourceStart = 0;
  sourceLength = 0;
  targetStart = 0;
  targetLength = 0;
  /** φ(source | target), lex(source | target), φ(target | source), lex(target | source). */
  readonly scores = new Float64Array(4);
  /** Of the target phrase, the source phrase and the pair. */
  readonly counts = new Float64Array(3);

  constructor(readonly orientations: Orientations | undefined) {}
}

/** Scores and prunes the translations of one source phrase at a time. */
export class PhraseScorer {
  private readonly sourceWeights: LexicalWeights;
  private readonly targetWeights: LexicalWeights;
  private readonly translations: Translations;
  private readonly targetCounts: TargetCounts;
  private readonly smoother: Smoother;
  private readonly significanceFilter: SignificanceFilter | undefined;
  private readonly sourceTotals = new PhraseTotals();
  private readonly pair: ScoredPair;

  constructor(
    { index, targetCounts }: PhraseStatistics,
    private readonly options: ScoringOptions,
  ) {
    this.sourceWeights = new LexicalWeights(index, 'source');
    this.targetWeights = new LexicalWeights(index, 'target');
    this.translations = new Translations(index, 'source');
    this.targetCounts = new TargetCounts(index, targetCounts);
    this.smoother = new Smoother(targetCounts.smoothing, targetCounts.countsOfCounts);
    this.pair = new ScoredPair(options.reordering && new Orientations(index, options.reordering));
    if (options.significance !== 'none') {
      this.significanceFilter = new SignificanceFilter(
        index,
        this.translations,
        this.targetCounts,
        options.significance,
      );
    }
  }

  /**
   * Visits, in table order, the entries of the phrase of `length` words that occurs at `positions[from..to)`.
   * The visitor gets the same object each time.
   */
  score(positions: Int32Array, from: number, to: number, length: number, visit: (pair: ScoredPair) => void): void {
    const { translations, sourceTotals, options } = this;
    if (translations.extract(positions, from, to, length) < options.minCount) return;
    const size = translations.group();
    const kept = translations.list;
    let left = 0;
    sourceTotals.reset(translations.totalWeight());
    for (let i = 0; i < size; i++) {
      const translation = kept[i];
      sourceTotals.addTranslation(translations.count(translation));
      if (translations.count(translation) >= options.minCount) kept[left++] = translation;
    }
    const most = options.topK || left;
    // A frequent phrase has thousands of translations, and those that cannot make the cut need no sorting.
    if (left > most && !this.significanceFilter) left = this.keepLikeliest(left, most);
    translations.sort(left);
    if (this.significanceFilter && left > 0) left = this.significanceFilter.filter(left, positions, from, to);
    if (left > most) left = this.keepBest(left, most);
    for (let i = 0; i < left; i++) {
      this.weighWords(kept[i]);
      this.scoreCounts(kept[i]);
      this.countOrientations(kept[i]);
      visit(this.pair);
    }
  }

  /** Gives the pair its spans and lexical weights. */
  private weighWords(translation: number): void {
    const { translations, pair } = this;
    let instance = translation;
    // Moses scores each direction on its own, so a tie between inner alignments can fall differently in the two.
    let inverseInstance = instance;
    // The most frequent pairs are of two single words, which can be linked in only one way.
    if (translations.count(translation) > 1 && translations.length + translations.otherLength(translation) > 2) {
      translations.countInnerLinks(translation);
      instance = translations.commonest('other');
      inverseInstance = translations.commonest('own');
    }
    pair.sourceStart = translations.start(instance);
    pair.sourceLength = translations.length;
    pair.targetStart = translations.otherStart(instance);
    pair.targetLength = translations.otherLength(instance);
    pair.scores[1] = this.sourceWeights.of(translations.start(inverseInstance), pair.sourceLength);
    pair.scores[3] = this.targetWeights.of(pair.targetStart, pair.targetLength);
  }

  private scoreCounts(translation: number): void {
    const { pair, sourceTotals, smoother } = this;
    const count = this.translations.weight(translation);
    const targetTotals = this.targetTotals(translation);
    pair.scores[0] = smoother.probability(count, targetTotals, sourceTotals);
    pair.scores[2] = smoother.probability(count, sourceTotals, targetTotals);
    pair.counts[0] = targetTotals.count;
    pair.counts[1] = sourceTotals.count;
    pair.counts[2] = count;
  }

  private targetTotals(translation: number): PhraseTotals {
    return this.targetCounts.of(this.translations.otherStart(translation), this.translations.otherLength(translation));
  }

  private countOrientations(translation: number): void {
    const { translations, pair } = this;
    if (!pair.orientations) return;
    pair.orientations.clear();
    for (let instance = translation; instance !== NO_INSTANCE; instance = translations.next(instance)) {
      const targetStart = translations.otherStart(instance);
      pair.orientations.add(translations.start(instance), pair.sourceLength, targetStart, pair.targetLength);
    }
  }

  /** φ(target | source) for each of the first `size` translations. */
  private directScores(size: number): Float64Array {
    const { translations, sourceTotals, smoother } = this;
    const scores = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      const translation = translations.list[i];
      const predicted = smoother.backsOff ? this.targetTotals(translation) : sourceTotals;
      scores[i] = smoother.probability(translations.weight(translation), sourceTotals, predicted);
    }
    return scores;
  }

  /** Keeps the `best` by φ(target | source), and all that tie with the last of them. */
  private keepLikeliest(size: number, best: number): number {
    const { list } = this.translations;
    const scores = this.directScores(size);
    const least = scores.slice().sort()[size - best];
    let left = 0;
    for (let i = 0; i < size; i++) if (scores[i] >= least) list[left++] = list[i];
    return left;
  }

  /** Keeps just `best`, in order. Most pairs are seen once and tie, so the lexical weights decide next, then the order. */
  private keepBest(size: number, best: number): number {
    const { list } = this.translations;
    const direct = this.directScores(size);
    const leastDirect = direct.slice().sort()[size - best];
    const ranks = direct.map((score, i) => {
      if (score !== leastDirect) return score > leastDirect ? Infinity : -Infinity;
      this.weighWords(list[i]);
      return this.pair.scores[1] * this.pair.scores[3];
    });
    const highest = ranks
      .slice()
      .sort()
      .subarray(size - best);
    const least = highest[0];
    let ties = highest.lastIndexOf(least) + 1;
    let left = 0;
    for (let i = 0; i < size; i++) if (ranks[i] > least || (ranks[i] === least && ties-- > 0)) list[left++] = list[i];
    return left;
  }
}
