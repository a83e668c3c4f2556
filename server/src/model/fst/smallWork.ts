/** A worker takes a tenth of a second to start, and as long again to compile what it runs. Small work does without. */
import { existsSync, statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { FstData } from '../../engine/fst/fst';
import type { TextSource } from '../../formats/io/textSource';
import type { Notify } from '../../formats/problem';
import { Job } from '../job';
import { WorkerPool } from '../workers/pool';
import type { Task } from '../workers/task';

const SMALL_BYTES = 2 << 20;
const SMALL_ARCS = 100_000;

class CallingThread extends WorkerPool {
  override async run<Input, Output>(task: Task<Input, Output>, input: Input, notify: Notify): Promise<Output> {
    // Requests and cancels get their turn between tasks.
    await setImmediate();
    return task.run(input, { notify, progress: () => undefined });
  }
}

/** `job`, or for small work one that runs its tasks on the calling thread and reports only notices. */
export function jobFor(isSmall: boolean, job: Job): Job {
  job.throwIfCancelled();
  return isSmall ? new Job(new CallingThread(1), { onNotice: job.notify }) : job;
}

export function areSmall(...machines: FstData[]): boolean {
  return machines.every(({ to }) => to.length <= SMALL_ARCS);
}

/** A pipe has no size, and a file that is missing is left to its reader to explain. */
export function isSmallText({ path = '', text }: TextSource): boolean {
  if (text !== undefined) return text.length <= SMALL_BYTES;
  const file = existsSync(path) ? statSync(path) : undefined;
  return file?.isFile() === true && file.size <= (path.endsWith('.gz') ? SMALL_BYTES / 4 : SMALL_BYTES);
}
