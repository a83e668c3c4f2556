/**
 * The E-step of IBM Model 1 and the diagonal Model 2.
 *
 * These models explain each generated token on its own, so the corpus can be visited word by word in place of pair by
 * pair. All occurrences of a word need the same column of the table, which is spread into a dense array for them.
 * The inner loop then has no hashing and stays in the cache, and threads never write to the same count.
 */
import { IntList, shared } from '../../base/sharedArrays';
import { vocabularySize, type DirectedCorpus, type Origins } from '../direction';
import { prefetch, type Occurrences } from './occurrences';
import { MEAN, NULL_WEIGHT, placeOf, PositionPrior, SCALE, STEPS, strideOf, VARIANCE } from './positionPrior';
import type { PositionModel } from './positionPrior';
import { weightOf, type Columns, type Normalization } from './translationTable';

export interface IbmPass {
  corpus: DirectedCorpus;
  occurrences: Occurrences;
  positions: PositionModel;
  /** Absent on the first pass, which starts from uniform probabilities. */
  normalization?: Normalization;
}

/** Sums over generated tokens. The last three are in steps, and weighted by the posterior that the token is not from null. */
export interface IbmStatistics {
  /** Natural log. */
  logLikelihood: number;
  posteriorDistance: number;
  priorDistance: number;
  priorVariance: number;
}

const prefetched = new Int32Array(1);

/** The columns of the words `from .. to`, with an entry for null and for each given word that they share a pair with. */
export function createColumns({ given }: DirectedCorpus, occurrences: Occurrences, from: number, to: number): Columns {
  const { words } = given;
  const { sentences, shapes } = occurrences;
  const lastSeenWith = new Int32Array(vocabularySize(given)).fill(-1);
  const starts = shared(Int32Array, to - from + 1);
  const entries = new IntList();
  for (let word = from; word < to; word++) {
    entries.push(vocabularySize(given));
    for (let at = occurrences.starts[word]; at < occurrences.starts[word + 1]; at++) {
      prefetched[0] = prefetch(occurrences, words, at);
      for (let token = sentences[at], end = token + (shapes[at] >> 16); token < end; token++) {
        if (lastSeenWith[words[token]] === word) continue;
        lastSeenWith[words[token]] = word;
        entries.push(words[token]);
      }
    }
    starts[word - from + 1] = entries.length;
  }
  return { from, starts, given: entries.toShared(), counts: shared(Float32Array, entries.length) };
}

/** Runs a pass over any number of shards. */
export class IbmEstimator {
  /** For each given word, its probability of generating the current word and then its expected count. */
  private readonly dense: Float64Array;
  private readonly joint: Float64Array;
  private readonly prior: PositionPrior;

  constructor(private readonly pass: IbmPass) {
    this.dense = new Float64Array(2 * (vocabularySize(pass.corpus.given) + 1));
    this.joint = new Float64Array(pass.occurrences.longest);
    this.prior = new PositionPrior(pass.positions, pass.occurrences.longest);
  }

  /** Replaces the counts in `columns` with their expectation under the model that they define. */
  expect(columns: Columns): IbmStatistics {
    const statistics = { logLikelihood: 0, posteriorDistance: 0, priorDistance: 0, priorVariance: 0 };
    const { from, starts, given, counts } = columns;
    for (let column = 0; column + 1 < starts.length; column++) {
      this.spread(columns, column);
      this.collect(from + column, statistics);
      for (let entry = starts[column]; entry < starts[column + 1]; entry++) {
        counts[entry] = this.dense[2 * given[entry] + 1];
      }
    }
    return statistics;
  }

  /** Writes the most probable origin of each occurrence of the words of `columns`. */
  decode(columns: Columns, origins: Origins): void {
    for (let column = 0; column + 1 < columns.starts.length; column++) {
      this.spread(columns, column);
      this.choose(columns.from + column, origins);
    }
  }

