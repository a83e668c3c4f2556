import { rmSync } from 'node:fs';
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

/** Lines that are likely to have the source phrase that was asked for. */
export interface Run {
  lines: string[];
  /** 1-based. */
  firstLine: number;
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

const NO_RUNS: readonly Run[] = [];

/** Reads the entries of a source phrase from the text of an indexed table. Each thread makes its own. */
export class TableReader {
  private readonly text: ByteStore;
  private readonly records: ByteStore;
  private fields: Int32Array;
  private readonly entry = new PhraseEntry();
  private spelling = Buffer.alloc(1024);

  constructor(readonly table: OpenTableData) {
    this.text = new ByteStore(table.text);
    this.records = new ByteStore(table.records);
    this.fields = new Int32Array(this.records.buffer.buffer);
  }

  /** Calls `visit` with each entry of a source phrase, whose words are joined by single spaces. */
  forEachEntry(source: string, visit: (entry: PhraseEntry, line: string, lineNumber: number) => void): void {
    for (const { lines, firstLine } of this.runsOf(source)) {
      for (let i = 0; i < lines.length; i++) {
        const entry = this.parse(lines[i], source);
        if (entry) visit(entry, lines[i], firstLine + i);
      }
    }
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

  runsOf(source: string): readonly Run[] {
    if (source.length * 3 > this.spelling.length) this.spelling = Buffer.alloc(source.length * 3);
    const hash = hashPhrase(this.spelling, 0, this.spelling.write(source));
    let runs = NO_RUNS;
    for (const { textOffset, recordsBefore, buckets, checksums } of this.table.index.segments) {
      const bucket = hash & (checksums.length - 1);
      const count = buckets[bucket + 1] - buckets[bucket];
      const start = this.records.load((recordsBefore + buckets[bucket]) * RECORD_BYTES, count * RECORD_BYTES) / 4;
      const end = start + count * RECORD_FIELDS;
      if ('descriptor' in this.table.records) {
        if (this.fields.buffer !== this.records.buffer.buffer) this.fields = new Int32Array(this.records.buffer.buffer);
        if (bucketChecksum(this.fields, start, end) !== checksums[bucket]) throw this.outOfDate();
      }
      const { fields, text } = this;
      for (let at = start; at < end; at += RECORD_FIELDS) {
        if (fields[at + HASH] !== hash) continue;
        const from = text.load(textOffset + fields[at + OFFSET], fields[at + LENGTH]);
        const lines = text.buffer.toString('utf8', from, from + fields[at + LENGTH]).split('\n');
        runs = [...runs, { lines, firstLine: fields[at + LINE] }];
      }
    }
    return runs;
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
