import { BEGIN_ID, type TrainingText } from './trainingText';

/** What is taken from an n-gram whose adjusted count is 1, 2, and 3 or more. */
export type Discounts = readonly [number, number, number];

export const FALLBACK_DISCOUNTS: Discounts = [0.5, 1, 1.5];

/**
 * Chen and Goodman's (1998) estimate from t(k), the number of n-grams with adjusted count k, given for k = 1 to 4:
 * D(k) = k - (k + 1) Y t(k + 1) / t(k), where Y = t(1) / (t(1) + 2 t(2)).
 * Undefined when a count is missing or a discount is not positive, as happens with very little or artificial text.
 */
export function estimateDiscounts([t1, t2, t3, t4]: readonly number[]): Discounts | undefined {
  if (t1 === 0 || t2 === 0 || t3 === 0) return undefined;
  const y = t1 / (t1 + 2 * t2);
  const discounts = [1 - (2 * y * t2) / t1, 2 - (3 * y * t3) / t2, 3 - (4 * y * t4) / t3] as const;
  // A discount of 0 could leave a history with nothing for unseen words.
  return discounts.every((discount) => discount > 0) ? discounts : undefined;
}

/**
 * What to add to t(1) .. t(4) of each order to get the discounts of lmplz. At each order but the highest it enters
 * one n-gram by its plain count and not its adjusted count: the last, when they are sorted by word ids from right to
 * left. On a hundred sentences that can move a log probability by 0.01, so matching its models takes the same step.
 */
export function lmplzCorrections({ words, wordCounts }: TrainingText, order: number): number[][] {
  const corrections = Array.from({ length: order }, () => [0, 0, 0, 0]);
  const newest = wordCounts.length - 1;
  let starts: number[] = [];
  for (let at = words.indexOf(newest); at >= 0; at = words.indexOf(newest, at + 1)) starts.push(at);
  for (let n = 1; n < order && words[starts[0]] !== BEGIN_ID; n++) {
    const before = new Set(starts.map((start) => words[start - 1]));
    if (before.size <= 4) corrections[n - 1][before.size - 1]--;
    if (starts.length <= 4) corrections[n - 1][starts.length - 1]++;
    const highest = [...before].reduce((a, b) => Math.max(a, b));
    starts = starts.map((start) => start - 1).filter((start) => words[start] === highest);
  }
  return corrections;
}
