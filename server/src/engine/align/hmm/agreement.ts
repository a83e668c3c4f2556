/** Two HMMs, one for each direction, trained to agree (Liang, Taskar and Klein 2006). */
import { AlignmentsBuilder, type AlignmentsData } from '../alignments';
import { isAlignable, type Direction } from '../direction';
import { Emissions } from './emissions';
import type { JumpCounts } from './jumps';
import type { FeaturedCorpus, Lexicon } from './lexicon';
import { SoftLinksBuilder, type SoftLinks } from './softLinks';
import { Trellis } from './trellis';

/** Lighter links are forgotten, which keeps the counts sparse. */
const LEAST_WEIGHT = 0.05;

export interface HmmModel {
  lexicon: Lexicon;
  jumps: Record<Direction, JumpCounts>;
  /** That a generated word comes from null; 0 for a direction without a null word. */
  nullProbabilities: Record<Direction, number>;
}

/** A run of sentence pairs to align. */
export interface HmmPass {
  corpus: FeaturedCorpus;
  model: HmmModel;
  maxLength: number;
  from: number;
  to: number;
  /** In training, the links of these pairs that the lexicon has counted. */
  counted?: SoftLinks;
}

export interface HmmStatistics {
  jumps: Record<Direction, JumpCounts>;
  /** Natural log, relative to a unigram model of the generated side. */
  logLikelihoods: Record<Direction, number>;
}

export interface HmmLinks extends Record<Direction, AlignmentsData> {
  /** The links whose posterior, averaged over the directions, reaches the threshold. */
  posterior: AlignmentsData;
}

/** The posteriors of both directions for one pair after another. */
class PairPosteriors {
  readonly forward: Trellis;
  readonly reverse: Trellis;
  /** Both are 0 for a pair that cannot be aligned. */
  sourceLength = 0;
  targetLength = 0;
  private readonly emissions: Emissions;

  constructor(private readonly pass: HmmPass) {
    const { corpus, model, from, to } = pass;
    let longest = 1;
    for (let pair = from; pair < to; pair++) {
      this.measure(pair);
      longest = Math.max(longest, this.sourceLength, this.targetLength);
    }
    this.forward = new Trellis(model.jumps.forward, longest);
    this.reverse = new Trellis(model.jumps.reverse, longest);
    const { forward, reverse } = model.nullProbabilities;
    const nullOdds = { forward: forward / (1 - forward), reverse: reverse / (1 - reverse) };
    this.emissions = new Emissions(corpus, model.lexicon, this.forward, this.reverse, nullOdds, longest);
  }

  compute(pair: number): void {
    this.measure(pair);
    if (this.sourceLength === 0) return;
    this.emissions.load(pair, this.pass.counted);
    this.forward.run(this.sourceLength, this.targetLength);
    this.reverse.run(this.targetLength, this.sourceLength);
  }

  statistics(): HmmStatistics {
    const { forward, reverse } = this;
    return {
      jumps: { forward: forward.jumpCounts, reverse: reverse.jumpCounts },
      logLikelihoods: { forward: forward.logLikelihood, reverse: reverse.logLikelihood },
    };
  }

  private measure(pair: number): void {
    const { source, target } = this.pass.corpus;
    const sourceLength = source.starts[pair + 1] - source.starts[pair];
    const targetLength = target.starts[pair + 1] - target.starts[pair];
    const alignable = isAlignable(sourceLength, targetLength, this.pass.maxLength);
    this.sourceLength = alignable ? sourceLength : 0;
    this.targetLength = alignable ? targetLength : 0;
  }
}

/** The E-step. A link counts by the product of its two posteriors, so only what both directions believe is learned. */
export function expectLinks(pass: HmmPass): HmmStatistics & { links: SoftLinks } {
  const posteriors = new PairPosteriors(pass);
  const links = new SoftLinksBuilder(pass.from);
  for (let pair = pass.from; pair < pass.to; pair++) {
    posteriors.compute(pair);
    addAgreedLinks(posteriors, links);
  }
  return { ...posteriors.statistics(), links: links.finish() };
}

function addAgreedLinks(posteriors: PairPosteriors, links: SoftLinksBuilder): void {
  const { sourceLength, targetLength } = posteriors;
  const forward = posteriors.forward.posteriors;
  const reverse = posteriors.reverse.posteriors;
  for (let i = 0; i < sourceLength; i++) {
    for (let j = 0; j < targetLength; j++) {
      const weight = forward[j * sourceLength + i] * reverse[i * targetLength + j];
      if (weight > LEAST_WEIGHT) links.add(i, j, weight);
    }
  }
  links.endPair();
}

export function decodeLinks(pass: HmmPass, threshold: number): HmmStatistics & { links: HmmLinks } {
  const posteriors = new PairPosteriors(pass);
  const [posterior, forward, reverse] = [new AlignmentsBuilder(), new AlignmentsBuilder(), new AlignmentsBuilder()];
  for (let pair = pass.from; pair < pass.to; pair++) {
    posteriors.compute(pair);
    addLikelyLinks(posteriors, threshold, posterior);
    addBestLinks(posteriors, forward, reverse);
  }
  const links = { posterior: posterior.finish(), forward: forward.finish(), reverse: reverse.finish() };
  return { ...posteriors.statistics(), links };
}

function addLikelyLinks(posteriors: PairPosteriors, threshold: number, links: AlignmentsBuilder): void {
  const { sourceLength, targetLength } = posteriors;
  const forward = posteriors.forward.posteriors;
  const reverse = posteriors.reverse.posteriors;
  for (let i = 0; i < sourceLength; i++) {
    for (let j = 0; j < targetLength; j++) {
      if (forward[j * sourceLength + i] + reverse[i * targetLength + j] >= 2 * threshold) links.add(i, j);
    }
  }
  links.endPair();
}

function addBestLinks(posteriors: PairPosteriors, forward: AlignmentsBuilder, reverse: AlignmentsBuilder): void {
  const { sourceLength, targetLength } = posteriors;
  for (let j = 0; j < targetLength; j++) {
    const i = bestOrigin(posteriors.forward.posteriors, j * sourceLength, sourceLength);
    if (i >= 0) forward.add(i, j);
  }
  for (let i = 0; i < sourceLength; i++) {
    const j = bestOrigin(posteriors.reverse.posteriors, i * targetLength, targetLength);
    if (j >= 0) reverse.add(i, j);
  }
  forward.endPair();
  reverse.endPair();
}

/** The given position with the highest posterior in a row, or -1 if what is left for null is higher. */
function bestOrigin(posteriors: Float32Array, row: number, givenLength: number): number {
  let best = 0;
  let fromNull = 1;
  for (let i = 0; i < givenLength; i++) {
    fromNull -= posteriors[row + i];
    if (posteriors[row + i] > posteriors[row + best]) best = i;
  }
  return fromNull > posteriors[row + best] ? -1 : best;
}
