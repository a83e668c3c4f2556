import { stat } from 'node:fs/promises';
import { hashFile } from '../folder/contentHash';

export interface FileFacts {
  hash: string;
  bytes: number;
  /** In milliseconds since 1970. */
  modified: number;
}

const hashes = new Map<string, { stamp: string; hash: Promise<string | undefined> }>();

/** Undefined if there is no such file. A file is read again only when its size or time has changed. */
export async function factsOf(path: string): Promise<FileFacts | undefined> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) return undefined;
  const stamp = `${found.ino}:${found.size}:${found.mtimeMs}`;
  if (hashes.get(path)?.stamp !== stamp) hashes.set(path, { stamp, hash: hashFile(path).catch(() => undefined) });
  const hash = await hashes.get(path)?.hash;
  if (hash !== undefined) return { hash, bytes: found.size, modified: found.mtimeMs };
  hashes.delete(path);
  return undefined;
}
