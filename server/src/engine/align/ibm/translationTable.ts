import { shared } from '../../base/sharedArrays';
import type { PositionModel } from './positionPrior';

/**
 * The expected counts c(given, generated) of a run of generated words, a column for each.
 * The null word is the given word whose id is the size of the given vocabulary.
 */
export interface Columns {
  /** The first generated word. */
  from: number;
  /** Word `from + k` has the entries `starts[k] .. starts[k + 1]`. */
  starts: Int32Array;
  given: Int32Array;
  counts: Float32Array;
}

/** t(generated | given) = `weightOf(count, concentration)` × `scales[given]`. */
export interface Normalization {
  /** Of the symmetric Dirichlet prior on each row; 0 gives the maximum-likelihood estimate. */
  concentration: number;
  scales: Float64Array;
}

export interface TranslationTable extends Normalization {
  columns: Columns[];
}

/** One direction of Model 1 or the diagonal Model 2. */
export interface IbmModel {
  table: TranslationTable;
  positions: PositionModel;
}

/** Keeps every word possible once variational Bayes has starved its entries. */
const LEAST_WEIGHT = 1e-12;
/** exp ψ(x) is below `LEAST_WEIGHT` up to here. */
const STARVED = 0.037;

/** With a prior, this is the mean-field update exp ψ(count + concentration). */
export function weightOf(count: number, concentration: number): number {
  if (concentration === 0) return count;
  const x = count + concentration;
  if (x < STARVED) return LEAST_WEIGHT;
  // ψ(x) = ψ(x + 2) - 1/x - 1/(x + 1), and exp ψ(y + 1/2) = y + 1/(24 y) to within 0.2% for y > 1.5.
  const y = x + 1.5;
  return (y + 1 / (24 * y)) * Math.exp(-1 / x - 1 / (x + 1));
}

/** The M-step. `givenSize` counts the null word. */
export function normalize(columns: readonly Columns[], givenSize: number, concentration: number): Normalization {
  const scales = shared(Float64Array, givenSize);
  for (const { given, counts } of columns) {
    for (let entry = 0; entry < given.length; entry++) scales[given[entry]] += counts[entry] + concentration;
  }
  for (let word = 0; word < givenSize; word++) {
    if (scales[word] > 0) scales[word] = 1 / weightOf(scales[word] - concentration, concentration);
  }
  return { concentration, scales };
}

export function forEachTranslation(
  { columns, scales, concentration }: TranslationTable,
  visit: (given: number, generated: number, probability: number, count: number) => void,
): void {
  for (const { from, starts, given, counts } of columns) {
    for (let column = 0; column + 1 < starts.length; column++) {
      for (let entry = starts[column]; entry < starts[column + 1]; entry++) {
        const probability = weightOf(counts[entry], concentration) * scales[given[entry]];
        visit(given[entry], from + column, probability, counts[entry]);
      }
    }
  }
}
