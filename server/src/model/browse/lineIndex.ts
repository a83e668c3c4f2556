/**
 * The index by which a table is browsed: where its lines are, and a 48-bit key of the two phrases of each line. A
 * lookup runs along the keys, which takes a few milliseconds for each million lines and needs no sorted table.
 * Lines are counted from 0 in this folder.
 */
import { hashPair } from '../../engine/base/hash';
import { IntList } from '../../engine/base/sharedArrays';
import { isBlank } from '../../engine/text/tokens';
import type { PhraseTableDialect } from '../../formats/phraseTable';
import type { Spelling } from './spelling';

export const LINE_INDEX_VERSION = 1;
/** The offset of every so many lines is kept. */
export const GROUP_LINES = 32;
/** Keys are kept in blocks of so many lines, so that no large array is ever grown by copying. */
export const KEY_BLOCK_LINES = 1 << 16;

export type Side = 'source' | 'target';

export interface KeyBlock {
  hashes: Int32Array;
  /** A second hash, with which a false match is too unlikely to be worth reading the lines for. */
  checks: Uint16Array;
}

export interface LineIndex {
  dialect: PhraseTableDialect;
  spelling: Spelling;
  /** The table itself, or a UTF-8 copy if it is gzipped or in another encoding. */
  textPath: string;
  lineCount: number;
  /** In bytes, of each group's first line, and last of the end of the text. */
  offsets: Float64Array;
  keys: Record<Side, KeyBlock[]>;
  /** The lines in which the parser finds a problem. */
  faulty: Int32Array;
  /** Whether the source phrases are in the order of `sortKey`. */
  sorted: boolean;
}

export function keyBlock(length: number): KeyBlock {
  return { hashes: new Int32Array(length), checks: new Uint16Array(length) };
}

/** Stores the key of the trimmed phrase `text[start..end)`. A run of blanks counts as one space. */
export function putKey(block: KeyBlock, at: number, text: string, start: number, end: number): void {
  let hash = 0x811c9dc5 | 0;
  let check = 0;
  for (let i = start; i < end; i++) {
    let code = text.charCodeAt(i);
    if (isBlank(code)) {
      if (isBlank(text.charCodeAt(i + 1))) continue;
      code = 0x20;
    }
    hash = Math.imul(hash ^ code, 0x01000193);
    check = (Math.imul(check, 0x9e3779b1) + code) | 0;
  }
  block.hashes[at] = hash;
  block.checks[at] = hashPair(check, 0);
}

/** The lines that have exactly these phrases, in order. At least one phrase is given. */
export function linesWith({ keys }: LineIndex, phrases: Partial<Record<Side, string>>): Int32Array {
  const [first, second] = (['source', 'target'] as const).flatMap((side) => {
    const [phrase, key] = [phrases[side], keyBlock(1)];
    if (phrase === undefined) return [];
    putKey(key, 0, phrase, 0, phrase.length);
    return { blocks: keys[side], hash: key.hashes[0], check: key.checks[0] };
  });
  const lines = new IntList();
  first.blocks.forEach(({ hashes, checks }, block) => {
    const other = second?.blocks[block];
    for (let at = hashes.indexOf(first.hash); at >= 0; at = hashes.indexOf(first.hash, at + 1)) {
      if (checks[at] !== first.check) continue;
      if (other && (other.hashes[at] !== second.hash || other.checks[at] !== second.check)) continue;
      lines.push(block * KEY_BLOCK_LINES + at);
    }
  });
  return lines.view();
}

/** What `LC_ALL=C sort` orders the source phrases of a table by. */
export function sortKey(source: string, { separator }: PhraseTableDialect): Buffer {
  return Buffer.from(separator === 'tab' ? `${source}\t` : `${source} |||`);
}
