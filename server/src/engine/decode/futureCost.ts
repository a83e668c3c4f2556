import type { OptionGrid } from './optionGrid';

/** Stands for a span that no options tile. It is finite, so that future costs can be subtracted. */
const UNTRANSLATABLE = -1e7;

/**
 * The best estimated score of translating each span that can be left as a gap (Koehn 2010, section 6.3.6).
 * A gap either lies within the reordering window or runs to the end of the sentence, so only those are computed.
 */
export class FutureCost {
  /** The span of `size` words from `start` is at `start * (window + 1) + size`. */
  private readonly short: Float64Array;
  private readonly toEnd: Float64Array;
  private readonly length: number;

  constructor(
    grid: OptionGrid,
    private readonly window: number,
  ) {
    const length = (this.length = grid.length);
    this.short = new Float64Array((length + 1) * (window + 1));
    this.toEnd = new Float64Array(length + 1);
    const best = (start: number, end: number): number => {
      let score = UNTRANSLATABLE * (end - start);
      for (let split = start + 1; split <= Math.min(end, start + grid.maxSpan); split++) {
        const options = grid.at(start, split);
        const first = options.length > 0 ? options[0].estimate : UNTRANSLATABLE * (split - start);
        score = Math.max(score, first + this.of(split, end));
      }
      return score;
    };
    for (let start = length - 1; start >= 0; start--) {
      this.toEnd[start] = best(start, length);
      for (let size = 1; size <= window && start + size < length; size++) {
        this.short[start * (window + 1) + size] = best(start, start + size);
      }
    }
  }

  of(start: number, end: number): number {
    return end === this.length ? this.toEnd[start] : this.short[start * (this.window + 1) + end - start];
  }
}
