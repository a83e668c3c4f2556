import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { errorCode } from '../../formats/io/fileErrors';
import { removeTemporaries } from '../../formats/io/temporary';
import { InputError, type Notify } from '../../formats/problem';
import type { Task, TaskMessage, TaskRequest } from './task';

/** V8's space for new objects on one thread. Up to four threads divide it, so that they take little more memory than one. */
const YOUNG_MEGABYTES = 48;

let workerScript: string | undefined;

/** For code that runs outside the bundles, such as tests. In a bundle the script is `worker.js` beside it. */
export function setWorkerScript(path: string): void {
  workerScript = path;
}

interface Assignment extends TaskRequest {
  notify: Notify;
  onProgress?: (fraction: number) => void;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** Worker threads, started as they are needed, that take tasks in the order given. */
export class WorkerPool {
  private readonly queue: Assignment[] = [];
  private readonly workers = new Map<Worker, Assignment | undefined>();
  /** What each thread would leave behind if it stopped now. */
  private readonly temporaries = new Map<Worker, string[]>();
  private closed: { reason: unknown } | undefined;

  constructor(readonly threads: number) {}

  get startedThreads(): number {
    return this.workers.size;
  }

  run<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    notify: Notify,
    onProgress?: (fraction: number) => void,
  ): Promise<Output> {
    if (this.closed) return Promise.reject(this.closed.reason);
    return new Promise((resolve, reject) => {
      this.queue.push({ name: task.name, input, notify, onProgress, resolve, reject });
      this.dispatch();
    });
  }

  /** Starts the threads ahead of their first tasks. */
  start(): void {
    while (!this.closed && this.workers.size < this.threads) this.newWorker();
  }

  /** Stops the threads at once. Every task that has not finished fails with `reason`. */
  async close(reason: unknown = new Error('The worker pool was closed.')): Promise<void> {
    this.closed ??= { reason };
    const unfinished = [...this.workers.values(), ...this.queue.splice(0)];
    // Callers clean up when their task fails, so the threads must be gone by then.
    await Promise.all([...this.workers.keys()].map((worker) => worker.terminate()));
    for (const assignment of unfinished) assignment?.reject(reason);
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const worker = this.idleWorker();
      const assignment = worker && this.queue.shift();
      if (!worker || !assignment) return;
      try {
        this.workers.set(worker, assignment);
        worker.postMessage({ name: assignment.name, input: assignment.input } satisfies TaskRequest);
      } catch (error) {
        this.workers.set(worker, undefined);
        assignment.reject(error);
      }
    }
  }

  private idleWorker(): Worker | undefined {
    for (const [worker, assignment] of this.workers) if (!assignment) return worker;
    return this.workers.size < this.threads ? this.newWorker() : undefined;
  }

  private newWorker(): Worker {
    const resourceLimits = { maxYoungGenerationSizeMb: Math.max(YOUNG_MEGABYTES / this.threads, YOUNG_MEGABYTES / 4) };
    const worker = new Worker(workerScript ?? join(__dirname, 'worker.js'), { resourceLimits });
    this.workers.set(worker, undefined);
    worker.on('message', (message: TaskMessage) => this.receive(worker, message));
    let cause: Error | undefined;
    worker.on('error', (error) => (cause = error));
    worker.on('exit', (code) => this.lose(worker, cause ?? new Error(`exit code ${code}`)));
    return worker;
  }

  private receive(worker: Worker, message: TaskMessage): void {
    if (message.kind === 'temporaries') return void this.temporaries.set(worker, message.paths);
    const assignment = this.workers.get(worker);
    if (!assignment || this.closed) return;
    try {
      if (message.kind === 'progress') return assignment.onProgress?.(message.fraction);
      if (message.kind === 'notice') return assignment.notify(message.notice);
    } catch (error) {
      // A listener that throws, as on a cancel, fails its task and not the process.
      return assignment.reject(error);
    }
    if (message.kind === 'result') assignment.resolve(message.output);
    else assignment.reject(message.kind === 'refusal' ? new InputError(message.notice) : message.error);
    this.workers.set(worker, undefined);
    this.dispatch();
  }

  /** A dead thread fails its own task only; the next task gets a new thread. */
  private lose(worker: Worker, cause: Error): void {
    removeTemporaries(this.temporaries.get(worker) ?? []);
    this.temporaries.delete(worker);
    if (this.closed) return;
    this.workers.get(worker)?.reject(explainDeath(cause));
    this.workers.delete(worker);
    this.dispatch();
  }
}

function explainDeath(cause: Error): Error {
  if (errorCode(cause) !== 'ERR_WORKER_OUT_OF_MEMORY') {
    return new Error(`A worker thread stopped unexpectedly (${cause.message}).`, { cause });
  }
  return new InputError({
    code: 'engine/out-of-memory',
    message: 'A worker thread ran out of memory.',
    remedy: 'Use a smaller input, or raise the limit with NODE_OPTIONS=--max-old-space-size=MEGABYTES.',
  });
}
