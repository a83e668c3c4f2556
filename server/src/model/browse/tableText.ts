import { closeSync, openSync } from 'node:fs';
import { parsePhraseLine, PhraseEntry, type PhraseTableDialect } from '../../formats/phraseTable';
import { ByteStore } from '../tables/byteStore';
import { phraseText } from '../tables/tableReader';
import { GROUP_LINES, type LineIndex, type Side } from './lineIndex';
import { breakOf, splitLines } from './spelling';

const BYTE_ORDER_MARK = Buffer.from('\ufeff');

/** Reads any line of an indexed table. */
export class TableText {
  private readonly store: ByteStore;
  private group = -1;
  private lines: string[] = [];

  constructor(
    readonly index: LineIndex,
    descriptor: number,
  ) {
    this.store = new ByteStore({ descriptor });
  }

  get byteLength(): number {
    return this.index.offsets[this.index.offsets.length - 1];
  }

  line(line: number): string {
    const group = Math.floor(line / GROUP_LINES);
    if (group !== this.group) {
      this.lines = splitLines(this.groupBytes(group), this.index.spelling);
      this.group = group;
    }
    return this.lines[line % GROUP_LINES] ?? '';
  }

  /** Where a line starts, after any byte-order mark; for the line after the last, the end of the text. */
  offsetOf(line: number): number {
    if (line >= this.index.lineCount) return this.byteLength;
    const group = Math.floor(line / GROUP_LINES);
    const bytes = this.groupBytes(group);
    let at = line === 0 && BYTE_ORDER_MARK.equals(bytes.subarray(0, 3)) ? 3 : 0;
    for (let i = 0; i < line % GROUP_LINES; i++) at = bytes.indexOf(breakOf(this.index.spelling), at) + 1;
    return this.index.offsets[group] + at;
  }

  /** They are valid until the next call of any method. */
  bytes(from: number, to: number): Buffer {
    this.store.load(from, to - from);
    return this.store.buffer.subarray(0, to - from);
  }

  private groupBytes(group: number): Buffer {
    return this.bytes(this.index.offsets[group], this.index.offsets[group + 1]);
  }
}

/** The file is open only while `work` runs, so that other programs may replace it at any other time. */
export async function withText<T>(index: LineIndex, work: (text: TableText) => T | Promise<T>): Promise<T> {
  const descriptor = openSync(index.textPath, 'r');
  try {
    return await work(new TableText(index, descriptor));
  } finally {
    closeSync(descriptor);
  }
}

const entry = new PhraseEntry();

/** The phrases of a line, as far as it has them. */
export function phrasesOf(line: string, dialect: PhraseTableDialect): Record<Side, string> {
  parsePhraseLine(line, dialect, entry);
  return {
    source: phraseText(line, entry.sourceStart, entry.sourceEnd),
    target: phraseText(line, entry.targetStart, entry.targetEnd),
  };
}
