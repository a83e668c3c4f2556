import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { defineTask } from './task';

let collect: (() => void) | undefined;

/**
 * Frees the shared arrays that no thread needs any more. V8 does not count them as pressure on its heap, so a thread
 * that allocates little else holds on to gigabytes of them.
 */
export function collectGarbage(): void {
  if (!collect) {
    // The flag stays on, since it is the same for all threads and another may be at this very step.
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  // The second waits for the first one's sweep.
  collect();
  collect();
}

/** Lets a heap grow by half between collections, where V8 would let it grow fourfold. It holds for the whole process. */
export function collectSooner(): void {
  setFlagsFromString('--heap-growing-percent=50');
}

export const collectGarbageTask = defineTask('workers.collectGarbage', collectGarbage);
