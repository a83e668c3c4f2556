import { withRoom } from '../base/sharedArrays';

/** How far a path may stray from the diagonal, in reference words. */
const BEAM = 25;
const UNREACHABLE = 1 << 29;

/** How a hypothesis lines up with its reference along the cheapest edit path. */
export interface EditAlignment {
  /** 1 for each word that is not matched. */
  hypothesisErrors: Uint8Array;
  referenceErrors: Uint8Array;
  /** For each count of reference words from 0, the count of hypothesis words that the path has used by then. */
  positions: Int32Array;
}

/**
 * Word edit distance within a band around the diagonal, so that time and memory are linear in the length.
 * Cell (i, j) stands for i words of the hypothesis against j of the reference. Costs are kept both from the start and
 * to the end, so a reordering is priced by recomputing only the rows that it changes. One instance serves many pairs.
 */
export class EditBand {
  private hypothesis: Int32Array = new Int32Array(0);
  private reference: Int32Array = new Int32Array(0);
  /** Row i holds the columns `first[i]` .. `last[i]`, and its cell j is at `origin[i] + j`. */
  private first: Int32Array = new Int32Array(0);
  private last: Int32Array = new Int32Array(0);
  private origin: Int32Array = new Int32Array(0);
  private fromStart: Int32Array = new Int32Array(0);
  private toEnd: Int32Array = new Int32Array(0);
  /** Two whole rows. */
  private trial: Int32Array = new Int32Array(0);

  /** Takes up a pair. After reordering `hypothesis` in place, call `measure` again. */
  reset(hypothesis: Int32Array, reference: Int32Array): void {
    this.hypothesis = hypothesis;
    this.reference = reference;
    const rows = hypothesis.length + 1;
    this.first = withRoom(this.first, rows);
    this.last = withRoom(this.last, rows);
    this.origin = withRoom(this.origin, rows);
    const slope = reference.length / Math.max(1, hypothesis.length);
    // A steep diagonal needs a wider band, or neighbouring rows would not touch.
    const beam = slope / 2 > BEAM ? Math.ceil(slope / 2 + BEAM) : BEAM;
    let cells = 0;
    for (let i = 0; i < rows; i++) {
      const diagonal = Math.floor(i * slope);
      this.first[i] = Math.max(0, diagonal - beam);
      this.last[i] = i === 0 || i === rows - 1 ? reference.length : Math.min(reference.length, diagonal + beam - 1);
      this.origin[i] = cells - this.first[i];
      cells += this.last[i] - this.first[i] + 1;
    }
    this.fromStart = withRoom(this.fromStart, cells);
    this.toEnd = withRoom(this.toEnd, cells);
    this.trial = withRoom(this.trial, 2 * (reference.length + 1));
  }

  /** The distance of the pair as it now stands. The other methods rely on this having been called. */
  measure(): number {
    const { hypothesis, reference, fromStart, origin } = this;
    for (let j = 0; j <= reference.length; j++) fromStart[j] = j;
    for (let i = 1; i <= hypothesis.length; i++) {
      this.advance(i, hypothesis[i - 1], fromStart, origin[i - 1], fromStart, origin[i]);
    }
    this.fillToEnd();
    return fromStart[origin[hypothesis.length] + reference.length];
  }

  /** The distance if the hypothesis's spans `start..middle` and `middle..end` changed places. */
  distanceAfterSwap(start: number, middle: number, end: number): number {
    const { hypothesis, trial, toEnd } = this;
    let row = this.fromStart;
    let at = this.origin[start];
    for (let i = start, word = middle; i < end; i++, word++) {
      if (word === end) word = start;
      const next = (i & 1) * (this.reference.length + 1);
      this.advance(i + 1, hypothesis[word], row, at, trial, next);
      row = trial;
      at = next;
    }
    let best = UNREACHABLE;
    for (let j = this.first[end]; j <= this.last[end]; j++) {
      best = Math.min(best, row[at + j] + toEnd[this.origin[end] + j]);
    }
    return best;
  }

  /** Among equal paths it prefers, from the end, a match or substitution, then dropping a hypothesis word. */
  align(): EditAlignment {
    const { hypothesis, reference } = this;
    const hypothesisErrors = new Uint8Array(hypothesis.length).fill(1);
    const referenceErrors = new Uint8Array(reference.length).fill(1);
    const positions = new Int32Array(reference.length + 1);
    for (let i = hypothesis.length, j = reference.length; i > 0 && j > 0;) {
      const cost = this.costFromStart(i, j);
      const differ = hypothesis[i - 1] === reference[j - 1] ? 0 : 1;
      if (cost === this.costFromStart(i - 1, j - 1) + differ) {
        positions[j] = i;
        hypothesisErrors[--i] = referenceErrors[--j] = differ;
      } else if (cost === this.costFromStart(i - 1, j) + 1) {
        i--;
      } else {
        positions[j--] = i;
      }
    }
    return { hypothesisErrors, referenceErrors, positions };
  }

  private costFromStart(i: number, j: number): number {
    return j < this.first[i] || j > this.last[i] ? UNREACHABLE : this.fromStart[this.origin[i] + j];
  }

  /** Computes row `i`, whose hypothesis word is `word`, from the row above it. */
  private advance(i: number, word: number, above: Int32Array, aboveAt: number, row: Int32Array, rowAt: number): void {
    const reference = this.reference;
    const first = this.first[i];
    const last = this.last[i];
    const aboveLast = this.last[i - 1];
    let diagonal = first > this.first[i - 1] && first - 1 <= aboveLast ? above[aboveAt + first - 1] : UNREACHABLE;
    let left = UNREACHABLE;
    for (let j = first; j <= last; j++) {
      const up = j <= aboveLast ? above[aboveAt + j] : UNREACHABLE;
      left = Math.min(j > 0 && word === reference[j - 1] ? diagonal : diagonal + 1, up + 1, left + 1);
      row[rowAt + j] = left;
      diagonal = up;
    }
  }

  private fillToEnd(): void {
    const { hypothesis, reference, toEnd, first, last, origin } = this;
    const bottom = hypothesis.length;
    for (let j = first[bottom]; j <= reference.length; j++) toEnd[origin[bottom] + j] = reference.length - j;
    // A swap ends below row 0, so that row is never read.
    for (let i = bottom - 1; i > 0; i--) {
      const below = origin[i + 1];
      let diagonal = last[i] < last[i + 1] && last[i] + 1 >= first[i + 1] ? toEnd[below + last[i] + 1] : UNREACHABLE;
      let right = UNREACHABLE;
      for (let j = last[i]; j >= first[i]; j--) {
        const down = j >= first[i + 1] ? toEnd[below + j] : UNREACHABLE;
        const same = j < reference.length && hypothesis[i] === reference[j];
        right = Math.min(same ? diagonal : diagonal + 1, down + 1, right + 1);
        toEnd[origin[i] + j] = right;
        diagonal = down;
      }
    }
  }
}
