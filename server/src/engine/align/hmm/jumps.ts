/**
 * The HMM's transitions: the probability of moving from one given position to another depends on the distance
 * (Vogel, Ney and Tillmann 1996) and on the word about to be generated, if it is a frequent one.
 */

const WORDS_WITH_OWN_JUMPS = 60;
/** How many jumps' worth of the pooled distribution each class starts with. */
const SMOOTHING = 20;
/** Jumps of this width or more share one count for each way. */
export const WIDEST_JUMP = 10;
export const JUMP_BUCKETS = 2 * WIDEST_JUMP + 1;

/** Each of the most frequent words is a class. Class 0 holds the rest, and the end of the sentence. */
export function jumpClassOf(rank: number): number {
  return rank < WORDS_WITH_OWN_JUMPS ? rank + 1 : 0;
}

/** Expected numbers of jumps: `JUMP_BUCKETS` for each class, the widest backward jump first. */
export type JumpCounts = Float64Array;

export function emptyJumpCounts(): JumpCounts {
  return new Float64Array((WORDS_WITH_OWN_JUMPS + 1) * JUMP_BUCKETS);
}

export function jumpBucket(distance: number): number {
  return WIDEST_JUMP + Math.max(-WIDEST_JUMP, Math.min(WIDEST_JUMP, distance));
}

/** Unnormalised weights of the jumps within sentences of up to `longest` words. */
export class JumpTable {
  /** The weight of a jump of `distance` is at `origin(class) + distance`. */
  readonly weights: Float64Array;
  /** Running sums of each class's weights, from which a normaliser takes one subtraction. */
  readonly sums: Float64Array;
  private readonly reach: number;

  constructor(counts: JumpCounts, longest: number) {
    const reach = (this.reach = longest + 1);
    const classCount = counts.length / JUMP_BUCKETS;
    this.weights = new Float64Array(classCount * (2 * reach + 1));
    this.sums = new Float64Array(this.weights.length);
    const pooled = pooledShares(counts);
    const shares = Float64Array.from({ length: reach + 1 }, (_, width) => shareOfBucket(width));
    for (let jumpClass = 0; jumpClass < classCount; jumpClass++) {
      const origin = this.origin(jumpClass);
      for (let distance = -reach, sum = 0; distance <= reach; distance++) {
        const bucket = jumpBucket(distance);
        const count = counts[jumpClass * JUMP_BUCKETS + bucket] + SMOOTHING * pooled[bucket];
        this.sums[origin + distance] = sum += this.weights[origin + distance] = count * shares[Math.abs(distance)];
      }
    }
  }

  origin(jumpClass: number): number {
    return jumpClass * (2 * this.reach + 1) + this.reach;
  }
}

/** The distribution over buckets of all classes together. Before any count, it favours the next word. */
function pooledShares(counts: JumpCounts): Float64Array {
  const pooled = new Float64Array(JUMP_BUCKETS).map(
    (_, bucket) => 10 * (Math.exp(-0.7 * Math.abs(bucket - jumpBucket(1))) + 0.02),
  );
  counts.forEach((count, at) => (pooled[at % JUMP_BUCKETS] += count));
  const total = pooled.reduce((sum, count) => sum + count);
  return pooled.map((count) => count / total);
}

/** An outer bucket is spread geometrically over its widths, with a floor that keeps every jump possible. */
function shareOfBucket(width: number): number {
  return width < WIDEST_JUMP ? 1 : 0.15 * Math.max(0.85 ** (width - WIDEST_JUMP), 0.05);
}
