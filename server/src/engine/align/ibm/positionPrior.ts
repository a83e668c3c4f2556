import { withRoom } from '../../base/sharedArrays';

/** What IBM Model 1 and the diagonal Model 2 believe about positions. Model 1 is the case of zero tension. */
export interface PositionModel {
  /** λ in p(i | j) ∝ exp(-λ |i/n - j/m|), for given word i of n and generated word j of m, counted from 1. */
  tension: number;
  /** The probability of the null word; `uniform` gives it the same as each given word. */
  nullProbability: number | 'uniform';
}

export function nullProbabilityOf({ nullProbability }: PositionModel, givenLength: number): number {
  return nullProbability === 'uniform' ? 1 / (givenLength + 1) : nullProbability;
}

/** The place j/m of a generated word is rounded to a whole number of 1/STEPS. */
const STEPS = 256;

/** The distributions p(i | j) of Dyer, Chahuneau and Smith (2013), each computed when first asked for. */
export class PositionPrior {
  /** A row holds p(i | j) for each i, then the mean and the variance of the distance |i/n - j/m| under it. */
  values: Float64Array = new Float64Array(1 << 12);
  private used = 1;
  private readonly rows: Int32Array;

  constructor(
    private readonly model: PositionModel,
    longest: number,
  ) {
    this.rows = new Int32Array((longest + 1) * (STEPS + 1));
  }

  /** Where the row for a generated word at `step` starts in `values`, which may have been replaced. */
  row(givenLength: number, step: number): number {
    return this.rows[givenLength * (STEPS + 1) + step] || this.addRow(givenLength, step);
  }

  private addRow(givenLength: number, step: number): number {
    const row = this.used;
    this.used += givenLength + 2;
    const values = (this.values = withRoom(this.values, this.used));
    let [total, mean, square] = [0, 0, 0];
    for (let i = 0; i < givenLength; i++) {
      const distance = Math.abs((i + 1) / givenLength - stepPlace(step));
      const weight = Math.exp(-this.model.tension * distance);
      values[row + i] = weight;
      total += weight;
      mean += weight * distance;
      square += weight * distance * distance;
    }
    const scale = (1 - nullProbabilityOf(this.model, givenLength)) / total;
    for (let i = 0; i < givenLength; i++) values[row + i] *= scale;
    values[row + givenLength] = mean / total;
    values[row + givenLength + 1] = square / total - (mean / total) ** 2;
    this.rows[givenLength * (STEPS + 1) + step] = row;
    return row;
  }
}

/** Rounds the place of the generated word at 0-based `position`, so that rows are shared and stay in the cache. */
export function stepOf(position: number, generatedLength: number): number {
  return (((position + 1) * STEPS) / generatedLength + 0.5) | 0;
}

export function stepPlace(step: number): number {
  return step / STEPS;
}
