/** Reading and writing the numbers of model files, as C's `strtod` and `%g` do and JavaScript's built-ins do not. */

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const INFINITY = /^[-+]?inf(?:inity)?$/i;

/** The number that is exactly `text[start..end)`, or NaN. Takes `2.5e-05`, `.5` and `-inf`; not ``, `0,5` or `0x1`. */
export function parseNumber(text: string, start = 0, end = text.length): number {
  let at = start;
  const negative = text.charCodeAt(at) === 0x2d;
  if (negative || text.charCodeAt(at) === 0x2b) at++;

  let mantissa = 0;
  let digits = 0;
  let digitsBeforePoint = -1;
  for (; at < end; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit >= 0 && digit <= 9) {
      mantissa = mantissa * 10 + digit;
      digits++;
    } else if (digit === -2 && digitsBeforePoint < 0) digitsBeforePoint = digits;
    else break;
  }
  if (digits === 0) return INFINITY.test(text.slice(start, end)) ? (negative ? -Infinity : Infinity) : NaN;

  let exponent = digitsBeforePoint < 0 ? 0 : digitsBeforePoint - digits;
  if (at < end) {
    if ((text.charCodeAt(at++) | 0x20) !== 0x65) return NaN;
    const sign = text.charCodeAt(at) === 0x2d ? -1 : 1;
    if (sign < 0 || text.charCodeAt(at) === 0x2b) at++;
    const written = parseWholeNumber(text, at, end);
    if (written < 0) return NaN;
    exponent += sign * written;
  }
  // One multiplication or division of two exact doubles is correctly rounded; the rest go the slow way.
  if (digits > 15 || exponent < -22 || exponent > 22) return Number(text.slice(start, end));
  const value = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
  return negative ? -value : value;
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
