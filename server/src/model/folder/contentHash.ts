import { createHash, type Hash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { errorCode } from '../../formats/io/fileErrors';

export function newHash(): Hash {
  return createHash('sha256');
}

export function digest(hash: Hash): string {
  return hash.digest('hex').slice(0, 20);
}

/** The hash of a JSON value that may hold typed arrays. */
export function hashValue(value: unknown): string {
  const hash = newHash();
  const json = JSON.stringify(value, (_, item: unknown) => {
    if (!ArrayBuffer.isView(item)) return item instanceof Map ? [...item] : item;
    hash.update(new Uint8Array(item.buffer, item.byteOffset, item.byteLength));
    return item.byteLength;
  });
  return digest(hash.update(json ?? ''));
}

/** The hash of a file's bytes, or undefined if there is no such file. */
export async function hashFile(path: string): Promise<string | undefined> {
  const hash = newHash();
  try {
    for await (const block of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(block as Buffer);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
  return digest(hash);
}
