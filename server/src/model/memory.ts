import { totalmem } from 'node:os';

export const MEGABYTE = 2 ** 20;

export interface MemoryBudget {
  /** In megabytes. Past it, counts are kept on disk. Results do not depend on it. Defaults to `defaultMemory()`. */
  memory?: number;
  /** Where they are kept. Defaults to the system's folder for temporary files. */
  temporaryFolder?: string;
}

/** In megabytes: half of the machine's memory, or of the limit of the container that this process is in. */
export function defaultMemory(): number {
  return Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 / MEGABYTE);
}

/** Cuts `items` into runs whose sizes sum to at most `limit`. A larger item is a run by itself. */
export function runsUpTo<T>(items: readonly T[], sizeOf: (item: T) => number, limit: number): T[][] {
  const runs: T[][] = [];
  let filled = 0;
  for (const item of items) {
    const size = sizeOf(item);
    if (runs.length === 0 || filled + size > limit) {
      runs.push([]);
      filled = 0;
    }
    runs[runs.length - 1].push(item);
    filled += size;
  }
  return runs;
}
