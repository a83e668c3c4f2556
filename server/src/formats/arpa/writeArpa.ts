import type { NgramBlock } from '../../engine/lm/kneserNey';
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

/** Writes a line for each n-gram. */
export function writeNgrams(writer: ByteWriter, vocabulary: Vocabulary, block: NgramBlock): void {
  const { order, words, logProbabilities, backoffs } = block;
  for (let i = 0; i < logProbabilities.length; i++) {
    writeValue(writer, logProbabilities[i]);
    writer.byte(TAB);
    writer.phrase(vocabulary, words, i * order, (i + 1) * order);
    if (backoffs) {
      writer.byte(TAB);
      writeValue(writer, backoffs[i]);
    }
    writer.byte(NEWLINE);
  }
}

function writeValue(writer: ByteWriter, value: number): void {
  if (value === 0) writer.byte(0x30);
  else writer.number(value, SIGNIFICANT_DIGITS);
}
