import type { PhraseStatistics } from '../../engine/phrases/phraseScorer';
import type { Job } from '../job';

const MEGABYTE = 1 << 20;
/** The text of both tables for one corpus position and each word of the length limit, in a densely extracted corpus. */
const BYTES_PER_SUFFIX_WORD = 150;
const LARGEST_BATCH = 8 * MEGABYTE;
const SMALLEST_BATCH = MEGABYTE / 16;

/** How many suffixes a batch may have, so that the batches in hand fit in what the index leaves of `memory`. */
export function batchSize(statistics: PhraseStatistics, memory: number | undefined, job: Job): number {
  const held = bytesOf(statistics);
  const spare = (memory ?? Infinity) * MEGABYTE - held;
  if (spare < 0) {
    job.notify({
      code: 'phrases/over-budget',
      severity: 'warning',
      message: `The index of this corpus takes ${Math.ceil(held / MEGABYTE)} MB, more than the ${memory} MB allowed.`,
      remedy: 'The tables are still complete. Raise --memory, or use fewer sentence pairs.',
    });
  }
  // Each thread has one batch in its writers and two in the queue, all with room to double.
  const bytes = Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, spare / (6 * job.threads + 2)));
  return Math.ceil(bytes / (BYTES_PER_SUFFIX_WORD * statistics.index.maxLength));
}

function bytesOf(data: unknown): number {
  if (ArrayBuffer.isView(data)) return data.byteLength;
  if (typeof data !== 'object' || data === null) return 0;
  return Object.values(data).reduce<number>((sum, part) => sum + bytesOf(part), 0);
}
