/** What IBM Model 1 and the diagonal Model 2 believe about positions. Model 1 is the case of zero tension. */
export interface PositionModel {
  /** λ in p(i | j) ∝ exp(-λ |i/n - j/m|), for given word i of n and generated word j of m, counted from 1. */
  tension: number;
  /** The probability of the null word; `uniform` gives it the same as each given word. */
  nullProbability: number | 'uniform';
}

/** The places i/n and j/m are counted in whole steps of 1/STEPS, so that the prior is a table that stays in the cache. */
export const STEPS = 256;

/** The width of a word in a sentence of `length`, in steps, with 16 binary places. */
export function strideOf(length: number): number {
  return ((STEPS << 16) / length + 1) | 0;
}

/** The place of the word at 0-based `position`, from 0 to `STEPS`. */
export function placeOf(position: number, stride: number): number {
  return Math.imul(position + 1, stride) >> 16;
}

/** The distributions p(i | j) of Dyer, Chahuneau and Smith (2013). */
export class PositionPrior {
  /** The unnormalised prior of a given word, by its distance in steps from the generated word. */
  readonly weights: Float64Array;
  /** Four numbers for each distribution, at `row`: see the offsets below. */
  readonly rows: Float64Array;

  constructor(
    private readonly model: PositionModel,
    longest: number,
  ) {
    this.weights = new Float64Array(STEPS + 1).map((_, steps) => Math.exp((-model.tension * steps) / STEPS));
    this.rows = new Float64Array(4 * (longest + 1) * (STEPS + 1));
  }

  /** The distribution for a generated word at `place`, computed when first asked for. */
  row(givenLength: number, place: number): number {
    const row = 4 * (givenLength * (STEPS + 1) + place);
    if (this.rows[row + SCALE] === 0) this.fill(row, givenLength, place);
    return row;
  }

  private fill(row: number, givenLength: number, place: number): void {
    const { nullProbability } = this.model;
    const toNull = nullProbability === 'uniform' ? 1 / (givenLength + 1) : nullProbability;
    const stride = strideOf(givenLength);
    let total = 0;
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < givenLength; i++) {
      const steps = Math.abs(placeOf(i, stride) - place);
      total += this.weights[steps];
      sum += this.weights[steps] * steps;
      squares += this.weights[steps] * steps * steps;
    }
    this.rows[row + SCALE] = (1 - toNull) / total;
    this.rows[row + NULL_WEIGHT] = (toNull * total) / (1 - toNull);
    this.rows[row + MEAN] = sum / total;
    this.rows[row + VARIANCE] = squares / total - (sum / total) * (sum / total);
  }
}

/** Turns weights into probabilities. */
export const SCALE = 0;
export const NULL_WEIGHT = 1;
/** Of the distance in steps, given that the word is not from null. */
export const MEAN = 2;
export const VARIANCE = 3;
