import { emptyJumpCounts, JUMP_BUCKETS, jumpBucket, JumpTable, type JumpCounts } from './jumps';

/** A state with a smaller share of its column's forward probability is dropped. */
const BEAM = 0.001;
/** Jumps out of a state with a smaller posterior are not worth counting. */
const NEGLIGIBLE = 0.01;

/**
 * The forward-backward algorithm for one direction, a sentence pair at a time.
 *
 * The state is the position of the last given word used, from 1, or 0 before any. A generated word either jumps to a
 * given word or comes from null and leaves the state as it is (Och and Ney 2003). States of negligible forward
 * probability are dropped, which brings the cost from cubic to about quadratic.
 */
export class Trellis {
  /** Inputs. The emission of generated word j by given word i is at `j * givenLength + i`, both from 0. */
  readonly emissions: Float64Array;
  /** For each generated word: its emission by null times the odds of null, and its jump class. */
  readonly nullEmissions: Float64Array;
  readonly jumpClasses: Int32Array;

  /** Outputs. The posterior of each link is laid out as `emissions` is. */
  readonly posteriors: Float32Array;
  /** Summed over all pairs so far. */
  readonly jumpCounts: JumpCounts = emptyJumpCounts();
  logLikelihood = 0;

  private readonly jumps: JumpTable;
  /** The states kept after j words are the entries `columns[j] .. columns[j + 1]` of the next four arrays. */
  private readonly columns: Int32Array;
  private readonly states: Int32Array;
  /** The forward probability, scaled to sum to 1 in its column, and the part of it that came by a jump. */
  private readonly alphas: Float64Array;
  private readonly jumped: Float64Array;
  /** One over the total weight of the jumps out of the state. */
  private readonly normalizers: Float64Array;
  private readonly scales: Float64Array;
  /** By state. */
  private readonly arriving: Float64Array;
  private readonly staying: Float64Array;
  private readonly betas: Float64Array;

  constructor(jumps: JumpCounts, longest: number) {
    const cells = (longest + 1) * (longest + 1);
    this.jumps = new JumpTable(jumps, longest);
    this.emissions = new Float64Array(cells);
    this.nullEmissions = new Float64Array(longest);
    this.jumpClasses = new Int32Array(longest);
    this.posteriors = new Float32Array(cells);
    this.columns = new Int32Array(longest + 2);
    this.states = new Int32Array(cells);
    this.alphas = new Float64Array(cells);
    this.jumped = new Float64Array(cells);
    this.normalizers = new Float64Array(cells);
    this.scales = new Float64Array(longest);
    this.arriving = new Float64Array(longest + 1);
    this.staying = new Float64Array(longest + 1);
    this.betas = new Float64Array(longest + 1);
  }

  run(givenLength: number, generatedLength: number): void {
    this.forward(givenLength, generatedLength);
    this.finish(givenLength, generatedLength);
    this.backward(givenLength, generatedLength);
  }

  private forward(givenLength: number, generatedLength: number): void {
    const { emissions, columns, states, alphas, jumped, normalizers, arriving, staying } = this;
    const { weights, sums } = this.jumps;
    // The best state has at least an even share, so it always survives.
    const beam = Math.min(BEAM, 0.5 / (givenLength + 1));
    let likelihood = 1;
    let count = (columns[1] = alphas[0] = 1);
    for (let j = 0; j < generatedLength; j++) {
      const origin = this.jumps.origin(this.jumpClasses[j]);
      const nullEmission = this.nullEmissions[j];
      let total = 0;
      for (let at = columns[j]; at < count; at++) {
        const from = origin - states[at];
        const leaving = alphas[at] * (normalizers[at] = 1 / (sums[from + givenLength + 1] - sums[from]));
        for (let state = 1; state <= givenLength; state++) arriving[state] += leaving * weights[from + state];
        total += staying[states[at]] = alphas[at] * nullEmission;
      }
      const row = j * givenLength - 1;
      for (let state = 1; state <= givenLength; state++) total += arriving[state] *= emissions[row + state];

      const scale = (this.scales[j] = 1 / total);
      const least = beam * total;
      for (let state = 0; state <= givenLength; state++) {
        const alpha = arriving[state] + staying[state];
        if (alpha > least) {
          states[count] = state;
          alphas[count] = alpha * scale;
          jumped[count++] = arriving[state] * scale;
        }
        arriving[state] = staying[state] = 0;
      }
      columns[j + 2] = count;

      likelihood *= total;
      if (likelihood > 1e100 || likelihood < 1e-100) {
        this.logLikelihood += Math.log(likelihood);
        likelihood = 1;
      }
    }
    this.logLikelihood += Math.log(likelihood);
  }

  /** The sentence ends with a jump to the position after the last given word. */
  private finish(givenLength: number, generatedLength: number): void {
    const { columns, states, alphas, betas } = this;
    const { weights, sums } = this.jumps;
    const [first, end] = [columns[generatedLength], columns[generatedLength + 1]];
    let total = 0;
    for (let at = first; at < end; at++) {
      const from = this.jumps.origin(0) - states[at];
      betas[states[at]] = weights[from + givenLength + 1] / (sums[from + givenLength + 1] - sums[from]);
      total += alphas[at] * betas[states[at]];
    }
    for (let at = first; at < end; at++) betas[states[at]] /= total;
    this.logLikelihood += Math.log(total);
  }

  private backward(givenLength: number, generatedLength: number): void {
    const { emissions, posteriors, columns, states, alphas, jumped, normalizers, jumpCounts } = this;
    const { betas, arriving, staying } = this;
    const { weights } = this.jumps;
    posteriors.fill(0, 0, givenLength * generatedLength);
    for (let j = generatedLength - 1; j >= 0; j--) {
      const first = columns[j + 1];
      const end = columns[j + 2];
      const row = j * givenLength - 1;
      const scale = this.scales[j];
      // The probability of everything from word j on, for a jump into each state and for a stay in it.
      for (let at = first; at < end; at++) {
        const state = states[at];
        staying[state] = betas[state] * this.nullEmissions[j] * scale;
        if (state === 0) continue;
        arriving[state] = betas[state] * emissions[row + state] * scale;
        posteriors[row + state] = betas[state] * jumped[at];
      }

      const origin = this.jumps.origin(this.jumpClasses[j]);
      const buckets = this.jumpClasses[j] * JUMP_BUCKETS;
      for (let at = columns[j]; at < first; at++) {
        const state = states[at];
        let sum = 0;
        for (let next = first; next < end; next++) {
          sum += weights[origin - state + states[next]] * arriving[states[next]];
        }
        betas[state] = sum * normalizers[at] + staying[state];

        const leaving = alphas[at] * normalizers[at];
        if (leaving * sum < NEGLIGIBLE) continue;
        for (let next = first; next < end; next++) {
          const distance = states[next] - state;
          jumpCounts[buckets + jumpBucket(distance)] += leaving * weights[origin + distance] * arriving[states[next]];
        }
      }
      for (let at = first; at < end; at++) arriving[states[at]] = staying[states[at]] = 0;
    }
  }
}
