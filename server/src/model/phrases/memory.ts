import type { PhraseIndex } from '../../engine/phrases/phraseIndex';
import { rowWidth, type TargetCountsPlan } from '../../engine/phrases/targetTable';
import type { Job } from '../job';
import { MEGABYTE } from '../memory';

export const SUFFIX_BYTES = 4;
const FACTOR_BYTES = 4;
/** A row has at most three slots. */
const SLOT_BYTES = 12;
/** Repeated phrases for each word of a text. Ordinary text has fewer; one that is given twice has several times more. */
const ROWS_PER_WORD = 1;
/** What phrase EM keeps for the few span pairs that begin at each source word. */
const EM_BYTES_PER_WORD = 80;
/** The text of both tables for one corpus position and each word of the length limit, in a densely extracted corpus. */
const BYTES_PER_SUFFIX_WORD = 150;
/** Few sentences are longer, so a higher limit adds little text. */
const LONG_PHRASE = 50;
const LARGEST_BATCH = 8 * MEGABYTE;
/** Below this, handing a batch to a thread costs more than scoring it. */
const SMALLEST_BATCH = MEGABYTE;

/** How a budget is spent. */
export interface MemoryPlan {
  /** The most suffixes in a batch of lines. */
  batchSize: number;
  /** Whether the lexical factors of all positions are kept. */
  keepsFactors: boolean;
  /** The bytes for suffixes and target counts, if they must be spilled. */
  spare: number | undefined;
}

export function bytesOfRows(rows: number, plan: TargetCountsPlan): number {
  return rows * (rowWidth(plan) * Float64Array.BYTES_PER_ELEMENT + SLOT_BYTES);
}

/** `input` is the aligned corpus, which the caller goes on holding. `memory` is in megabytes. */
export function planMemory(
  { input, linked, plan, phraseEm }: { input: object; linked: PhraseIndex; plan: TargetCountsPlan; phraseEm: boolean },
  memory: number,
  job: Job,
): MemoryPlan {
  const [sourceWords, targetWords] = [linked.source, linked.target].map(({ words }) => words.text.length);
  const factors = (sourceWords + targetWords) * FACTOR_BYTES;
  const whole = factors + (sourceWords + targetWords) * SUFFIX_BYTES + bytesOfRows(targetWords * ROWS_PER_WORD, plan);
  const held = bytesOf([input, linked, plan], new Set()) + (phraseEm ? whole + sourceWords * EM_BYTES_PER_WORD : 0);
  const left = memory * MEGABYTE - held;
  if (left < 0) {
    job.notify({
      code: 'phrases/over-budget',
      severity: 'warning',
      message: `${phraseEm ? 'Phrase EM keeps every extracted pair in memory, in about' : 'The words and links of this corpus stay in memory, and take'} ${Math.ceil(held / MEGABYTE)} MB: more than the ${memory} MB allowed.`,
      remedy: `The tables are still complete. Raise --memory, or ${phraseEm ? 'leave out --phrase-em' : 'use fewer sentence pairs'}.`,
    });
  }
  // Each thread has two batches in the queue, and two more are being written.
  const batches = 2 * job.threads + 2;
  const batch = Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, left / 4 / batches));
  const batchSize = Math.ceil(batch / (BYTES_PER_SUFFIX_WORD * Math.min(linked.maxLength, LONG_PHRASE)));
  const spare = Math.max(left - batch * batches, left / 2, 0);
  if (phraseEm || whole <= spare) return { batchSize, keepsFactors: true, spare: undefined };
  const keepsFactors = factors <= spare * 0.6;
  return { batchSize, keepsFactors, spare: keepsFactors ? spare - factors : spare };
}

function bytesOf(data: unknown, seen: Set<object>): number {
  if (typeof data !== 'object' || data === null || seen.has(data)) return 0;
  seen.add(data);
  if (ArrayBuffer.isView(data)) return data.byteLength;
  return Object.values(data).reduce<number>((sum, part) => sum + bytesOf(part, seen), 0);
}
