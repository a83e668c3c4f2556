import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shared } from '../../engine/base/sharedArrays';
import type { OrderCounts } from '../../engine/lm/parameters';
import { planShards, SHARD_BYTES_PER_POSITION, type ShardRange } from '../../engine/lm/shards';
import type { TrainingText } from '../../engine/lm/trainingText';
import { withTemporaryFolder } from '../../formats/io/temporary';
import type { Job } from '../job';
import { defaultMemory, MEGABYTE, runsUpTo, type MemoryBudget } from '../memory';
import type { StoredShard } from './storedShard';
import { collectPositionsTask, sortShardTask } from './tasks';

export interface CountedShard {
  stored: StoredShard;
  size: number;
  counts: OrderCounts[];
}

/** Small enough for a shard and its lines of text to stay in the processor's cache. */
const SHARD_SIZE = 1 << 15;
/** The corpus, the training text and a probability for each position, none of which can be spilled. */
const RESIDENT_BYTES_PER_POSITION = 12;
/** Each batch scans the whole text, so without a limit a tiny budget would make the time quadratic. */
const MAX_BATCHES = 16;

/** Sorts and counts the n-grams of `text`, and lets `use` read them. Spilled shards are removed afterwards. */
export async function withCountedNgrams<T>(
  text: TrainingText,
  thresholds: number[],
  { memory = defaultMemory(), temporaryFolder = tmpdir() }: MemoryBudget,
  job: Job,
  use: (shards: CountedShard[]) => Promise<T>,
): Promise<T> {
  const total = text.words.length;
  const ranges = planShards(text.wordCounts, Math.max(SHARD_SIZE, total / 512));
  const spare = memory * MEGABYTE - total * RESIDENT_BYTES_PER_POSITION;
  const fits = total * (SHARD_BYTES_PER_POSITION + Int32Array.BYTES_PER_ELEMENT) <= spare;
  const batches = runsUpTo(ranges, ({ size }) => size, fits ? total : Math.max(spare / 8, total / MAX_BATCHES));
  const sortAndUse = async (folder?: string): Promise<T> =>
    use(await sortBatches(text, thresholds, batches, folder, job));
  return fits ? sortAndUse() : withTemporaryFolder(temporaryFolder, sortAndUse);
}

function sizeOf(batch: ShardRange[]): number {
  return batch.reduce((sum, { size }) => sum + size, 0);
}

async function sortBatches(
  text: TrainingText,
  thresholds: number[],
  batches: ShardRange[][],
  folder: string | undefined,
  job: Job,
): Promise<CountedShard[]> {
  const positions = shared(Int32Array, Math.max(...batches.map(sizeOf)));
  const shardCount = batches.flat().length;
  const shards: CountedShard[] = [];
  for (const ranges of batches) {
    await job.run(collectPositionsTask, { text, ranges, positions });
    let end = 0;
    const inputs = ranges.map(({ firstWord, size }) => ({
      text,
      thresholds,
      positions: positions.subarray(end, (end += size)),
      path: folder === undefined ? undefined : join(folder, String(firstWord)),
    }));
    for await (const shard of job.stream(sortShardTask, inputs))
      job.progress('Counting n-grams', shards.push(shard) / shardCount);
  }
  return shards;
}
