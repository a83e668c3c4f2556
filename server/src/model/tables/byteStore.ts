import { readSync } from 'node:fs';

/** Bytes that all threads can read: in shared memory, or in a file that is open in this process. */
export type ByteStoreData = { bytes: Uint8Array } | { descriptor: number };

export class ByteStore {
  /** Holds the bytes of the latest `load`. */
  buffer: Buffer;
  private readonly descriptor: number | undefined;

  constructor(data: ByteStoreData) {
    this.descriptor = 'descriptor' in data ? data.descriptor : undefined;
    this.buffer =
      'bytes' in data
        ? Buffer.from(data.bytes.buffer, data.bytes.byteOffset, data.bytes.length)
        : Buffer.alloc(1 << 14);
  }

  /** Makes `length` bytes from `offset` readable in `buffer`, and returns where they are. Past the end they are 0. */
  load(offset: number, length: number): number {
    if (this.descriptor === undefined) return offset;
    if (length > this.buffer.length) this.buffer = Buffer.alloc(length * 2);
    const read = readSync(this.descriptor, this.buffer, 0, length, offset);
    if (read < length) this.buffer.fill(0, read, length);
    return 0;
  }
}
