import { rmSync } from 'node:fs';
import { IntList } from '../../engine/base/sharedArrays';
import { splitTokens } from '../../engine/text/tokens';
import { parsePhraseLine, PhraseEntry } from '../../formats/phraseTable';
import { InputError } from '../../formats/problem';
import { ByteStore, type ByteStoreData } from './byteStore';
import {
  bucketChecksum,
  HASH,
  hashPhrase,
  LENGTH,
  LINE,
  OFFSET,
  RECORD_BYTES,
  RECORD_FIELDS,
  type TableIndexData,
} from './indexLayout';

/** An indexed table. It is plain data that every thread of this process can read. */
export interface OpenTableData {
  name: string;
  cachePath: string;
  index: TableIndexData;
  text: ByteStoreData;
  records: ByteStoreData;
}

export function recordsAreIntact({ segments }: TableIndexData, records: Int32Array): boolean {
  return segments.every(({ recordsBefore, buckets, checksums }) => {
    for (let bucket = 0; bucket < checksums.length; bucket++) {
      const start = (recordsBefore + buckets[bucket]) * RECORD_FIELDS;
      const end = (recordsBefore + buckets[bucket + 1]) * RECORD_FIELDS;
      if (bucketChecksum(records, start, end) !== checksums[bucket]) return false;
    }
    return true;
  });
}

/** The words of `line[start..end)` joined by single spaces, as phrases are compared. */
export function phraseText(line: string, start: number, end: number): string {
  const text = line.slice(start, end);
  return text.includes('  ') || text.includes('\t') ? splitTokens(text).join(' ') : text;
}

const NEWLINE = 0x0a;

/** Reads the entries of a source phrase from the text of an indexed table. Each thread makes its own. */
export class TableReader {
  private readonly text: ByteStore;
  private readonly records: ByteStore;
  private fields: Int32Array;
  private readonly entry = new PhraseEntry();
  private spelling = Buffer.alloc(1024);
  /** The phrase of the latest `find`, and its lines. They stay bytes, since a common phrase has megabytes of them. */
  private source: string | undefined;
  private bytes = Buffer.alloc(1 << 14);
  private readonly lineStarts = new IntList();
  private readonly lineNumbers = new IntList();

  constructor(readonly table: OpenTableData) {
    this.text = new ByteStore(table.text);
    this.records = new ByteStore(table.records);
    this.fields = new Int32Array(this.records.buffer.buffer);
  }

  /** Reads the lines that are likely to have a source phrase, whose words are joined by single spaces, and counts them. */
  find(source: string): number {
    if (source !== this.source) {
      this.source = undefined;
      this.lineStarts.length = this.lineNumbers.length = 0;
      this.lineStarts.push(0);
      this.readRuns(source);
      this.source = source;
    }
    return this.lineNumbers.length;
  }

  /** One of the lines that `find` has read. */
  line(index: number): string {
    const { values } = this.lineStarts;
    return this.bytes.toString('utf8', values[index], values[index + 1] - 1);
  }

  /** Its 1-based number in the table. */
  lineNumber(index: number): number {
    return this.lineNumbers.values[index];
  }

  /** The entry on a line, if it has this source phrase. It is valid until the next call. */
  parse(line: string, source: string): PhraseEntry | undefined {
    const { entry } = this;
    if (!parsePhraseLine(line, this.table.index.dialect, entry)) {
      // Every line was checked when the table was indexed.
      if (entry.problems.length > 0) throw this.outOfDate();
      return undefined;
    }
    const same = entry.sourceEnd - entry.sourceStart === source.length && line.startsWith(source, entry.sourceStart);
    return same || phraseText(line, entry.sourceStart, entry.sourceEnd) === source ? entry : undefined;
  }

  private readRuns(source: string): void {
    if (source.length * 3 > this.spelling.length) this.spelling = Buffer.alloc(source.length * 3);
    const hash = hashPhrase(this.spelling, 0, this.spelling.write(source));
    for (const { textOffset, recordsBefore, buckets, checksums } of this.table.index.segments) {
      const bucket = hash & (checksums.length - 1);
      const count = buckets[bucket + 1] - buckets[bucket];
      const start = this.records.load((recordsBefore + buckets[bucket]) * RECORD_BYTES, count * RECORD_BYTES) / 4;
      const end = start + count * RECORD_FIELDS;
      if ('descriptor' in this.table.records) {
        if (this.fields.buffer !== this.records.buffer.buffer) this.fields = new Int32Array(this.records.buffer.buffer);
        if (bucketChecksum(this.fields, start, end) !== checksums[bucket]) throw this.outOfDate();
      }
      const { fields } = this;
      for (let at = start; at < end; at += RECORD_FIELDS) {
        if (fields[at + HASH] === hash)
          this.addRun(textOffset + fields[at + OFFSET], fields[at + LENGTH], fields[at + LINE]);
      }
    }
  }

  private addRun(offset: number, length: number, firstLine: number): void {
    const { lineStarts, lineNumbers, text } = this;
    const start = lineStarts.values[lineNumbers.length];
    const end = start + length;
    if (end >= this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * end);
    const { bytes } = this;
    const from = text.load(offset, length);
    text.buffer.copy(bytes, start, from, from + length);
    // The last line of a file may lack its own.
    bytes[end] = NEWLINE;
    for (let at = start, number = firstLine; at < end; number++) {
      at = bytes.indexOf(NEWLINE, at) + 1;
      lineStarts.push(at);
      lineNumbers.push(number);
    }
  }

  /** Also removes the index, so that the next run builds it again. */
  private outOfDate(): InputError {
    try {
      rmSync(`${this.table.cachePath}.index`, { force: true });
    } catch {
      // In a read-only folder the remedy below is all that is left.
    }
    return new InputError({
      code: 'model/index-out-of-date',
      file: this.table.name,
      message: 'This table changed while it was in use, or its index is damaged.',
      remedy: 'Run the command again, which indexes the table afresh.',
    });
  }
}
