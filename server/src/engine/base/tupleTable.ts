import { hashPair } from './hash';
import { withRoom } from './sharedArrays';

/** Numbers tuples of `width` integers from 0, in order of first appearance. Clearing it keeps its memory. */
export class TupleTable {
  size = 0;
  /** Tuple `id` is `values[id * width ..]`. */
  values: Int32Array;
  /** Open addressing, holding id + 1; only the first `mask` + 1 slots are in use. */
  private slots: Int32Array = new Int32Array(1024);
  private mask = 1023;
  private readonly scratch = new Int32Array(3);

  constructor(readonly width: number) {
    this.values = new Int32Array(512 * width);
  }

  clear(): void {
    this.mask = Math.min(this.mask, 2047);
    this.slots.fill(0, 0, this.mask + 1);
    this.size = 0;
  }

  /** The id of the tuple at `key[at..]`, which is added if new. */
  intern(key: Int32Array, at: number): number {
    const { width, slots, mask } = this;
    let slot = hashTuple(key, at, width) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const stored = (slots[slot] - 1) * width;
      let same = 0;
      while (same < width && this.values[stored + same] === key[at + same]) same++;
      if (same === width) return slots[slot] - 1;
    }
    const id = this.size++;
    if (this.size * width > this.values.length) this.values = withRoom(this.values, this.size * width);
    for (let i = 0; i < width; i++) this.values[id * width + i] = key[at + i];
    slots[slot] = id + 1;
    if (this.size * 2 > mask) this.grow();
    return id;
  }

  /** `intern` for tables of width 2 or 3. */
  internValues(first: number, second: number, third = 0): number {
    this.scratch[0] = first;
    this.scratch[1] = second;
    this.scratch[2] = third;
    return this.intern(this.scratch, 0);
  }

  private grow(): void {
    const mask = (this.mask = this.mask * 2 + 1);
    const slots = (this.slots = withRoom(this.slots, mask + 1).fill(0, 0, mask + 1));
    for (let id = 0; id < this.size; id++) {
      let slot = hashTuple(this.values, id * this.width, this.width) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    }
  }
}

function hashTuple(key: Int32Array, at: number, width: number): number {
  let hash = 0;
  for (let i = 0; i < width; i++) hash = (Math.imul(hash, 0x9e3779b1) + key[at + i]) | 0;
  return hashPair(hash, width);
}
