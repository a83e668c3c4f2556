import type { CandidatePool } from './candidatePool';

/**
 * Weights that are corrected one pair of candidates at a time, with their running average (Collins 2002).
 * Each feature is measured in its own spread, so that one learning rate suits a count and a log probability alike.
 */
export class OnlineWeights {
  readonly current: Float64Array;
  private readonly total: Float64Array;
  private moments = 0;
  private readonly spreads: Float64Array;
  private readonly inverseVariances: Float64Array;

  /** The weights start as `start`, scaled so that the scores of a sentence's candidates spread by about `spread`. */
  constructor(
    private readonly pool: CandidatePool,
    start: Float64Array,
    private readonly spread: number,
  ) {
    const spreads = (this.spreads = pool.spreads());
    this.inverseVariances = spreads.map((value) => (value > 1e-6 ? 1 / Math.max(value, 0.3) ** 2 : 0));
    const size = this.sizeOf(start);
    this.current = start.map((weight) => (size > 0 ? (weight * spread) / size : weight));
    this.total = new Float64Array(start.length);
  }

  /** The squared distance between two candidates. */
  distance(first: number, second: number): number {
    const { values, dimension } = this.pool;
    let sum = 0;
    for (let i = 0; i < dimension; i++) {
      sum += (values[first * dimension + i] - values[second * dimension + i]) ** 2 * this.inverseVariances[i];
    }
    return sum;
  }

  /** Moves the weights by `rate` times the difference of two candidates, in favour of the first. */
  favour(better: number, worse: number, rate: number): void {
    const { values, dimension } = this.pool;
    for (let i = 0; i < dimension; i++) {
      this.current[i] +=
        rate * (values[better * dimension + i] - values[worse * dimension + i]) * this.inverseVariances[i];
    }
  }

  /** Scales the weights back to their first size. Updates against the model's own choice would shrink them to noise. */
  keepSize(): void {
    const factor = this.spread / (this.sizeOf(this.current) || this.spread);
    for (let i = 0; i < this.current.length; i++) this.current[i] *= factor;
  }

  /** Counts the current weights into the average. */
  tick(): void {
    for (let i = 0; i < this.total.length; i++) this.total[i] += this.current[i];
    this.moments++;
  }

  average(): Float64Array {
    return this.moments > 0 ? this.total.map((sum) => sum / this.moments) : this.current.slice();
  }

  private sizeOf(weights: Float64Array): number {
    return Math.sqrt(weights.reduce((sum, weight, i) => sum + (weight * this.spreads[i]) ** 2, 0));
  }
}
