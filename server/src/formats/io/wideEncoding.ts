import { isUtf8 } from 'node:buffer';
import { CJK_PUNCTUATION, FREQUENT_CJK, KANA } from './alphabets';

/** How much of a file's start is looked at. */
export const HEAD_BYTES = 1024;

/** Whether bytes are UTF-8, but for a last character that may be cut, with no control character that text lacks. */
export function isNarrowText(bytes: Buffer): boolean {
  const isControl = (byte: number): boolean => byte < 0x09 || (byte > 0x0d && byte < 0x1a);
  return isUtf8(bytes.subarray(0, wholeCharacters(bytes))) && !bytes.some(isControl);
}

/** The length of the longest prefix that does not end inside a UTF-8 sequence. */
export function wholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** The form of Unicode that a byte-order mark names. */
export function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return start === 'fffe0000' ? 'utf-32le' : 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  return start === '0000feff' ? 'utf-32be' : undefined;
}

/** UTF-16 or UTF-32, if the start of a file without a mark is text in one of them. */
export function wideEncoding(start: Buffer): string | undefined {
  const head = start.subarray(0, HEAD_BYTES);
  const zeros = head.filter((byte) => byte === 0).length;
  // Any ASCII reads as Chinese in UTF-16, so a stray zero must not be enough.
  if (zeros <= head.length / 16 && isNarrowText(Buffer.from(head.filter((byte) => byte !== 0)))) return undefined;

  const units = (width: number, read: (at: number) => number): number[] =>
    Array.from({ length: Math.floor(head.length / width) }, (_, i) => read(i * width));
  const readings = Object.entries({
    'utf-16le': units(2, (at) => head.readUInt16LE(at)),
    'utf-16be': units(2, (at) => head.readUInt16BE(at)),
    'utf-32le': units(4, (at) => head.readUInt32LE(at)),
    'utf-32be': units(4, (at) => head.readUInt32BE(at)),
  }).map(([name, codes]) => ({ name, share: familiarShare(codes, zeros > 0) }));
  const [best, next] = readings.sort((a, b) => b.share - a.share);
  return best.share >= 0.25 && best.share > next.share ? best.name : undefined;
}

/** The share of the characters that text is mostly made of; 0 if there is one that no text has. */
function familiarShare(codes: number[], hasZeros: boolean): number {
  if (codes.length < (hasZeros ? 1 : 3) || codes.some((code) => code > 0x10ffff)) return 0;
  // The last unit may be half of a pair.
  const text = String.fromCodePoint(...codes).replace(/[\ud800-\udbff]$/, '');
  if (/[^\P{Cc}\t-\r\x85]|[\p{Cs}\p{Cn}]/u.test(text.replace('\x1a', ''))) return 0;
  const isFamiliar = (character: string): boolean =>
    character < '\u0700' ||
    /[\u0900-\u0e7f]/.test(character) ||
    FREQUENT_CJK.has(character) ||
    KANA.test(character) ||
    CJK_PUNCTUATION.test(character);
  // Whole lines vouch for a reading whose characters are all rare.
  return [...text].filter(isFamiliar).length / codes.length + (text.includes('\n') ? 0.25 : 0);
}
