import { tableCapacity } from '../../engine/base/hash';
import { IntList, shared } from '../../engine/base/sharedArrays';
import { isBlank } from '../../engine/text/tokens';
import {
  addToHash,
  bucketChecksum,
  finishHash,
  HASH,
  HASH_SEED,
  LENGTH,
  OFFSET,
  RECORD_FIELDS,
  type IndexSegment,
} from './indexLayout';

const RECORDS_PER_BUCKET = 8;
const SEGMENT_RECORDS = 1 << 22;
const SEGMENT_BYTES = 1 << 30;
const NEWLINE = 0x0a;
const TAB = 0x09;
const BAR = 0x7c;

/** Finds the runs of a table's text, block by block, and makes the segments of its index. */
export class RunScanner {
  lineCount = 0;
  recordCount = 0;
  textLength = 0;
  maxSourceLength = 0;
  readonly segments: IndexSegment[] = [];
  private readonly records = new IntList();
  private segmentOffset = 0;
  /** Of the latest source phrase. */
  private hash = 0;

  constructor(private readonly separator: 'bars' | 'tab') {}

  get segmentIsFull(): boolean {
    return (
      this.records.length >= SEGMENT_RECORDS * RECORD_FIELDS || this.textLength - this.segmentOffset >= SEGMENT_BYTES
    );
  }

  /** Scans the next block of whole lines. */
  scan(block: Buffer): void {
    const { records } = this;
    const base = this.textLength - this.segmentOffset;
    for (let start = 0, end; start < block.length; start = end) {
      end = block.indexOf(NEWLINE, start) + 1 || block.length;
      this.lineCount++;
      const sourceEnd = this.sourceEnd(block, start, end);
      if (sourceEnd === end) continue;
      const { hash } = this;
      const last = records.length - RECORD_FIELDS;
      // Neighbours whose phrases merely share a hash make one run; a lookup compares the phrase of each line.
      if (last >= 0 && records.values[last + HASH] === hash) {
        records.values[last + LENGTH] = base + end - records.values[last + OFFSET];
      } else {
        records.push(hash);
        records.push(base + start);
        records.push(end - start);
        records.push(this.lineCount);
      }
    }
    this.textLength += block.length;
  }

  /** Ends the segment, and returns its records in the order of their buckets. */
  finishSegment(): Int32Array {
    const { values, length } = this.records;
    const count = length / RECORD_FIELDS;
    const mask = tableCapacity(count, RECORDS_PER_BUCKET) - 1;
    const buckets = shared(Int32Array, mask + 2);
    for (let at = 0; at < length; at += RECORD_FIELDS) buckets[(values[at + HASH] & mask) + 1]++;
    for (let bucket = 0; bucket <= mask; bucket++) buckets[bucket + 1] += buckets[bucket];
    const next = buckets.slice();
    const sorted = new Int32Array(length);
    for (let at = 0; at < length; at += RECORD_FIELDS) {
      const to = next[values[at + HASH] & mask]++ * RECORD_FIELDS;
      for (let field = 0; field < RECORD_FIELDS; field++) sorted[to + field] = values[at + field];
    }
    const checksums = shared(Int32Array, mask + 1);
    for (let bucket = 0; bucket <= mask; bucket++) {
      checksums[bucket] = bucketChecksum(sorted, buckets[bucket] * RECORD_FIELDS, buckets[bucket + 1] * RECORD_FIELDS);
    }
    this.segments.push({ textOffset: this.segmentOffset, recordsBefore: this.recordCount, buckets, checksums });
    this.recordCount += count;
    this.records.length = 0;
    this.segmentOffset = this.textLength;
    return sorted;
  }

  /** Where the first separator of the line is, or `end`. It also hashes the phrase, and counts its words. */
  private sourceEnd(block: Buffer, start: number, end: number): number {
    const separator = this.separator === 'tab' ? TAB : BAR;
    let hash = HASH_SEED;
    let words = 0;
    let afterBlank = 1;
    for (let at = start; at < end; at++) {
      const byte = block[at];
      if (byte === separator && (byte === TAB || (block[at + 1] === BAR && block[at + 2] === BAR))) {
        this.hash = finishHash(hash);
        if (words > this.maxSourceLength) this.maxSourceLength = words;
        return at;
      }
      if (isBlank(byte)) {
        afterBlank = 1;
      } else {
        hash = addToHash(hash, byte);
        words += afterBlank;
        afterBlank = 0;
      }
    }
    return end;
  }
}
