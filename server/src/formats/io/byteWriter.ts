import { withRoom } from '../../engine/base/sharedArrays';
import type { Vocabulary } from '../../engine/text/vocabulary';
import { formatNumber } from '../numbers';

const encoder = new TextEncoder();

/** `POWER[ZERO + n]` is 10 to the n. */
const ZERO = 64;
const POWER = Float64Array.from({ length: 2 * ZERO }, (_, i) => Number(`1e${i - ZERO}`));

/** Builds UTF-8 text without making strings, for files of millions of lines. */
export class ByteWriter {
  length = 0;
  private buffer: Uint8Array;

  constructor(capacity = 1 << 16) {
    this.buffer = new Uint8Array(capacity);
  }

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  bytes(source: Uint8Array, start = 0, end = source.length): void {
    this.reserve(end - start);
    const buffer = this.buffer;
    let at = this.length;
    for (let i = start; i < end; i++) buffer[at++] = source[i];
    this.length = at;
  }

  text(text: string): void {
    this.reserve(text.length * 3);
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit >= 0x80) {
        this.length += encoder.encodeInto(text.slice(i), this.buffer.subarray(this.length)).written;
        return;
      }
      this.buffer[this.length++] = unit;
    }
  }

  word(vocabulary: Vocabulary, id: number): void {
    this.bytes(vocabulary.bytes, vocabulary.offsets[id], vocabulary.offsets[id + 1]);
  }

  /** The words `ids[start..end)` joined by spaces. */
  phrase(vocabulary: Vocabulary, ids: Int32Array, start: number, end: number): void {
    for (let i = start; i < end; i++) {
      if (i > start) this.byte(0x20);
      this.word(vocabulary, ids[i]);
    }
  }

  /** A whole number from 0 to 2^31 - 1. */
  integer(value: number): void {
    let digits = 1;
    while (value >= POWER[ZERO + digits]) digits++;
    this.digits(value, digits, digits);
  }

  /** As `formatNumber`, except that a value within rounding error of a tie may round the other way. At most 9 digits. */
  number(value: number, significantDigits = 6): void {
    const size = Math.abs(value);
    if (!(size > 1e-50 && size < POWER[ZERO + significantDigits - 1])) {
      return this.text(formatNumber(value, significantDigits));
    }
    if (value < 0) this.byte(0x2d);
    let exponent = 0;
    while (size >= POWER[ZERO + exponent + 1]) exponent++;
    while (size < POWER[ZERO + exponent]) exponent--;
    let mantissa = (size * POWER[ZERO + significantDigits - 1 - exponent] + 0.5) | 0;
    if (mantissa >= POWER[ZERO + significantDigits]) {
      mantissa = (mantissa / 10) | 0;
      exponent++;
    }
    let digits = significantDigits;
    for (; mantissa % 10 === 0 && digits > exponent + 1; digits--) mantissa = (mantissa / 10) | 0;

    if (exponent >= 0) return this.digits(mantissa, digits, exponent + 1);
    if (exponent >= -4) return this.digits(mantissa, digits - exponent, 1);
    this.digits(mantissa, digits, 1);
    this.byte(0x65);
    this.byte(0x2d);
    this.digits(-exponent, 2, 2);
  }

  /** What has been written; valid until the next write. */
  view(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  /** A copy of what has been written. The writer starts again empty. */
  take(): Uint8Array {
    const bytes = this.buffer.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  /** Writes `value` padded with zeros to `count` digits, with a point after the first `beforePoint` if more follow. */
  private digits(value: number, count: number, beforePoint: number): void {
    this.reserve(count + 1);
    const buffer = this.buffer;
    this.length += count > beforePoint ? count + 1 : count;
    let at = this.length;
    for (let digit = count; digit > 0; digit--) {
      const rest = (value / 10) | 0;
      buffer[--at] = 0x30 + value - rest * 10;
      value = rest;
      if (digit - 1 === beforePoint) buffer[--at] = 0x2e;
    }
  }

  private reserve(bytes: number): void {
    if (this.length + bytes > this.buffer.length) this.buffer = withRoom(this.buffer, this.length + bytes);
  }
}
