import { hashBytes } from '../base/hash';
import { sharedCopy, withRoom } from '../base/sharedArrays';

export interface VocabularyData {
  /** The UTF-8 spellings, end to end. */
  bytes: Uint8Array;
  /** Word `id` is `bytes[offsets[id] .. offsets[id + 1])`. */
  offsets: Int32Array;
  /** Open-addressing table of id + 1, at most half full; 0 marks a free slot. */
  slots: Int32Array;
}

export const NO_WORD = -1;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
let spelling: Uint8Array = new Uint8Array(256);

/** Encodes `text[start..end)` into `spelling` and returns the number of bytes. */
function spell(text: string, start: number, end: number): number {
  spelling = withRoom(spelling, (end - start) * 3);
  const bytes = spelling;
  let length = 0;
  for (let i = start; i < end; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) {
      bytes[length++] = unit;
    } else if (unit < 0x800) {
      bytes[length++] = 0xc0 | (unit >> 6);
      bytes[length++] = 0x80 | (unit & 0x3f);
    } else {
      return length + encoder.encodeInto(text.slice(i, end), bytes.subarray(length)).written;
    }
  }
  return length;
}

/** Words numbered from 0 in order of first appearance. No id is reserved. */
export class Vocabulary {
  /** Exposed with `offsets` so that writers can copy spellings without making strings. */
  bytes: Uint8Array;
  offsets: Int32Array;
  size: number;
  private slots: Int32Array;
  /** Whether the arrays are the shared ones of a `VocabularyData`, which other threads may be reading. */
  private borrowed: boolean;

  constructor(data?: VocabularyData) {
    this.bytes = data?.bytes ?? new Uint8Array(1024);
    this.offsets = data?.offsets ?? new Int32Array(128);
    this.slots = data?.slots ?? new Int32Array(256);
    this.size = data ? data.offsets.length - 1 : 0;
    this.borrowed = data !== undefined;
  }

  /** The id of `text[start..end)`, or `NO_WORD`. */
  idOf(text: string, start = 0, end = text.length): number {
    return this.slots[this.slotOf(spell(text, start, end))] - 1;
  }

  /** The id of `text[start..end)`, which is added if new. Data handed out by `share` is not affected. */
  add(text: string, start = 0, end = text.length): number {
    const length = spell(text, start, end);
    const slot = this.slotOf(length);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;

    if (this.borrowed) this.slots = this.slots.slice();
    this.borrowed = false;
    const id = this.size++;
    const offset = this.offsets[id];
    this.bytes = withRoom(this.bytes, offset + length);
    this.offsets = withRoom(this.offsets, id + 2);
    for (let i = 0; i < length; i++) this.bytes[offset + i] = spelling[i];
    this.offsets[id + 1] = offset + length;
    this.slots[slot] = id + 1;
    if (this.size * 2 > this.slots.length) this.rehash();
    return id;
  }

  word(id: number): string {
    return decoder.decode(this.bytes.subarray(this.offsets[id], this.offsets[id + 1]));
  }

  /** The words `ids[start..end)` joined by spaces. */
  phrase(ids: ArrayLike<number>, start = 0, end = ids.length): string {
    let text = '';
    for (let i = start; i < end; i++) text += i > start ? ` ${this.word(ids[i])}` : this.word(ids[i]);
    return text;
  }

  /** The vocabulary in shared memory, for another thread or a cache file. */
  share(): VocabularyData {
    if (!this.borrowed) {
      this.bytes = sharedCopy(this.bytes, this.offsets[this.size]);
      this.offsets = sharedCopy(this.offsets, this.size + 1);
      this.slots = sharedCopy(this.slots);
      this.borrowed = true;
    }
    return { bytes: this.bytes, offsets: this.offsets, slots: this.slots };
  }

  /** The slot that holds the first `length` bytes of `spelling`, or the free one where they belong. */
  private slotOf(length: number): number {
    const { slots, offsets, bytes } = this;
    const wanted = spelling;
    const mask = slots.length - 1;
    for (let slot = hashBytes(wanted, 0, length) & mask; ; slot = (slot + 1) & mask) {
      const next = slots[slot];
      if (next === 0) return slot;
      const offset = offsets[next - 1];
      if (offsets[next] - offset !== length) continue;
      let same = 0;
      while (same < length && bytes[offset + same] === wanted[same]) same++;
      if (same === length) return slot;
    }
  }

  private rehash(): void {
    const slots = new Int32Array(this.slots.length * 2);
    const mask = slots.length - 1;
    for (let id = 0; id < this.size; id++) {
      let slot = hashBytes(this.bytes, this.offsets[id], this.offsets[id + 1]) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    }
    this.slots = slots;
  }
}
