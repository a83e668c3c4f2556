/** chrF2 (Popović 2015): the F-score, with recall weighted twice, of character n-grams up to 6. From 0 to 100. */
import type { NumberArray } from '../base/sharedArrays';
import { ABSENT, NgramTrie } from './ngramTrie';
import { splitCharacters } from './tokenizers';

export const CHRF_ORDER = 6;
const BETA = 2;

/** For each order in turn: n-grams in the hypothesis, n-grams in the reference, matches. */
export const CHRF_STATISTICS = 3 * CHRF_ORDER;

/** The code points of a line, without white space. */
export function chrfCharacters(line: string): number[] {
  return splitCharacters(line).map((character) => character.codePointAt(0) ?? 0);
}

export function writeChrfStatistics(
  hypothesis: readonly number[],
  reference: readonly number[],
  statistics: NumberArray,
  offset = 0,
): void {
  // The number of the n-gram that starts at each position. Each order extends those of the order before.
  const inHypothesis = new Int32Array(hypothesis.length);
  const inReference = new Int32Array(reference.length);
  const unclaimed = new Int32Array(reference.length + 1);
  const ngrams = new NgramTrie(reference.length);
  for (let n = 0; n < CHRF_ORDER; n++) {
    const hypothesisCount = Math.max(0, hypothesis.length - n);
    const referenceCount = Math.max(0, reference.length - n);
    ngrams.clear();
    unclaimed.fill(0);
    for (let i = 0; i < referenceCount; i++) {
      inReference[i] = ngrams.add(inReference[i], reference[i + n]);
      unclaimed[inReference[i]]++;
    }
    let matches = 0;
    for (let i = 0; i < hypothesisCount; i++) {
      if (inHypothesis[i] !== ABSENT) inHypothesis[i] = ngrams.find(inHypothesis[i], hypothesis[i + n]);
      if (inHypothesis[i] !== ABSENT && unclaimed[inHypothesis[i]]-- > 0) matches++;
    }
    // An order that the reference is too short for does not count against precision.
    statistics[offset + 3 * n] = referenceCount > 0 ? hypothesisCount : 0;
    statistics[offset + 3 * n + 1] = referenceCount;
    statistics[offset + 3 * n + 2] = matches;
  }
}

/** chrF2 of one sentence's statistics or of their sum. Precision and recall are means over the orders present. */
export function chrfScore(statistics: ArrayLike<number>, offset = 0): number {
  let precision = 0;
  let recall = 0;
  let orders = 0;
  for (let at = offset; at < offset + CHRF_STATISTICS; at += 3) {
    if (statistics[at] === 0 || statistics[at + 1] === 0) continue;
    precision += statistics[at + 2] / statistics[at];
    recall += statistics[at + 2] / statistics[at + 1];
    orders++;
  }
  if (precision + recall === 0) return 0;
  precision /= orders;
  recall /= orders;
  return 100 * (((1 + BETA ** 2) * precision * recall) / (BETA ** 2 * precision + recall));
}
