import { availableParallelism } from 'node:os';
import { explainFileError } from '../formats/io/fileErrors';
import type { Notify } from '../formats/problem';
import { collectGarbage, collectGarbageTask } from './workers/garbage';
import { WorkerPool } from './workers/pool';
import type { Task } from './workers/task';

export interface Progress {
  /** A short phrase for users, such as "Aligning words". */
  stage: string;
  /** How much of this stage is done, from 0 to 1; absent when that is not known. */
  fraction?: number;
  /** Such as "iteration 3 of 5". */
  detail?: string;
}

export interface JobOptions {
  /** Defaults to all cores. Results never depend on it. */
  threads?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onNotice?: Notify;
  /** Threads that outlive the job, so that their caches stay warm. A cancel lets their running tasks finish. */
  pool?: WorkerPool;
}

/** In bytes. A smaller process has too little to give back to be worth the pause. */
const LARGE_PROCESS = 400 << 20;

export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
    this.name = 'Cancelled';
  }
}

/**
 * One piece of long work, the same from the editor and the command line: its threads, progress, notices and cancel.
 * The calling thread only coordinates. Whatever takes more than a few milliseconds at a stretch is a task.
 */
export class Job {
  constructor(
    private readonly pool: WorkerPool,
    private readonly options: JobOptions,
  ) {}

  get threads(): number {
    return this.pool.threads;
  }

  /** Starts the threads now, so that they are ready when there are tasks for them. */
  startThreads(): void {
    this.pool.start();
  }

  /** Reports something that the user should know, and that does not stop the job. */
  readonly notify: Notify = (notice) => this.options.onNotice?.(notice);

  /** Reports progress. It is also a point at which a cancel takes effect. */
  progress(stage: string, fraction?: number, detail?: string): void {
    this.throwIfCancelled();
    this.options.onProgress?.({ stage, fraction, detail });
  }

  throwIfCancelled(): void {
    if (this.options.signal?.aborted) throw new Cancelled();
  }

  /** The same job with some of its reporting changed, for a step whose progress belongs to a larger stage. */
  reporting(changes: Pick<JobOptions, 'onProgress' | 'onNotice'>): Job {
    return new Job(this.pool, { ...this.options, ...changes });
  }

  /** The same job for steps that must finish after a cancel, such as saving. They cannot run tasks. */
  uncancellable(): Job {
    return new Job(this.pool, { ...this.options, signal: undefined });
  }

  /** Runs a task on a worker thread. With `stage`, the task's progress is reported under that name. */
  async run<Input, Output>(task: Task<Input, Output>, input: Input, stage?: string): Promise<Output> {
    this.throwIfCancelled();
    if (stage === undefined) return this.pool.run(task, input, this.notify);
    this.progress(stage);
    return this.pool.run(task, input, this.notify, (fraction) => this.options.onProgress?.({ stage, fraction }));
  }

  /** Frees the large arrays of work that has ended. Call it between stages, when each thread is free to take a task. */
  async releaseMemory(): Promise<void> {
    if (process.memoryUsage.rss() < LARGE_PROCESS) return;
    const threads = this.map(collectGarbageTask, new Array<void>(this.pool.startedThreads).fill(undefined));
    collectGarbage();
    await threads;
  }

  /** Runs a task on each input in parallel and yields the outputs in order, holding only a few at a time. */
  async *stream<Input, Output>(
    task: Task<Input, Output>,
    inputs: Iterable<Input> | AsyncIterable<Input>,
  ): AsyncGenerator<Output> {
    const running: Promise<Output>[] = [];
    for await (const input of inputs) {
      const output = this.run(task, input);
      // A failure is raised when its turn comes; until then it must not count as unhandled.
      output.catch(() => undefined);
      running.push(output);
      if (running.length > this.threads * 2) yield await running.splice(0, 1)[0];
    }
    for (const output of running) yield await output;
  }

  /** Runs a task on each input in parallel. `onProgress` gets the fraction that has finished. */
  map<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    onProgress?: (fraction: number) => void,
  ): Promise<Output[]> {
    let done = 0;
    return Promise.all(
      inputs.map(async (input) => {
        const output = await this.run(task, input);
        onProgress?.(++done / inputs.length);
        return output;
      }),
    );
  }
}

/** Runs `work` as a job. It fails with `InputError` on bad input and with `Cancelled` once `signal` is aborted. */
export async function runJob<T>(options: JobOptions, work: (job: Job) => Promise<T>): Promise<T> {
  const pool = options.pool ?? new WorkerPool(options.threads ?? availableParallelism());
  const stop = async (): Promise<void> => {
    if (!options.pool) await pool.close(new Cancelled());
  };
  options.signal?.addEventListener('abort', stop);
  try {
    return await work(new Job(pool, options));
  } catch (error) {
    throw explainFileError(error);
  } finally {
    options.signal?.removeEventListener('abort', stop);
    await stop();
  }
}

/** Cuts 0 .. `length` into ranges of `size`. Fixed sizes keep sums, and so results, the same for any thread count. */
export function ranges(length: number, size: number): { from: number; to: number }[] {
  return Array.from({ length: Math.ceil(length / size) }, (_, i) => ({
    from: i * size,
    to: Math.min(length, (i + 1) * size),
  }));
}
