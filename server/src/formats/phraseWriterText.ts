/**
 * The bytes of a table, which can run to gigabytes. Unlike `ByteWriter`, the functions here store four bytes at a time
 * and never check for room: each takes the offset to write at, may scribble a little past its text, and returns its end.
 */
import { ByteWriter } from './io/byteWriter';

/** Enough for any number with the space before it and the scribble after. */
export const NUMBER_BYTES = 32;

/** Text in shared memory. */
export class TableText {
  length = 0;
  private view: DataView;
  private capacity: number;

  constructor(buffer: ArrayBufferLike = new SharedArrayBuffer(0)) {
    this.view = new DataView(buffer);
    this.capacity = buffer.byteLength;
  }

  /** A view with room for `bytes` more. */
  reserve(bytes: number): DataView {
    if (this.length + bytes > this.capacity) this.grow(bytes);
    return this.view;
  }

  written(): Uint8Array {
    return new Uint8Array(this.view.buffer, 0, this.length);
  }

  /** By much, since V8 is slow to free the old buffer, and the part that is never written takes no memory. */
  private grow(bytes: number): void {
    const needed = this.length + bytes;
    this.capacity = Math.max(1 << 16, Math.min(8 * needed, needed + (1 << 28)));
    const buffer = new SharedArrayBuffer(this.capacity);
    new Uint8Array(buffer).set(this.written());
    this.view = new DataView(buffer);
  }
}

/** Up to four ASCII characters, to be stored as one little-endian integer. */
export function packed(text: string): number {
  return [...text].reduce((word, character, i) => word | (character.charCodeAt(0) << (8 * i)), 0);
}

/** Copies `from[start..end)`, which must be followed by three more bytes. */
export function putBytes(to: DataView, at: number, from: DataView, start: number, end: number): number {
  for (let i = start; i < end; i += 4) to.setInt32(at + i - start, from.getInt32(i, true), true);
  return at + end - start;
}

const padded = (value: number, digits: number): string => String(value).padStart(digits, '0');
const THREE_DIGITS = Int32Array.from({ length: 1000 }, (_, i) => packed(padded(i, 3)));
const TRAILING_ZEROS = Uint8Array.from({ length: 1000 }, (_, i) => 3 - padded(i, 3).replace(/0+$/, '').length);
const EXPONENTS = Int32Array.from({ length: 64 }, (_, i) => packed(`e-${padded(i, 2)}`));
const POWERS = Float64Array.from({ length: 64 }, (_, i) => Number(`1e${i}`));
const FRACTIONS = Float64Array.from({ length: 64 }, (_, i) => Number(`1e-${i}`));
const ZERO_POINT = packed('0.00');
const DIGIT = 0x30;
const bits = new DataView(new ArrayBuffer(8));
const scratch = new ByteWriter(NUMBER_BYTES);

/** A whole number from 0 to 2^31 - 1. */
export function putInteger(to: DataView, at: number, value: number): number {
  if (value < 10) {
    to.setUint8(at, DIGIT + value);
    return at + 1;
  }
  if (value < 100) {
    to.setInt32(at, THREE_DIGITS[value] >> 8, true);
    return at + 2;
  }
  if (value >= 1000) at = putInteger(to, at, (value / 1000) | 0);
  to.setInt32(at, THREE_DIGITS[value % 1000], true);
  return at + 3;
}

/** The same text as `ByteWriter.number`, quickly for a probability. */
export function putNumber(to: DataView, at: number, value: number): number {
  if (value === 1) return putInteger(to, at, 1);
  if (!(value > 1e-50 && value < 1)) return putAnyNumber(to, at, value);
  // The first digit is `places` after the point. The binary exponent times log10(2) gives that, or one fewer.
  bits.setFloat64(0, value);
  let places = (((1022 - (bits.getUint16(0) >> 4)) * 1233) >> 12) + 1;
  if (value < FRACTIONS[places]) places++;
  const mantissa = (value * POWERS[places + 5] + 0.5) | 0;
  if (mantissa >= 1e6) return putAnyNumber(to, at, value);
  const high = (mantissa / 1000) | 0;
  const low = mantissa - high * 1000;
  const digits = low === 0 ? 3 - TRAILING_ZEROS[high] : 6 - TRAILING_ZEROS[low];
  if (places <= 4) {
    to.setInt32(at, ZERO_POINT, true);
    to.setUint8(at + 4, DIGIT);
    to.setInt32(at + places + 1, THREE_DIGITS[high], true);
    to.setInt32(at + places + 4, THREE_DIGITS[low], true);
    return at + places + 1 + digits;
  }
  const first = THREE_DIGITS[high];
  to.setInt32(at, (first & 0xff) | 0x2e00 | ((first >> 8) << 16), true);
  to.setInt32(at + 4, THREE_DIGITS[low], true);
  at += digits > 1 ? digits + 1 : 1;
  to.setInt32(at, EXPONENTS[places], true);
  return at + 4;
}

function putAnyNumber(to: DataView, at: number, value: number): number {
  scratch.length = 0;
  scratch.number(value);
  for (const byte of scratch.view()) to.setUint8(at++, byte);
  return at;
}
