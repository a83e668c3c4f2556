import type { FstData } from '../../engine/fst/fst';
import type { FstLayout } from '../../formats/fst';
import type { FstFile, FstSource } from '../../formats/fst/readFst';
import type { TextSource } from '../../formats/io/textSource';
import { counted, InputError } from '../../formats/problem';
import type { Job } from '../job';
import type { Task } from '../workers/task';
import { isSmallText, jobFor } from './smallWork';
import { readFstTask } from './tasks';

export interface FstRequest extends FstSource {
  /** Which machine of a file that has several, from 1. */
  machine?: number;
}

/** One machine of a file. It is plain data that every thread of this process can use. */
export interface LoadedFst {
  /** The file, as messages call it. */
  name: string;
  data: FstData;
  layout: FstLayout;
}

/** Runs a task that reads `sources`: on a worker, unless they are small or one is the main thread's standard input. */
export async function runReader<Input, Output>(
  task: Task<Input, Output>,
  input: Input,
  sources: readonly (TextSource | undefined)[],
  stage: string,
  job: Job,
): Promise<Output> {
  const given = sources.filter((source) => source !== undefined);
  const readsInput = given.some(({ path, text }) => path === undefined && text === undefined);
  return jobFor(readsInput || given.every(isSmallText), job).run(task, input, stage);
}

export function loadFstFile(request: FstSource, job: Job): Promise<FstFile> {
  const { source, inputSymbols, outputSymbols } = request;
  return runReader(readFstTask, request, [source, inputSymbols, outputSymbols], 'Reading the FST', job);
}

export async function loadFst(request: FstRequest, job: Job): Promise<LoadedFst> {
  const file = await loadFstFile(request, job);
  if (request.machine === undefined && file.machines.length > 1) {
    job.notify({
      code: 'fst/several-machines',
      severity: 'warning',
      file: request.source.name,
      message: `This file has ${counted(file.machines.length, 'machine')}, and only the first is used.`,
      remedy: 'Move the one you want to a file of its own, or choose it with --machine where there is that option.',
    });
  }
  return machineOf(file, request.source.name, request.machine);
}

export function machineOf({ machines, layout }: FstFile, name: string, machine = 1): LoadedFst {
  if (machine >= 1 && machine <= machines.length) return { name, data: machines[machine - 1], layout };
  throw new InputError({
    code: 'fst/no-such-machine',
    file: name,
    message: `There is no machine ${machine}: this file has ${counted(machines.length, 'machine')}.`,
    remedy: 'Machines are counted from 1, and separated by lines of "--".',
  });
}
