import { readFile } from 'node:fs/promises';
import { shardOf, type Shard } from '../../engine/lm/shards';

/** A sorted shard: its bytes in shared memory, or the path of the file that they were spilled to. */
export type StoredShard = Uint8Array | string;

export async function openShard(stored: StoredShard): Promise<Shard> {
  if (typeof stored !== 'string') return shardOf(stored);
  const bytes = await readFile(stored);
  return shardOf(bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes));
}
