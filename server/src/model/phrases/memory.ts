import type { Job } from '../job';

const MEGABYTE = 1 << 20;
/** The text of both tables for one corpus position and each word of the length limit, in a densely extracted corpus. */
const BYTES_PER_SUFFIX_WORD = 150;
/** Few sentences are longer, so a higher limit adds little text. */
const LONG_PHRASE = 50;
const LARGEST_BATCH = 8 * MEGABYTE;
/** Below this, handing a batch to a thread costs more than scoring it. */
const SMALLEST_BATCH = MEGABYTE;

/** How many suffixes a batch may have, so that the batches in hand fit in what `held` leaves of `memory`. */
export function batchSize(held: object, maxLength: number, memory: number | undefined, job: Job): number {
  const heldBytes = bytesOf(held, new Set());
  const spare = (memory ?? Infinity) * MEGABYTE - heldBytes;
  if (spare < 0) {
    job.notify({
      code: 'phrases/over-budget',
      severity: 'warning',
      message: `This corpus and its index take ${Math.ceil(heldBytes / MEGABYTE)} MB, more than the ${memory} MB allowed.`,
      remedy: 'The tables are still complete. Raise --memory, or use fewer sentence pairs.',
    });
  }
  // Each thread has one batch in its writers and two in the queue, all with room to double.
  const bytes = Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, spare / (6 * job.threads + 2)));
  return Math.ceil(bytes / (BYTES_PER_SUFFIX_WORD * Math.min(maxLength, LONG_PHRASE)));
}

function bytesOf(data: unknown, seen: Set<object>): number {
  if (typeof data !== 'object' || data === null || seen.has(data)) return 0;
  seen.add(data);
  if (ArrayBuffer.isView(data)) return data.byteLength;
  return Object.values(data).reduce<number>((sum, part) => sum + bytesOf(part, seen), 0);
}
