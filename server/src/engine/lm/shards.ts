/**
 * N-grams are counted by sorting the positions of the text by the words that begin there. The occurrences of an n-gram
 * are then neighbours for every n at once, and its count is the length of their run. A shard has the positions of a
 * range of first words, so shards are sorted independently, and merging them is reading them in turn.
 */
import type { TrainingText } from './trainingText';

/** Sorted positions. The other arrays count words, up to the model's order. */
export interface Shard {
  positions: Int32Array;
  /** How many words there are from the position to the end of its sentence. */
  lengths: Uint8Array;
  /** How many words the entry shares with the one before. */
  common: Uint8Array;
  /**
   * How many words it shares with an earlier entry that follows the same word in the text. So the entries of an
   * n-gram's run with `repeated` < n are one for each distinct word before it, which is Kneser and Ney's adjusted count.
   * It stays below the model's order, and is 0 at `<s>`: those n-grams keep their plain counts.
   */
  repeated: Uint8Array;
}

export const SHARD_BYTES_PER_POSITION = 7;

/** A view of a shard's bytes, which is the form that goes to disk. */
export function shardOf(bytes: Uint8Array): Shard {
  const size = bytes.length / SHARD_BYTES_PER_POSITION;
  return {
    positions: new Int32Array(bytes.buffer, bytes.byteOffset, size),
    lengths: bytes.subarray(4 * size, 5 * size),
    common: bytes.subarray(5 * size, 6 * size),
    repeated: bytes.subarray(6 * size),
  };
}

/** The entries `from .. to` of a shard, with both ends moved forward until no history of an n-gram is cut in two. */
export function pieceOf({ positions, lengths, common, repeated }: Shard, n: number, from: number, to: number): Shard {
  const historyLength = Math.max(1, n - 1);
  while (from < common.length && common[from] >= historyLength) from++;
  while (to < common.length && common[to] >= historyLength) to++;
  return {
    positions: positions.subarray(from, to),
    lengths: lengths.subarray(from, to),
    common: common.subarray(from, to),
    repeated: repeated.subarray(from, to),
  };
}

/** The words from `firstWord` up to `endWord`, which occur `size` times in all. */
export interface ShardRange {
  firstWord: number;
  endWord: number;
  size: number;
}

/** Cuts the vocabulary into ranges of at most `size` occurrences. A more frequent word is a range by itself. */
export function planShards(wordCounts: Int32Array, size: number): ShardRange[] {
  const ranges: ShardRange[] = [{ firstWord: 0, endWord: 0, size: 0 }];
  for (let word = 0; word < wordCounts.length; word++) {
    let range = ranges[ranges.length - 1];
    if (range.size > 0 && range.size + wordCounts[word] > size)
      ranges.push((range = { firstWord: word, endWord: word, size: 0 }));
    range.endWord++;
    range.size += wordCounts[word];
  }
  return ranges;
}

/** Fills `positions` with the unsorted positions of each of these consecutive ranges in turn. */
export function collectPositions({ words }: TrainingText, ranges: readonly ShardRange[], positions: Int32Array): void {
  const first = ranges[0].firstWord;
  const rangeOf = new Int32Array(ranges[ranges.length - 1].endWord - first);
  const next = new Int32Array(ranges.length + 1);
  ranges.forEach(({ firstWord, endWord, size }, range) => {
    rangeOf.fill(range, firstWord - first, endWord - first);
    next[range + 1] = next[range] + size;
  });
  for (let position = 0; position < words.length; position++) {
    const word = words[position] - first;
    if (word >= 0 && word < rangeOf.length) positions[next[rangeOf[word]]++] = position;
  }
}
