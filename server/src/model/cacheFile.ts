/**
 * Binary caches of typed arrays. Text files are the truth: a cache that is missing, stale or damaged reads as
 * `undefined`, and the caller rebuilds it.
 *
 * Layout: the header's length and hash (two 32-bit words), the header as JSON, then the arrays end to end.
 * The header holds the value with each array replaced by its type, its length and the checksums of its blocks.
 */
import { open, stat, type FileHandle } from 'node:fs/promises';
import { hashBytes } from '../engine/base/hash';
import { shared, type ArrayType, type NumberArray } from '../engine/base/sharedArrays';
import { explainFileError } from '../formats/io/fileErrors';
import { writeFileWhole } from '../formats/io/sink';
import { ranges } from './job';

const ARRAY_TYPES: Record<string, ArrayType<NumberArray>> = {
  Uint8Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};
const HEADER_AT = 8;
/** Blocks are read several at a time, and one is checked while others arrive. */
const BLOCK_BYTES = 1 << 22;
const SAMPLES = 4;
const SAMPLE_BYTES = 1 << 16;

interface ArrayHeader {
  $array: string;
  length: number;
  checksums: number[];
}

/**
 * Changes whenever the file does. Put it in a cache's key, beside a version of the cached layout.
 * Archives and some disks give different versions the same time, so some of the text counts too: all of a small file.
 */
export async function fileStamp(path: string): Promise<string> {
  try {
    const found = await stat(path);
    return `${found.size}:${found.mtimeMs}:${found.isFile() ? await sampleChecksum(path, found.size) : ''}`;
  } catch (error) {
    throw explainFileError(error, path);
  }
}

async function sampleChecksum(path: string, size: number): Promise<number> {
  const length = Math.min(SAMPLE_BYTES, Math.ceil(size / SAMPLES));
  const sample = new Uint8Array(SAMPLES * length);
  const file = await open(path);
  try {
    for (let i = 0; i < SAMPLES; i++) {
      await file.read(sample, i * length, length, Math.floor((i * (size - length)) / (SAMPLES - 1)));
    }
  } finally {
    await file.close();
  }
  return checksum(sample);
}

function bytesOf(array: NumberArray): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

function blocksOf(array: NumberArray): Uint8Array[] {
  const bytes = bytesOf(array);
  return ranges(bytes.length, BLOCK_BYTES).map(({ from, to }) => bytes.subarray(from, to));
}

/** A Fletcher-style sum of 32-bit words, which runs at memory speed. */
function checksum(block: Uint8Array): number {
  const bytes = block.byteOffset % 4 === 0 ? block : block.slice();
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / 4));
  const sums = Int32Array.of(hashBytes(bytes, words.length * 4, bytes.length), 0);
  // In short calls, which V8 compiles sooner and better than one long loop.
  for (let at = 0; at < words.length; at += 256) addWords(words, at, Math.min(words.length, at + 256), sums);
  return sums[0] ^ Math.imul(sums[1], 0x9e3779b1);
}

function addWords(words: Int32Array, start: number, end: number, sums: Int32Array): void {
  let sum = sums[0];
  let sumOfSums = sums[1];
  for (let i = start; i < end; i++) {
    sum = (sum + words[i]) | 0;
    sumOfSums = (sumOfSums + sum) | 0;
  }
  sums[0] = sum;
  sums[1] = sumOfSums;
}

/** Stores `value`, a JSON value that may hold typed arrays at any depth. */
export function writeCache(path: string, key: string, value: unknown): Promise<void> {
  const arrays: NumberArray[] = [];
  const header = Buffer.from(
    JSON.stringify({ key, value }, (_, item: unknown) => {
      if (!ArrayBuffer.isView(item)) return item;
      const array = item as NumberArray;
      arrays.push(array);
      const checksums = blocksOf(array).map(checksum);
      return { $array: array.constructor.name, length: array.length, checksums } satisfies ArrayHeader;
    }),
  );
  return writeFileWhole(path, async (sink) => {
    await sink.write(bytesOf(Int32Array.of(header.length, hashBytes(header, 0, header.length))));
    await sink.write(header);
    for (const block of arrays.flatMap(blocksOf)) await sink.write(block);
  });
}

/** The value stored under `key`, with its arrays in shared memory. */
export async function readCache<T>(path: string, key: string): Promise<T | undefined> {
  const file = await open(path).catch(() => undefined);
  if (!file) return undefined;
  try {
    const [headerLength, headerHash] = await readInto(file, new Int32Array(2), 0);
    const { size } = await file.stat();
    let position = HEADER_AT + headerLength;
    if (position > size) return undefined;
    const header = await readInto(file, Buffer.alloc(headerLength), HEADER_AT);
    if (hashBytes(header, 0, headerLength) !== headerHash) return undefined;

    const blocks: { block: Uint8Array; position: number; expected: number | undefined }[] = [];
    const stored = JSON.parse(header.toString(), (_, item: Partial<ArrayHeader> | null) => {
      if (item?.$array === undefined) return item;
      if (position + (item.length ?? 0) > size) throw new Error('The cache is truncated.');
      const array = shared(ARRAY_TYPES[item.$array], item.length ?? 0);
      blocksOf(array).forEach((block, i) => {
        blocks.push({ block, position, expected: item.checksums?.[i] });
        position += block.length;
      });
      return array;
    }) as { key: string; value: T };
    if (stored.key !== key) return undefined;
    const intact = await Promise.all(
      blocks.map(async ({ block, position, expected }) => checksum(await readInto(file, block, position)) === expected),
    );
    return intact.every(Boolean) ? stored.value : undefined;
  } catch {
    return undefined;
  } finally {
    await file.close();
  }
}

async function readInto<T extends NumberArray>(file: FileHandle, array: T, position: number): Promise<T> {
  const bytes = bytesOf(array);
  for (let at = 0; at < bytes.length;) {
    const { bytesRead } = await file.read(bytes, at, bytes.length - at, position + at);
    if (bytesRead === 0) throw new Error('The cache is truncated.');
    at += bytesRead;
  }
  return array;
}
