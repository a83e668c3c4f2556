import { hashPair } from '../base/hash';
import { withRoom } from '../base/sharedArrays';
import { NONE } from './arcTable';

/**
 * Numbers pairs of states from 0, in order of first appearance. Most left states are paired with one or two right
 * ones, as a word of a phrase is with a history and its back-off. Those are found by the left state alone, in memory
 * that was just in use, and only the rest by hashing. Clearing keeps the memory.
 */
export class StatePairs {
  size = 0;
  /** Pair `id` is `values[2 * id]`, `values[2 * id + 1]`. */
  values: Int32Array = new Int32Array(1024);
  /** The first two pairs of each left state. */
  private direct: Int32Array = new Int32Array(1024).fill(NONE);
  private directLength = 0;
  /** Open addressing, at most half full. */
  private slots: Int32Array = new Int32Array(1024).fill(NONE);
  private hashed = 0;

  clear(): void {
    this.direct.fill(NONE, 0, this.directLength);
    if (this.hashed > 0) this.slots.fill(NONE);
    this.size = this.hashed = this.directLength = 0;
  }

  /** The id of a pair, which is added if new. */
  intern(left: number, right: number): number {
    const at = 2 * left;
    if (at >= this.directLength) this.reach(at + 2);
    const { direct, values } = this;
    for (let place = at; place < at + 2; place++) {
      const id = direct[place];
      if (id === NONE) return (direct[place] = this.add(left, right));
      if (values[2 * id + 1] === right) return id;
    }
    const slot = this.slotOf(left, right);
    if (this.slots[slot] !== NONE) return this.slots[slot];
    const id = (this.slots[slot] = this.add(left, right));
    if (++this.hashed * 2 > this.slots.length) this.rehash();
    return id;
  }

  private add(left: number, right: number): number {
    const id = this.size++;
    if (2 * id === this.values.length) this.values = withRoom(this.values, 2 * id + 2);
    this.values[2 * id] = left;
    this.values[2 * id + 1] = right;
    return id;
  }

  private reach(length: number): void {
    const room = this.direct.length;
    if (length > room) this.direct = withRoom(this.direct, length).fill(NONE, room);
    this.directLength = length;
  }

  private slotOf(left: number, right: number): number {
    const { slots, values } = this;
    const mask = slots.length - 1;
    for (let slot = hashPair(left, right) & mask; ; slot = (slot + 1) & mask) {
      const id = slots[slot];
      if (id === NONE || (values[2 * id + 1] === right && values[2 * id] === left)) return slot;
    }
  }

  private rehash(): void {
    const ids = this.slots;
    this.slots = new Int32Array(2 * ids.length).fill(NONE);
    for (const id of ids) if (id !== NONE) this.slots[this.slotOf(this.values[2 * id], this.values[2 * id + 1])] = id;
  }
}
