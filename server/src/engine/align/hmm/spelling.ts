/** What the aligner takes from the letters of a word, in any language: a stem, and a likeness to other words. */

const STEM_LENGTH = 4;
/** Unrelated words reach a Dice coefficient of about this by chance. */
const CHANCE_LIKENESS = 0.3;
/** In links. */
const BONUS_IF_IDENTICAL = 5;

/** Lower case, without the accents that Latin, Greek and Cyrillic letters take. */
export function fold(word: string): string {
  const lower = word.toLowerCase();
  return /^[ -~]*$/.test(lower)
    ? lower
    : lower
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '')
        .normalize('NFC');
}

/** The first letters of a folded word. */
export function stemOf(folded: string): string {
  return folded.slice(0, STEM_LENGTH);
}

/** Sets a bit in the 64 at `signatures[at .. at + 2)` for each pair of adjacent letters, the word's edges included. */
export function writeSignature(folded: string, signatures: Int32Array, at: number): void {
  for (let i = 0, previous = 0x5e; i <= folded.length; i++) {
    const letter = i < folded.length ? folded.charCodeAt(i) : 0x24;
    const bit = Math.imul(Math.imul(previous, 31337) + letter, 0x9e3779b1) >>> 26;
    signatures[at + (bit >> 5)] |= 1 << (bit & 31);
    previous = letter;
  }
}

export function countBits(low: number, high: number): number {
  low -= (low >>> 1) & 0x55555555;
  high -= (high >>> 1) & 0x55555555;
  const nibbles =
    ((low & 0x33333333) + ((low >>> 2) & 0x33333333) + (high & 0x33333333) + ((high >>> 2) & 0x33333333)) | 0;
  return Math.imul((nibbles & 0x0f0f0f0f) + ((nibbles >>> 4) & 0x0f0f0f0f), 0x01010101) >>> 24;
}

/** How many links two words are credited with for their likeness: by the Dice coefficient of their letter pairs. */
export function spellingBonus(sharedBits: number, totalBits: number): number {
  const excess = ((2 * sharedBits) / totalBits - CHANCE_LIKENESS) / (1 - CHANCE_LIKENESS);
  return excess > 0 && sharedBits > 1 ? BONUS_IF_IDENTICAL * excess * excess * excess : 0;
}
