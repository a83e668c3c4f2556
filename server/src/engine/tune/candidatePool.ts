import { hashBytes, hashPair } from '../base/hash';
import { shared } from '../base/sharedArrays';
import { addBleuStatistics, BLEU_STATISTICS, bleuScore } from '../metrics/bleu';

/** The candidate translations of one sentence, in columns. */
export interface CandidateList {
  /** The values of the tunable features, candidate by candidate. */
  values: Float32Array;
  /** The weighted score of the features that are not tuned. */
  offsets: Float32Array;
  /** `BLEU_STATISTICS` numbers for each candidate. */
  statistics: Int32Array;
}

export interface CandidatePoolData extends CandidateList {
  dimension: number;
  /** Sentence `i` has the candidates `starts[i] .. starts[i + 1] - 1`. */
  starts: Int32Array;
}

/** The n-best lists of all rounds so far, merged. It stands in for the decoder while weights are optimised. */
export class CandidatePool {
  readonly dimension: number;
  readonly values: Float32Array;
  readonly offsets: Float32Array;
  readonly statistics: Int32Array;
  readonly starts: Int32Array;

  constructor(data: CandidatePoolData) {
    this.dimension = data.dimension;
    this.values = data.values;
    this.offsets = data.offsets;
    this.statistics = data.statistics;
    this.starts = data.starts;
  }

  get sentences(): number {
    return this.starts.length - 1;
  }

  get size(): number {
    return this.offsets.length;
  }

  score(candidate: number, weights: Float64Array): number {
    return this.offsets[candidate] + this.dot(candidate, weights);
  }

  dot(candidate: number, vector: Float64Array): number {
    const { values, dimension } = this;
    let sum = 0;
    for (let i = 0, at = candidate * dimension; i < dimension; i++) sum += vector[i] * values[at + i];
    return sum;
  }

  /** The candidate of a sentence that the weights prefer; the first of equals. */
  best(sentence: number, weights: Float64Array): number {
    let best = this.starts[sentence];
    let bestScore = -Infinity;
    for (let candidate = best; candidate < this.starts[sentence + 1]; candidate++) {
      const score = this.score(candidate, weights);
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  /** The summed BLEU statistics of the preferred candidates. */
  chosenStatistics(weights: Float64Array): Float64Array {
    const sum = new Float64Array(BLEU_STATISTICS);
    for (let sentence = 0; sentence < this.sentences; sentence++) {
      addBleuStatistics(sum, this.statistics, this.best(sentence, weights) * BLEU_STATISTICS);
    }
    return sum;
  }

  bleu(weights: Float64Array): number {
    return bleuScore(this.chosenStatistics(weights));
  }

  /** For each feature, how much its value differs among the candidates of a sentence, as a standard deviation. */
  spreads(): Float64Array {
    const { values, dimension, starts } = this;
    const squares = new Float64Array(dimension);
    const means = new Float64Array(dimension);
    for (let sentence = 0; sentence < this.sentences; sentence++) {
      const [from, to] = [starts[sentence] * dimension, starts[sentence + 1] * dimension];
      means.fill(0);
      for (let at = from; at < to; at += dimension) for (let i = 0; i < dimension; i++) means[i] += values[at + i];
      for (let i = 0; i < dimension; i++) means[i] *= dimension / (to - from);
      for (let at = from; at < to; at += dimension) {
        for (let i = 0; i < dimension; i++) squares[i] += (values[at + i] - means[i]) ** 2;
      }
    }
    return squares.map((sum) => Math.sqrt(sum / this.size));
  }
}

/** Merges n-best lists. A candidate that its sentence already has, by values and statistics, is not added again. */
export class CandidatePoolBuilder {
  size = 0;
  private readonly lists: CandidateList[][];
  private readonly seen: Set<number>[];

  constructor(
    sentences: number,
    private readonly dimension: number,
  ) {
    this.lists = Array.from({ length: sentences }, () => []);
    this.seen = Array.from({ length: sentences }, () => new Set());
  }

  add(sentence: number, list: CandidateList): void {
    const hashOfRow = (array: Float32Array | Int32Array, width: number, row: number): number =>
      hashBytes(new Uint8Array(array.buffer, array.byteOffset + row * width * 4, width * 4), 0, width * 4);
    const seen = this.seen[sentence];
    const fresh = [...list.offsets.keys()].filter((row) => {
      const hash = hashPair(
        hashOfRow(list.values, this.dimension, row),
        hashOfRow(list.statistics, BLEU_STATISTICS, row),
      );
      return seen.size < seen.add(hash).size;
    });
    const rowsOf = <T extends Float32Array | Int32Array>(array: T, width: number): T => {
      const kept = array.slice(0, fresh.length * width) as T;
      fresh.forEach((row, i) => kept.set(array.subarray(row * width, (row + 1) * width), i * width));
      return kept;
    };
    this.lists[sentence].push({
      values: rowsOf(list.values, this.dimension),
      offsets: rowsOf(list.offsets, 1),
      statistics: rowsOf(list.statistics, BLEU_STATISTICS),
    });
    this.size += fresh.length;
  }

  /** The pool in shared memory. Every sentence must have a candidate. */
  finish(): CandidatePoolData {
    const { dimension, size } = this;
    const pool: CandidatePoolData = {
      dimension,
      values: shared(Float32Array, size * dimension),
      offsets: shared(Float32Array, size),
      statistics: shared(Int32Array, size * BLEU_STATISTICS),
      starts: shared(Int32Array, this.lists.length + 1),
    };
    let count = 0;
    this.lists.forEach((lists, sentence) => {
      for (const { values, offsets, statistics } of lists) {
        pool.values.set(values, count * dimension);
        pool.offsets.set(offsets, count);
        pool.statistics.set(statistics, count * BLEU_STATISTICS);
        count += offsets.length;
      }
      pool.starts[sentence + 1] = count;
    });
    return pool;
  }
}
