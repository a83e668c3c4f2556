/** Reading and writing the numbers of model files, as C's `strtod` and `%g` do and JavaScript's built-ins do not. */

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const INFINITY = /^[-+]?inf(?:inity)?$/i;

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const LETTER_E = 0x65;

/** Reads a number whose end is not known yet, in one pass. */
export class NumberScanner {
  value = NaN;

  /** Sets `value` to the number in digits that begins at `start`, or NaN, and returns where it ends. */
  scan(text: string, start: number, limit: number): number {
    const first = text.charCodeAt(start);
    let at = first === MINUS || first === PLUS ? start + 1 : start;
    let mantissa = 0;
    let digits = 0;
    let digitsBeforePoint = -1;
    let unit = 0;
    for (; at < limit; at++) {
      unit = text.charCodeAt(at);
      if (unit >= 0x30 && unit <= 0x39) {
        mantissa = mantissa * 10 + (unit - 0x30);
        digits++;
      } else if (unit === POINT && digitsBeforePoint < 0) digitsBeforePoint = digits;
      else break;
    }

    let exponent = digitsBeforePoint < 0 ? 0 : digitsBeforePoint - digits;
    if ((unit | 0x20) === LETTER_E) {
      const sign = ++at < limit ? text.charCodeAt(at) : 0;
      const from = sign === MINUS || sign === PLUS ? ++at : at;
      let written = 0;
      for (; at < limit && (unit = text.charCodeAt(at)) >= 0x30 && unit <= 0x39; at++) {
        written = written * 10 + (unit - 0x30);
      }
      if (at === from) digits = 0;
      exponent += sign === MINUS ? 0 - written : written;
    }
    // One multiplication or division of two exact doubles is correctly rounded; the rest go the slow way.
    if (digits === 0 || digits > 15 || exponent < -22 || exponent > 22) this.readSlowly(text, start, at, digits);
    else {
      const size = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
      this.value = size * (first === MINUS ? -1 : 1);
    }
    return at;
  }

  private readSlowly(text: string, start: number, end: number, digits: number): void {
    this.value = digits === 0 ? NaN : Number(text.slice(start, end));
  }
}

const scanner = new NumberScanner();

/** The number that is exactly `text[start..end)`, or NaN. Takes `2.5e-05`, `.5` and `-inf`; not ``, `0,5` or `0x1`. */
export function parseNumber(text: string, start = 0, end = text.length): number {
  if (scanner.scan(text, start, end) === end) return scanner.value;
  return INFINITY.test(text.slice(start, end)) ? (text.charCodeAt(start) === MINUS ? -Infinity : Infinity) : NaN;
}

/** The value of the decimal digits `text[start..end)`, or -1 if there are none or anything else is there. */
export function parseWholeNumber(text: string, start = 0, end = text.length): number {
  if (start >= end) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** `value` as `%g` writes it: `0.333333`, `4.25563e-06`, `1`. */
export function formatNumber(value: number, significantDigits = 6): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value < 0 ? '-inf' : 'inf';
  const [mantissa, written] = value.toExponential(significantDigits - 1).split('e');
  const exponent = Number(written);
  if (exponent >= -4 && exponent < significantDigits) return String(Number(`${mantissa}e${written}`));
  return `${Number(mantissa)}e${written[0]}${written.slice(1).padStart(2, '0')}`;
}
