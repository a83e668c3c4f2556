import { hashPair } from './hash';

/** Seeded random numbers: a hashed counter, so the same seed gives the same sequence on every platform. */
export class Random {
  private readonly seed: number;
  private counter = 0;

  constructor(seed: number) {
    this.seed = hashPair(seed | 0, 0x51ed270b);
  }

  /** Uniform in [0, 1). */
  next(): number {
    return (hashPair(this.counter++, this.seed) >>> 0) / 2 ** 32;
  }

  /** Uniform among 0 .. `bound` - 1. */
  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** 0 .. `length` - 1 in random order. */
  permutation(length: number): Int32Array {
    const order = new Int32Array(length);
    for (let i = 0; i < length; i++) {
      const j = this.below(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
