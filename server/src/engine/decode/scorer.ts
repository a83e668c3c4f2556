import { Tally, type Feature, type Step } from './feature';
import type { PhrasePair } from './phrasePair';

/** A phrase pair with all that can be worked out before the search, under one set of weights. */
export interface TranslationOption {
  pair: PhrasePair;
  /** The weighted values that depend on the pair alone. */
  score: number;
  /** `score` plus the features' guesses at the rest. */
  estimate: number;
  /** What each feature that scores steps has prepared. */
  prepared: unknown[];
}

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
  private readonly tally: Tally;
  private readonly pairFeatures: PlacedFeature[];
  private readonly stepFeatures: PlacedFeature[];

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
    this.stepFeatures = placed.filter(({ feature }) => feature.scoreStep);
    this.startState = this.stepFeatures.flatMap(({ feature }) => feature.startState ?? []);
    const distortion = placed.find(({ feature }) => 'countsJumps' in feature);
    this.jumpCost = distortion ? weights[distortion.offset] : 0;
  }

  beginSentence(): void {
    for (const feature of this.features) feature.beginSentence?.();
  }

  /** The best `limit` pairs as options, the most promising first. */
  options(pairs: readonly PhrasePair[], limit: number): TranslationOption[] {
    const options = pairs.map((pair): TranslationOption => {
      const score = this.scorePair(pair);
      return this.prepare({ pair, score, estimate: score, prepared: new Array(this.stepFeatures.length) }, true);
    });
    if (options.length > limit) options.sort(byEstimate).length = limit;
    for (const option of options) this.prepare(option, false);
    return options.sort(byEstimate);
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
    tally.total = option.score;
    for (let i = 0; i < stepFeatures.length; i++) {
      const { feature, offset, stateSize } = stepFeatures[i];
      tally.offset = offset;
      feature.scoreStep?.(step, option.prepared[i], tally);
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

  /** Prepares the option for the features that rank pairs, or for the others, and adds their guesses. */
  private prepare(option: TranslationOption, ranking: boolean): TranslationOption {
    const { tally, stepFeatures } = this;
    tally.total = 0;
    for (let i = 0; i < stepFeatures.length; i++) {
      const { feature, offset } = stepFeatures[i];
      if ((feature.ranksPairs ?? false) !== ranking) continue;
      tally.offset = offset;
      option.prepared[i] = feature.prepare?.(option.pair);
      feature.guessStep?.(option.prepared[i], tally);
    }
    option.estimate += tally.total;
    return option;
  }
}

function byEstimate(first: TranslationOption, second: TranslationOption): number {
  return second.estimate - first.estimate;
}
