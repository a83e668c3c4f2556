import type { IndexedSide, PhraseIndex } from './phraseIndex';
import type { Side } from './wordLinks';

/** What this many occurrences touch fits in the processor's cache. */
const AHEAD = 128;
/** In positions: far enough to reach the next cache line whenever a typical phrase does. */
const SPAN = 6;

/**
 * Neighbours in a suffix array lie far apart in the corpus, so a walk would wait for memory a dozen times at each.
 * This reads ahead of it in tight loops, where the processor overlaps those waits.
 */
export class Prefetcher {
  /** Keeps the compiler from dropping the reads. */
  sum = 0;
  private reached = 0;
  private readonly own: IndexedSide;
  private readonly other: IndexedSide;
  private readonly counterparts = new Int32Array(2 * AHEAD);

  /** `longest` is given when pairs are scored, which reads more than counting them does. */
  constructor(
    index: PhraseIndex,
    side: Side,
    private readonly longest?: Uint8Array,
  ) {
    this.own = index[side];
    this.other = index[side === 'source' ? 'target' : 'source'];
  }

  /** Says that the suffixes `from..to` are needed now, and those after them soon. */
  reach(from: number, to: number): void {
    if (to > this.reached && to - from <= AHEAD) this.fetch(Math.max(from, this.reached), to + AHEAD);
  }

  private fetch(from: number, to: number): void {
    const { own, other, counterparts, longest } = this;
    const { suffixes } = own.words;
    this.reached = Math.min(to, suffixes.length);
    const size = this.reached - from;
    const { starts, partners } = own.links;
    counterparts.set(suffixes.subarray(from, this.reached));
    this.touch(own.words.text, size);
    this.touch(starts, size);
    if (longest && own.lexical) this.touchFactors(own.lexical, size);
    for (let i = 0; i < size; i++) counterparts[i] = starts[counterparts[i]];
    this.touch(partners, size);
    // The boundary that ends the text is linked, so every word has a link at or after it.
    for (let i = 0; i < size; i++) counterparts[i] = partners[counterparts[i]];
    this.touch(other.words.text, size);
    this.touch(other.links.starts, size);
    if (!longest) return;
    if (other.lexical) this.touchFactors(other.lexical, size);
    let sum = 0;
    for (let i = 0; i < size; i++) {
      sum += longest[counterparts[i]];
      counterparts[i] = other.links.starts[counterparts[i]];
    }
    this.sum ^= sum;
    this.touch(other.links.partners, size);
  }

  private touch(array: Int32Array, size: number): void {
    const { counterparts } = this;
    const last = array.length - 1;
    let sum = 0;
    for (let i = 0; i < size; i++) sum ^= array[counterparts[i]] ^ array[Math.min(last, counterparts[i] + SPAN)];
    this.sum ^= sum & 0xff;
  }

  /** Apart from `touch`, so that each is compiled for one type of array. */
  private touchFactors(factors: Float32Array, size: number): void {
    let sum = 0;
    for (let i = 0; i < size; i++) sum += factors[Math.min(factors.length - 1, this.counterparts[i] + SPAN / 2)];
    this.sum ^= sum;
  }
}
