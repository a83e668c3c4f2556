import { hashPair } from '../../engine/base/hash';
import { isBlank } from '../../engine/text/tokens';
import { composed } from '../../formats/io/lines';

/** Numbers the distinct pairs of 32-bit integers from 0. A `Map` would be slower, and ends at 16 million keys. */
export class PairIds {
  size = 0;
  /** Open addressing, three numbers to a slot: the two keys, and the id plus 1. */
  private slots = new Int32Array(3 * 256);

  add(a: number, b: number): number {
    const at = this.slotOf(a, b);
    const { slots } = this;
    if (slots[at + 2] !== 0) return slots[at + 2] - 1;
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = ++this.size;
    if (this.size * 4 > slots.length) this.grow();
    return this.size - 1;
  }

  /** -1 for a pair that was never added. */
  find(a: number, b: number): number {
    return this.slots[this.slotOf(a, b) + 2] - 1;
  }

  private slotOf(a: number, b: number): number {
    const { slots } = this;
    const mask = slots.length / 3 - 1;
    for (let slot = hashPair(a, b) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * slot;
      if (slots[at + 2] === 0 || (slots[at] === a && slots[at + 1] === b)) return at;
    }
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    for (let from = 0; from < old.length; from += 3) {
      if (old[from + 2] === 0) continue;
      const to = this.slotOf(old[from], old[from + 1]);
      for (let i = 0; i < 3; i++) slots[to + i] = old[from + i];
    }
  }
}

/**
 * Numbers phrases by a 64-bit hash, without keeping their text: among ten million, two collide once in 400,000 tables.
 * Spacing and the composition of accents make no difference, as they make none to the loaders.
 */
export class PhraseIds {
  private readonly ids = new PairIds();
  private low = 0;
  private high = 0;

  get size(): number {
    return this.ids.size;
  }

  add(text: string, start: number, end: number): number {
    this.hash(text, start, end, true);
    return this.ids.add(this.low, this.high);
  }

  find(text: string, start: number, end: number): number {
    this.hash(text, start, end, true);
    return this.ids.find(this.low, this.high);
  }

  private hash(text: string, start: number, end: number, normalize: boolean): void {
    let low = 0x811c9dc5 | 0;
    let high = 0;
    for (let at = start; at < end; at++) {
      let unit = text.charCodeAt(at);
      if (unit >= 0x300 && normalize) {
        const whole = composed(text.slice(start, end));
        return this.hash(whole, 0, whole.length, false);
      }
      if (isBlank(unit)) {
        if (isBlank(text.charCodeAt(at + 1))) continue;
        unit = 0x20;
      }
      low = Math.imul(low ^ unit, 0x01000193);
      high = Math.imul(high + unit + 1, 0x9e3779b1);
      high ^= high >>> 15;
    }
    this.low = low;
    this.high = high;
  }
}

/** A number for each id, 0 until it is set. */
export class NumbersById {
  private values: Float64Array;

  constructor(expectedIds = 0) {
    this.values = new Float64Array(expectedIds + 16);
  }

  get(id: number): number {
    return id < this.values.length ? this.values[id] : 0;
  }

  /** Returns the new value. */
  add(id: number, amount: number): number {
    if (id >= this.values.length) {
      const larger = new Float64Array(Math.ceil(id * 1.5));
      larger.set(this.values);
      this.values = larger;
    }
    return (this.values[id] += amount);
  }
}
