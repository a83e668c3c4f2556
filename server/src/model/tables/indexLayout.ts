/**
 * The index of a phrase or reordering table. It holds no entries, only where each source phrase stands in the text, so
 * it is quick to build and the text stays the one truth.
 *
 * A run is a stretch of lines with the same source phrase; a sorted table has one for each phrase. Each run has a
 * record, and records are grouped in buckets by the hash of the phrase. Only the bucket boundaries must be in memory.
 * A very large table is indexed in several segments, which bounds the memory that building takes.
 */
import { hashPair } from '../../engine/base/hash';
import { isBlank } from '../../engine/text/tokens';
import type { PhraseTableDialect } from '../../formats/phraseTable';
import type { Notice } from '../../formats/problem';

export const INDEX_VERSION = 1;

/** The four 32-bit fields of a record. */
export const HASH = 0;
/** In bytes, from the segment's `textOffset`. */
export const OFFSET = 1;
export const LENGTH = 2;
/** The run's first line, 1-based. */
export const LINE = 3;
export const RECORD_FIELDS = 4;
export const RECORD_BYTES = 16;

export interface IndexSegment {
  textOffset: number;
  /** How many records come before this segment's. */
  recordsBefore: number;
  /** Bucket `b` has the records `buckets[b] .. buckets[b + 1] - 1` of the segment. Their number is a power of two. */
  buckets: Int32Array;
  /** For each bucket, so that damage to records that are read from disk on demand is noticed. */
  checksums: Int32Array;
}

export interface TableIndexData {
  dialect: PhraseTableDialect;
  lineCount: number;
  recordCount: number;
  /** In words. */
  maxSourceLength: number;
  /** Of the indexed text, in bytes. */
  textLength: number;
  /** Whether the indexed text is a plain UTF-8 copy, because the table is gzipped or written some other way. */
  isCopy: boolean;
  segments: IndexSegment[];
  /** The warnings that reading the table gave. */
  notices: Notice[];
}

/** The hash of the UTF-8 phrase `bytes[start..end)`. Blanks are left out, so their number does not matter. */
export function hashPhrase(bytes: Uint8Array, start: number, end: number): number {
  let hash = HASH_SEED;
  for (let i = start; i < end; i++) if (!isBlank(bytes[i])) hash = addToHash(hash, bytes[i]);
  return finishHash(hash);
}

/** The steps of `hashPhrase`, which is FNV-1a with a final mix. */
export const HASH_SEED = 0x811c9dc5 | 0;
export const addToHash = (hash: number, byte: number): number => Math.imul(hash ^ byte, 0x01000193);
export const finishHash = (hash: number): number => hashPair(hash, 0);

export function bucketChecksum(records: Int32Array, start: number, end: number): number {
  let sum = end - start;
  for (let i = start; i < end; i++) sum = (Math.imul(sum, 31) + records[i]) | 0;
  return sum;
}
