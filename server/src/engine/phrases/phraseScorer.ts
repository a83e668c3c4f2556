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
    translations.sort(left);
    if (this.significanceFilter && left > 0) left = this.significanceFilter.filter(left, positions, from, to);
    if (options.topK > 0 && left > options.topK) left = this.keepBest(left, options.topK);
    for (let i = 0; i < left; i++) {
      this.scoreTranslation(kept[i]);
      this.countOrientations(kept[i]);
      visit(this.pair);
    }
  }

  private scoreTranslation(translation: number): void {
    const { translations, pair, sourceTotals, smoother } = this;
    const count = translations.weight(translation);
    let instance = translation;
    // Moses scores each direction on its own, so a tie between inner alignments can fall differently in the two.
    let inverseInstance = instance;
    if (translations.count(translation) > 1) {
      translations.countInnerLinks(translation);
      instance = translations.commonest('other');
      inverseInstance = translations.commonest('own');
    }
    pair.sourceStart = translations.start(instance);
    pair.sourceLength = translations.length;
    pair.targetStart = translations.otherStart(instance);
    pair.targetLength = translations.otherLength(instance);
    const targetTotals = this.targetCounts.of(pair.targetStart, pair.targetLength);
    pair.scores[0] = smoother.probability(count, targetTotals, sourceTotals);
    pair.scores[1] = this.sourceWeights.of(translations.start(inverseInstance), pair.sourceLength);
    pair.scores[2] = smoother.probability(count, sourceTotals, targetTotals);
    pair.scores[3] = this.targetWeights.of(pair.targetStart, pair.targetLength);
    pair.counts[0] = targetTotals.count;
    pair.counts[1] = sourceTotals.count;
    pair.counts[2] = count;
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

  /** Keeps the best by φ(target | source). Most pairs are seen once and tie, so the lexical weights decide next. */
  private keepBest(size: number, best: number): number {
    const scores = this.pair.scores;
    const ranked = Array.from(this.translations.list.subarray(0, size), (translation) => {
      this.scoreTranslation(translation);
      return { translation, direct: scores[2], lexical: scores[1] * scores[3] };
    }).sort((a, b) => b.direct - a.direct || b.lexical - a.lexical);
    for (let i = 0; i < best; i++) this.translations.list[i] = ranked[i].translation;
    this.translations.sort(best);
    return best;
  }
}
