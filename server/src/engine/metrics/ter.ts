/**
 * Translation edit rate (Snover et al. 2006): insertions, deletions, substitutions and shifts of spans, per 100 words
 * of reference. Shifts are chosen greedily, so the limits and the order of ties below are part of the definition.
 */
import { EditBand } from './editBand';
import { splitWords } from './tokenizers';

const MAX_SHIFT_LENGTH = 10;
const MAX_SHIFT_DISTANCE = 50;
/** The search for shifts ends, in the middle of a round, when this many have been tried for one pair. */
const MAX_TRIALS = 1000;

/** The edits, then the length of the reference. */
export const TER_STATISTICS = 2;

/** Moves `length` words at `from` toward the position `to`, and saves `gain` other edits. */
interface Shift {
  gain: number;
  length: number;
  from: number;
  to: number;
}

const band = new EditBand();

/** TER ignores case and splits at white space only. */
export function terWords(line: string): string[] {
  return splitWords(line.toLowerCase());
}

/** TER of one sentence's statistics or of their sum. It exceeds 100 when there are more edits than words. */
export function terScore(statistics: ArrayLike<number>, offset = 0): number {
  const edits = statistics[offset];
  const length = statistics[offset + 1];
  if (length > 0) return (100 * edits) / length;
  return edits > 0 ? 100 : 0;
}

/** The number of edits that turn the hypothesis into the reference. */
export function countEdits(hypothesisWords: readonly string[], referenceWords: readonly string[]): number {
  if (hypothesisWords.length === 0 || referenceWords.length === 0) {
    return hypothesisWords.length + referenceWords.length;
  }
  const ids = new Map(referenceWords.map((word, id) => [word, id]));
  const encode = (words: readonly string[]): Int32Array => new Int32Array(words.map((word) => ids.get(word) ?? -1));
  const hypothesis = encode(hypothesisWords);
  const reference = encode(referenceWords);
  band.reset(hypothesis, reference);

  const budget = { trials: MAX_TRIALS };
  for (let shifts = 0; ; shifts++) {
    const distance = band.measure();
    const shift = bestShift(hypothesis, reference, distance, budget);
    if (!shift) return shifts + distance;
    const [start, middle, end] = swappedSpans(shift.from, shift.length, shift.to, hypothesis.length);
    hypothesis.subarray(start, middle).reverse();
    hypothesis.subarray(middle, end).reverse();
    hypothesis.subarray(start, end).reverse();
  }
}

/** A shift as two neighbouring spans that change places. A destination within the span counts with the span removed. */
function swappedSpans(from: number, length: number, to: number, size: number): [number, number, number] {
  if (to < from) return [to, from, from + length];
  return [from, from + length, to > from + length ? to : Math.min(size, to + length)];
}

/** The shift that helps most; none if no shift helps or the budget runs out. */
function bestShift(
  hypothesis: Int32Array,
  reference: Int32Array,
  distance: number,
  budget: { trials: number },
): Shift | undefined {
  const { hypothesisErrors, referenceErrors, positions } = band.align();
  let best: Shift | undefined;
  for (let from = 0; from < hypothesis.length; from++) {
    const lastMatch = Math.min(reference.length - 1, from + MAX_SHIFT_DISTANCE);
    for (let match = Math.max(0, from - MAX_SHIFT_DISTANCE); match <= lastMatch; match++) {
      const longest = Math.min(MAX_SHIFT_LENGTH, hypothesis.length - from, reference.length - match);
      let wrongHere = 0;
      let missingThere = 0;
      for (
        let length = 1;
        length <= longest && hypothesis[from + length - 1] === reference[match + length - 1];
        length++
      ) {
        wrongHere |= hypothesisErrors[from + length - 1];
        missingThere |= referenceErrors[match + length - 1];
        const alreadyThere = positions[match + 1] > from && positions[match + 1] <= from + length;
        if (!wrongHere || !missingThere || alreadyThere) continue;

        for (let j = match; j <= match + length; j++) {
          const to = positions[j];
          if (j > match && to === positions[j - 1]) continue;
          if (--budget.trials === 0) return undefined;
          const gain = distance - band.distanceAfterSwap(...swappedSpans(from, length, to, hypothesis.length));
          if (gain <= 0) continue;
          if (!best || (gain - best.gain || length - best.length || best.from - from || best.to - to) > 0) {
            best = { gain, length, from, to };
          }
        }
      }
    }
  }
  return best;
}
