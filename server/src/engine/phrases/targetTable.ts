/** A hash table of the totals of target phrases, which are named by a place where they occur. */
import { hashPair, tableCapacity } from '../base/hash';
import type { PhraseTotals, Smoothing } from './smoothing';

/** What is to be counted, and where to note it. */
export interface TargetCountsPlan {
  smoothing: Smoothing;
  countSentences: boolean;
  /** By position: the length of the longest repeated phrase that starts there, or `LONGEST_NOTED` if that is less. */
  longest: Uint8Array;
}

export const LONGEST_NOTED = 255;

export interface TargetTable {
  /** A row for each phrase that occurs more than once. A phrase that occurs once is quicker counted than stored. */
  rows: Float64Array;
  /** Open addressing. The bits that number the slots hold the row's number + 1, and the others those of its hash. */
  slots: Int32Array;
}

/** The columns of a row. A phrase is its length times `POSITIONS`, plus a position. */
const PHRASE = 0;
const COUNT = 1;
/** Rows end before the columns that the plan has no use for. */
const SENTENCES = 2;
const ONCE = 3;
const TWICE = 4;
const MORE = 5;
const POSITIONS = 2 ** 31;

export function rowWidth({ smoothing, countSentences }: TargetCountsPlan): number {
  return (smoothing === 'kneser-ney' ? MORE : countSentences ? SENTENCES : COUNT) + 1;
}

export function slotCount(rows: number): number {
  return tableCapacity(rows, 0.7);
}

export function writeRow(
  rows: Float64Array,
  at: number,
  width: number,
  start: number,
  length: number,
  totals: PhraseTotals,
): void {
  rows[at + PHRASE] = length * POSITIONS + start;
  rows[at + COUNT] = totals.count;
  if (width > SENTENCES) rows[at + SENTENCES] = totals.sentences;
  if (width <= MORE) return;
  rows[at + ONCE] = totals.once;
  rows[at + TWICE] = totals.twice;
  rows[at + MORE] = totals.more;
}

export function hashPhrase(text: Int32Array, start: number, length: number): number {
  let hash = 0;
  for (let position = start; position < start + length; position++) {
    hash = (Math.imul(hash, 0x9e3779b1) + text[position]) | 0;
  }
  return hashPair(hash, 0);
}

/** Fills the slots of a table from its rows, of which some may be copies of others. */
export function fillSlots({ rows, slots }: TargetTable, width: number, text: Int32Array): void {
  const mask = slots.length - 1;
  slots.fill(0);
  for (let row = 0; row * width < rows.length; row++) {
    const phrase = rows[row * width + PHRASE];
    const length = (phrase / POSITIONS) | 0;
    const hash = hashPhrase(text, (phrase - length * POSITIONS) | 0, length);
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot] ^ hash) & ~mask) === 0 && rows[((slots[slot] & mask) - 1) * width + PHRASE] === phrase) break;
    }
    slots[slot] = (hash & ~mask) | (row + 1);
  }
}

/** Reads the totals of the `length` words at `start` into `totals`, and returns whether the table has them. */
export function findTotals(
  { rows, slots }: TargetTable,
  width: number,
  text: Int32Array,
  start: number,
  length: number,
  totals: PhraseTotals,
): boolean {
  const mask = slots.length - 1;
  const hash = hashPhrase(text, start, length);
  for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
    if (((slots[slot] ^ hash) & ~mask) !== 0) continue;
    const at = ((slots[slot] & mask) - 1) * width;
    const position = rows[at + PHRASE] - length * POSITIONS;
    if (position < 0 || position >= POSITIONS || !sameWords(text, start, position | 0, length)) continue;
    totals.count = rows[at + COUNT];
    if (width > SENTENCES) totals.sentences = rows[at + SENTENCES];
    if (width > MORE) {
      totals.once = rows[at + ONCE];
      totals.twice = rows[at + TWICE];
      totals.more = rows[at + MORE];
    }
    return true;
  }
  return false;
}

export function sameWords(text: Int32Array, a: number, b: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (text[a + i] !== text[b + i]) return false;
  return true;
}
