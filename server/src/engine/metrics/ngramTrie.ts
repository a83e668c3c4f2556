import { hashPair, tableCapacity } from '../base/hash';

export const ROOT = 0;
export const ABSENT = -1;

/** Numbers the n-grams of a few sentences from 1. An n-gram is its prefix's number and its last symbol. */
export class NgramTrie {
  /** One more than the highest number given out. */
  size = 1;
  /** Open addressing, three integers a slot: node (0 when free), parent, symbol. */
  private readonly slots: Int32Array;
  private readonly mask: number;

  /** `capacity` is the most n-grams that will be added. */
  constructor(capacity: number) {
    this.mask = tableCapacity(capacity, 0.7) - 1;
    this.slots = new Int32Array((this.mask + 1) * 3);
  }

  clear(): void {
    this.slots.fill(0);
    this.size = 1;
  }

  find(parent: number, symbol: number): number {
    return this.slots[this.slotOf(parent, symbol)] || ABSENT;
  }

  add(parent: number, symbol: number): number {
    const slots = this.slots;
    const at = this.slotOf(parent, symbol);
    if (slots[at] === 0) {
      slots[at] = this.size++;
      slots[at + 1] = parent;
      slots[at + 2] = symbol;
    }
    return slots[at];
  }

  private slotOf(parent: number, symbol: number): number {
    const { slots, mask } = this;
    for (let slot = hashPair(parent, symbol) & mask; ; slot = (slot + 1) & mask) {
      const at = slot * 3;
      if (slots[at] === 0 || (slots[at + 1] === parent && slots[at + 2] === symbol)) return at;
    }
  }
}
