import { NumberList } from '../base/sharedArrays';
import { Tally, type Feature, type Step } from './feature';
import type { PhrasePair } from './phrasePair';
import { ESTIMATE, FEATURE_NOTES, SCORE, TranslationOption } from './translationOption';

interface PlacedFeature {
  feature: Feature;
  /** Where its values begin in the vector of all values. */
  offset: number;
  stateSize: number;
}

/** The log-linear model: the features, in order, with their weights end to end. */
export class Scorer {
  /** The states of all features before the first step, end to end. */
  readonly startState: number[];
  /** What a jump of one word costs. The search foresees the cost of jumping back. */
  readonly jumpCost: number;
  /** How many pairs it has ranked so far, as a measure of work. */
  pairsRanked = 0;
  private readonly tally: Tally;
  private readonly pairFeatures: PlacedFeature[];
  /** Those that rank pairs come first. */
  private readonly stepFeatures: PlacedFeature[];
  private readonly rankingFeatures: number;
  /** The notes of all pairs of a phrase as far as ranking needs them, and the whole notes of the best. */
  private readonly drafts = new NumberList();
  private readonly draftStarts: number[] = [0];
  private readonly notes = new NumberList();

  constructor(
    readonly features: readonly Feature[],
    readonly weights: Float64Array,
  ) {
    let size = 0;
    const placed = features.map((feature) => {
      size += feature.size;
      return { feature, offset: size - feature.size, stateSize: feature.startState?.length ?? 0 };
    });
    if (size !== weights.length) throw new Error(`The features have ${size} values for ${weights.length} weights.`);
    this.tally = new Tally(weights);
    this.pairFeatures = placed.filter(({ feature }) => feature.scorePair);
    const stepping = placed.filter(({ feature }) => feature.scoreStep);
    const ranking = stepping.filter(({ feature }) => feature.ranksPairs);
    this.stepFeatures = [...ranking, ...stepping.filter(({ feature }) => !feature.ranksPairs)];
    this.rankingFeatures = ranking.length;
    this.startState = this.stepFeatures.flatMap(({ feature }) => feature.startState ?? []);
    const distortion = placed.find(({ feature }) => 'countsJumps' in feature);
    this.jumpCost = distortion ? weights[distortion.offset] : 0;
  }

  beginSentence(): void {
    for (const feature of this.features) feature.beginSentence?.();
  }

  /** The best `limit` pairs as options, the most promising first. */
  options(pairs: readonly PhrasePair[], limit: number): TranslationOption[] {
    const kept = this.rank(pairs, limit);
    const { drafts, draftStarts, notes, rankingFeatures } = this;
    notes.length = 0;
    const starts: number[] = [];
    for (let i = 0; i < kept.length; i++) {
      starts.push(notes.length);
      for (let at = draftStarts[kept[i]]; at < draftStarts[kept[i] + 1]; at++) notes.push(drafts.values[at]);
      this.prepare(pairs[kept[i]], notes, starts[i], rankingFeatures, this.stepFeatures.length);
    }
    const own = notes.values.slice(0, notes.length);
    const options: TranslationOption[] = [];
    for (let i = 0; i < kept.length; i++) options.push(new TranslationOption(pairs[kept[i]], own, starts[i]));
    return options.sort(byEstimate);
  }

  /** The pairs that `options` would choose, in the order given. */
  shortlist(pairs: readonly PhrasePair[], limit: number): PhrasePair[] {
    return this.rank(pairs, limit)
      .sort((first, second) => first - second)
      .map((i) => pairs[i]);
  }

  scorePair(pair: PhrasePair): number {
    const { tally } = this;
    tally.total = 0;
    for (const { feature, offset } of this.pairFeatures) {
      tally.offset = offset;
      feature.scorePair?.(pair, tally);
    }
    return tally.total;
  }

  /** The weighted values of a step, those of the pair included. Writes the features' states from `step.after` on. */
  scoreStep(step: Step, option: TranslationOption): number {
    const { tally, stepFeatures } = this;
    const { notes, at } = option;
    tally.total = notes[at + SCORE];
    step.notes = notes;
    for (let i = 0, next = at + FEATURE_NOTES; i < stepFeatures.length; i++) {
      const { feature, offset, stateSize } = stepFeatures[i];
      tally.offset = offset;
      step.notesAt = next + 1;
      next += 1 + (notes[next] | 0);
      feature.scoreStep?.(step, tally);
      step.before += stateSize;
      step.after += stateSize;
    }
    return tally.total;
  }

  /** As `scoreStep`, and adds each unweighted value to `values`. */
  addValues(step: Step, option: TranslationOption, values: Float64Array): void {
    this.tally.values = values;
    this.scorePair(option.pair);
    this.scoreStep(step, option);
    this.tally.values = undefined;
  }

  /** Drafts the notes of each pair, and returns the positions of the best `limit`. The earlier wins a tie. */
  private rank(pairs: readonly PhrasePair[], limit: number): number[] {
    const { drafts, draftStarts } = this;
    this.pairsRanked += pairs.length;
    drafts.length = 0;
    const kept: number[] = [];
    for (let i = 0; i < pairs.length; i++) {
      const score = this.scorePair(pairs[i]);
      drafts.push(score);
      drafts.push(score);
      this.prepare(pairs[i], drafts, draftStarts[i], 0, this.rankingFeatures);
      draftStarts[i + 1] = drafts.length;
      kept.push(i);
    }
    const estimateOf = (i: number): number => drafts.values[draftStarts[i] + ESTIMATE];
    if (kept.length > limit) kept.sort((first, second) => estimateOf(second) - estimateOf(first)).length = limit;
    return kept;
  }

  /** Appends the notes of some step features to the row at `start`, and adds their guesses to its estimate. */
  private prepare(pair: PhrasePair, notes: NumberList, start: number, first: number, end: number): void {
    const { tally } = this;
    tally.total = 0;
    for (let i = first; i < end; i++) {
      const { feature, offset } = this.stepFeatures[i];
      const count = notes.extend(1);
      tally.offset = offset;
      feature.prepare?.(pair, notes, tally);
      notes.values[count] = notes.length - count - 1;
    }
    notes.values[start + ESTIMATE] += tally.total;
  }
}

function byEstimate(first: TranslationOption, second: TranslationOption): number {
  return second.estimate - first.estimate;
}
