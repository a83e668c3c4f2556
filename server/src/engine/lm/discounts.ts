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
