import type { Coverages } from './coverage';
import { FutureCost } from './futureCost';
import type { OptionGrid } from './optionGrid';

/** The reordering rules of one sentence, and the outlook after each move that they allow. */
export class Moves {
  /** The distortion limit, never more than the sentence needs. */
  readonly limit: number;
  readonly futureCost: FutureCost;

  /** A negative `distortionLimit` is no limit. */
  constructor(
    readonly grid: OptionGrid,
    distortionLimit: number,
    private readonly coverages: Coverages,
    private readonly jumpCost: number,
  ) {
    this.limit = distortionLimit < 0 ? grid.length : Math.min(grid.length, distortionLimit);
    this.futureCost = new FutureCost(grid, this.limit);
  }

  /**
   * Visits each span with options that may be translated next, with the change in future cost.
   * As in Moses, the jump to it is within the limit, and so is the jump from its end back to the first gap.
   */
  forEach(coverage: number, previousEnd: number, visitor: MoveVisitor): void {
    const { grid, limit, coverages, futureCost } = this;
    const firstGap = coverages.firstGap(coverage);
    const lastStart = Math.min(grid.length - 1, firstGap + Math.max(0, limit - 1));
    for (let gapStart = firstGap; gapStart <= lastStart; gapStart++) {
      if (coverages.isCovered(coverage, gapStart)) continue;
      const gapEnd = coverages.gapEnd(coverage, gapStart, grid.length);
      const whole = futureCost.of(gapStart, gapEnd);
      for (let start = gapStart; start < gapEnd && start <= lastStart; start++) {
        if (Math.abs(start - previousEnd) > limit) continue;
        const lastEnd = Math.min(gapEnd, start + grid.maxSpan, start === firstGap ? gapEnd : firstGap + limit);
        for (let end = start + 1; end <= lastEnd; end++) {
          if (grid.at(start, end).length === 0) continue;
          visitor.visitMove(start, end, futureCost.of(gapStart, start) + futureCost.of(end, gapEnd) - whole);
        }
      }
      gapStart = gapEnd;
    }
  }

  /**
   * The distortion that is bound to follow a move (Moore and Quirk 2007): back to the first gap, then over the words
   * already done. Without it, hypotheses that put off a hard word look better than they are.
   */
  costOfReturning(coverage: number, start: number, end: number, coveredAfter: number): number {
    let gap = this.coverages.firstGap(coverage);
    if (gap === start) for (gap = end; this.coverages.isCovered(coverage, gap);) gap++;
    return gap === this.grid.length ? 0 : this.jumpCost * (Math.abs(end - gap) + coveredAfter - gap);
  }
}

export interface MoveVisitor {
  visitMove(start: number, end: number, futureChange: number): void;
}
