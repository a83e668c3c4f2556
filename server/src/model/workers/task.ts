import type { Notice, Notify } from '../../formats/problem';

/** What a running task can tell the thread that started it. */
export interface TaskContext {
  notify: Notify;
  /** Reports the task's own progress, from 0 to 1. */
  progress(fraction: number): void;
}

/**
 * A function that a worker thread can run. Its input and output are cloned between threads, so they are plain data,
 * with anything large in shared arrays. Each task is listed in `worker.ts`.
 */
export interface Task<Input, Output> {
  name: string;
  run(input: Input, context: TaskContext): Output | Promise<Output>;
}

export function defineTask<Input, Output>(name: string, run: Task<Input, Output>['run']): Task<Input, Output> {
  return { name, run };
}

export interface TaskRequest {
  name: string;
  input: unknown;
}

export type TaskMessage =
  | { kind: 'result'; output: unknown }
  | { kind: 'progress'; fraction: number }
  | { kind: 'notice'; notice: Notice }
  | { kind: 'temporaries'; paths: string[] }
  | { kind: 'refusal'; notice: Notice }
  | { kind: 'bug'; error: unknown };