  private spread({ starts, given, counts }: Columns, column: number): void {
    const { dense } = this;
    const { normalization, corpus } = this.pass;
    const uniform = 1 / vocabularySize(corpus.generated);
    for (let entry = starts[column]; entry < starts[column + 1]; entry++) {
      const word = given[entry];
      dense[2 * word] = normalization
        ? weightOf(counts[entry], normalization.concentration) * normalization.scales[word]
        : uniform;
      dense[2 * word + 1] = 0;
    }
  }

  private collect(word: number, statistics: IbmStatistics): void {
    const { dense, joint, prior } = this;
    const { weights, rows } = prior;
    const { occurrences } = this.pass;
    const { words } = this.pass.corpus.given;
    const { sentences, shapes } = occurrences;
    const nullAt = dense.length - 2;
    // Logarithms are slow, so likelihoods are multiplied until they come near underflow.
    let likelihood = 1;
    for (let at = occurrences.starts[word], end = occurrences.starts[word + 1]; at < end; at++) {
      prefetched[0] = prefetch(occurrences, words, at);
      const first = sentences[at];
      const length = shapes[at] >> 16;
      const place = shapes[at] & 0xffff;
      const stride = strideOf(length);
      const row = prior.row(length, place);

      let fromWords = 0;
      let distance = 0;
      for (let i = 0; i < length; i++) {
        const steps = Math.abs(placeOf(i, stride) - place);
        const weight = dense[2 * words[first + i]] * weights[steps];
        joint[i] = weight;
        fromWords += weight;
        distance += weight * steps;
      }
      const fromNull = dense[nullAt] * rows[row + NULL_WEIGHT];
      const scale = 1 / (fromWords + fromNull);
      for (let i = 0; i < length; i++) dense[2 * words[first + i] + 1] += joint[i] * scale;
      dense[nullAt + 1] += fromNull * scale;

      statistics.posteriorDistance += distance * scale;
      statistics.priorDistance += fromWords * scale * rows[row + MEAN];
      statistics.priorVariance += fromWords * scale * rows[row + VARIANCE];
      likelihood *= (fromWords + fromNull) * rows[row + SCALE];
      if (likelihood < 1e-200) {
        statistics.logLikelihood += Math.log(likelihood);
        likelihood = 1;
      }
    }
    statistics.logLikelihood += Math.log(likelihood);
  }

  private choose(word: number, origins: Origins): void {
    const { dense, prior } = this;
    const { weights, rows } = prior;
    const { occurrences } = this.pass;
    const { words } = this.pass.corpus.given;
    const { tokens, sentences, shapes } = occurrences;
    for (let at = occurrences.starts[word], end = occurrences.starts[word + 1]; at < end; at++) {
      prefetched[0] = prefetch(occurrences, words, at);
      const first = sentences[at];
      const length = shapes[at] >> 16;
      const place = shapes[at] & 0xffff;
      const stride = strideOf(length);
      let best = 0;
      let origin = 0;
      for (let i = 0; i < length; i++) {
        const weight = dense[2 * words[first + i]] * weights[Math.abs(placeOf(i, stride) - place)];
        if (weight <= best) continue;
        best = weight;
        origin = i + 1;
      }
      const fromNull = dense[dense.length - 2] * rows[prior.row(length, place) + NULL_WEIGHT];
      origins[tokens[at]] = fromNull > best * NULL_MARGIN ? 0 : origin;
    }
  }
}

/** The null word must win by more than rounding error: in a tiny corpus it ties with every word. */
export const NULL_MARGIN = 1 + 1e-6;

/** One step of Newton's method toward the tension at which the prior expects the distance that the posterior has. */
export function nextTension(tension: number, statistics: IbmStatistics, mostTension: number): number {
  if (!(statistics.priorVariance > 0)) return tension;
  const step = (STEPS * (statistics.priorDistance - statistics.posteriorDistance)) / statistics.priorVariance;
  return Math.min(mostTension, Math.max(0.1, tension + step));
}
