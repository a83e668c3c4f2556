export const SMOOTHING_METHODS = ['none', 'good-turing', 'kneser-ney'] as const;
export type Smoothing = (typeof SMOOTHING_METHODS)[number];

/** Good-Turing discounts the counts up to this one, as Moses does. */
const LAST_DISCOUNTED = 8;
/** Element `c` of the counts of counts is how many distinct pairs were extracted `c` times; the last takes the rest. */
export const COUNTS_OF_COUNTS = LAST_DISCOUNTED + 3;

/** The totals of one phrase over its translations. */
export class PhraseTotals {
  count = 0;
  /** Those that hold the phrase; for significance pruning. */
  sentences = 0;
  /** Translations seen once, twice, and more often; for Kneser-Ney. */
  once = 0;
  twice = 0;
  more = 0;

  get translations(): number {
    return this.once + this.twice + this.more;
  }

  reset(count: number): void {
    this.count = count;
    this.once = this.twice = this.more = 0;
  }

  addTranslation(count: number): void {
    if (count === 1) this.once++;
    else if (count === 2) this.twice++;
    else this.more++;
  }
}

/** Turns counts into conditional probabilities (Foster, Kuhn and Johnson 2006). */
export class Smoother {
  /** Whether a probability depends on the totals of the predicted phrase. */
  readonly backsOff: boolean;
  /** By count: the share that Good-Turing keeps, or the amount that Kneser-Ney takes away. */
  private readonly discounts: number[];
  private readonly distinctPairs: number;

  constructor(
    private readonly method: Smoothing,
    countsOfCounts: readonly number[],
  ) {
    this.backsOff = method === 'kneser-ney';
    this.discounts = method === 'kneser-ney' ? kneserNeyDiscounts(countsOfCounts) : goodTuringShares(countsOfCounts);
    this.distinctPairs = countsOfCounts.reduce((sum, count) => sum + count, 0);
  }

  /** φ(predicted | given) for a pair that was extracted `count` times. */
  probability(count: number, given: PhraseTotals, predicted: PhraseTotals): number {
    const discounts = this.discounts;
    if (this.method === 'none') return count / given.count;
    if (this.method === 'good-turing') return (count * (count > LAST_DISCOUNTED ? 1 : discounts[count])) / given.count;
    const freed = discounts[1] * given.once + discounts[2] * given.twice + discounts[3] * given.more;
    const backOff = predicted.translations / this.distinctPairs;
    return (count - discounts[Math.min(count, 3)] + freed * backOff) / given.count;
  }
}

/** (c + 1) n(c + 1) / (c n(c)), with 0.1 added to each n, kept at most 1 and never falling as c grows. */
function goodTuringShares(n: readonly number[]): number[] {
  const shares = [0.01];
  for (let count = 1; count <= LAST_DISCOUNTED; count++) {
    const share = ((count + 1) * (n[count + 1] + 0.1)) / (count * (n[count] + 0.1));
    shares.push(Math.min(1, Math.max(share, shares[count - 1])));
  }
  return shares;
}

/** Chen and Goodman's three discounts, or 0.5, 1 and 1.5 when the corpus is too small to estimate them. */
function kneserNeyDiscounts(n: readonly number[]): number[] {
  const y = n[1] / (n[1] + 2 * n[2]);
  const discounts = [1, 2, 3].map((count) => count - ((count + 1) * y * n[count + 1]) / n[count]);
  return [0, ...(discounts.every((discount, i) => discount > 0 && discount < i + 1) ? discounts : [0.5, 1, 1.5])];
}
