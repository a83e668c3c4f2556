import { IntList, withRoom } from '../base/sharedArrays';
import { addBleuStatistics, BLEU_STATISTICS, bleuScore } from '../metrics/bleu';
import type { CandidatePool } from './candidatePool';

/** Slopes and steps that differ by less than this are taken to be equal: the pool holds single-precision values. */
const PRECISION = 1e-5;

/**
 * The exact line search of MERT (Och 2003). Along `weights + step × direction`, each candidate's score is a straight
 * line in `step`, and a sentence's choice changes only where the upper envelope of its lines turns a corner.
 */
export class LineSearch {
  private readonly intercepts: Float64Array;
  private readonly slopes: Float64Array;
  /** The corners of all sentences: at `steps[i]`, candidate `changes[2i]` gives way to `changes[2i + 1]`. */
  private steps: Float64Array = new Float64Array(1024);
  private readonly changes = new IntList();
  /** A stack of the lists of candidates that may still be on the envelope. */
  private readonly contenders = new IntList();

  constructor(
    private readonly pool: CandidatePool,
    readonly weights: Float64Array,
  ) {
    this.intercepts = new Float64Array(pool.size);
    this.slopes = new Float64Array(pool.size);
    for (let candidate = 0; candidate < pool.size; candidate++)
      this.intercepts[candidate] = pool.score(candidate, weights);
  }

  /** The step along `direction` that gives the highest corpus BLEU; of equally good ones, the shortest. */
  search(direction: Float64Array): { step: number; bleu: number } {
    const { pool, changes } = this;
    this.setSlopes(direction);
    changes.length = 0;
    const statistics = new Float64Array(BLEU_STATISTICS);
    for (let sentence = 0; sentence < pool.sentences; sentence++) {
      addBleuStatistics(statistics, pool.statistics, this.addEnvelope(sentence) * BLEU_STATISTICS);
    }

    const { steps } = this;
    const order = Int32Array.from({ length: changes.length / 2 }, (_, i) => i).sort((a, b) => steps[a] - steps[b]);
    const best = { step: 0, bleu: -1 };
    let from = -Infinity;
    for (let i = 0; i <= order.length; i++) {
      const to = i < order.length ? steps[order[i]] : Infinity;
      if (to - from > PRECISION) {
        const bleu = bleuScore(statistics);
        const step = stepWithin(from, to);
        if (bleu > best.bleu || (bleu === best.bleu && Math.abs(step) < Math.abs(best.step))) {
          best.step = step;
          best.bleu = bleu;
        }
      }
      if (i === order.length) break;
      addBleuStatistics(statistics, pool.statistics, changes.values[2 * order[i]] * BLEU_STATISTICS, -1);
      addBleuStatistics(statistics, pool.statistics, changes.values[2 * order[i] + 1] * BLEU_STATISTICS);
      from = to;
    }
    return best;
  }

  /** Moves the weights along the direction of the latest search. */
  move(direction: Float64Array, step: number): void {
    const { intercepts, slopes, weights } = this;
    for (let i = 0; i < weights.length; i++) weights[i] += step * direction[i];
    for (let candidate = 0; candidate < intercepts.length; candidate++)
      intercepts[candidate] += step * slopes[candidate];
  }

  private setSlopes(direction: Float64Array): void {
    const { pool, slopes } = this;
    const axis = direction.findIndex((part) => part !== 0);
    if (axis >= 0 && axis === direction.findLastIndex((part) => part !== 0)) {
      const { values, dimension } = pool;
      for (let i = 0; i < slopes.length; i++) slopes[i] = direction[axis] * values[i * dimension + axis];
    } else {
      for (let i = 0; i < slopes.length; i++) slopes[i] = pool.dot(i, direction);
    }
  }

  /** Adds the corners of a sentence's envelope, and returns the candidate that wins at the far left. */
  private addEnvelope(sentence: number): number {
    const { slopes, intercepts, contenders } = this;
    let flattest = this.pool.starts[sentence];
    let steepest = flattest;
    contenders.length = 0;
    for (let line = flattest; line < this.pool.starts[sentence + 1]; line++) {
      contenders.push(line);
      const [below, above] = [slopes[flattest] - slopes[line], slopes[line] - slopes[steepest]];
      if (below > PRECISION || (below >= -PRECISION && intercepts[line] > intercepts[flattest])) flattest = line;
      if (above > PRECISION || (above >= -PRECISION && intercepts[line] > intercepts[steepest])) steepest = line;
    }
    if (slopes[steepest] - slopes[flattest] > PRECISION) this.addCorners(flattest, steepest, 0);
    return flattest;
  }

  /**
   * Two lines of the envelope either meet on it, or the highest line where they cross is also a part of it. Only lines
   * above that crossing can lie between them, so the lists shrink quickly and no sorting is needed.
   */
  private addCorners(left: number, right: number, listStart: number): void {
    const { slopes, intercepts, contenders } = this;
    const step = (intercepts[left] - intercepts[right]) / (slopes[right] - slopes[left]);
    const crossing = intercepts[left] + step * slopes[left];
    const listEnd = contenders.length;
    let highest = -1;
    let height = crossing;
    for (let i = listStart; i < listEnd; i++) {
      const line = contenders.values[i];
      const value = intercepts[line] + step * slopes[line];
      if (value <= crossing || slopes[line] <= slopes[left] || slopes[line] >= slopes[right]) continue;
      contenders.push(line);
      if (value > height) {
        highest = line;
        height = value;
      }
    }
    if (highest < 0) {
      const corner = this.changes.length / 2;
      this.steps = withRoom(this.steps, corner + 1);
      this.steps[corner] = step;
      this.changes.push(left);
      this.changes.push(right);
    } else {
      this.addCorners(left, highest, listEnd);
      this.addCorners(highest, right, listEnd);
    }
    contenders.length = listEnd;
  }
}

/** Staying put if that is in the interval, or else its middle; just inside one that has no other end. */
function stepWithin(from: number, to: number): number {
  if (from < -PRECISION && to > PRECISION) return 0;
  if (from === -Infinity) return to - 0.01;
  return to === Infinity ? from + 0.01 : (from + to) / 2;
}
