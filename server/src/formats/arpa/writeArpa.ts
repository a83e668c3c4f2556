import type { Vocabulary } from '../../engine/text/vocabulary';
import type { ByteWriter } from '../io/byteWriter';

/** About as many as a 32-bit float holds. */
const SIGNIFICANT_DIGITS = 7;
const TAB = 0x09;
const NEWLINE = 0x0a;

/** `counts` has the number of n-grams of each order, from unigrams up. */
export function arpaHeader(counts: readonly number[]): string {
  return `\\data\\\n${counts.map((count, n) => `ngram ${n + 1}=${count}\n`).join('')}`;
}

export function arpaSection(order: number): string {
  return `\n\\${order}-grams:\n`;
}

export const ARPA_END = '\n\\end\\\n';

/** Writes the line of the n-gram `words[start .. end)`. Both values are log10; a back-off of NaN is left out. */
export function writeNgram(
  writer: ByteWriter,
  vocabulary: Vocabulary,
  words: Int32Array,
  start: number,
  end: number,
  logProbability: number,
  backoff: number,
): void {
  writeValue(writer, logProbability);
  writer.byte(TAB);
  writer.phrase(vocabulary, words, start, end);
  if (!Number.isNaN(backoff)) {
    writer.byte(TAB);
    writeValue(writer, backoff);
  }
  writer.byte(NEWLINE);
}

function writeValue(writer: ByteWriter, value: number): void {
  if (value === 0) writer.byte(0x30);
  else writer.number(value, SIGNIFICANT_DIGITS);
}
