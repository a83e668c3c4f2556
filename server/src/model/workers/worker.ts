/** The entry point of every worker thread: runs one task at a time for a `WorkerPool`. */
import { parentPort } from 'node:worker_threads';
import { explainFileError } from '../../formats/io/fileErrors';
import { watchTemporaries } from '../../formats/io/temporary';
import { InputError } from '../../formats/problem';
import * as alignTasks from '../align/tasks';
import * as browseTasks from '../browse/tasks';
import * as concordanceTasks from '../concordance/tasks';
import * as reportTasks from '../report/tasks';
import * as bitextTasks from '../bitext/tasks';
import * as corpusTasks from '../corpus/tasks';
import * as fstTasks from '../fst/tasks';
import * as lmTasks from '../lm/tasks';
import * as phraseTasks from '../phrases/tasks';
import * as scoreTasks from '../score/tasks';
import * as tableTasks from '../tables/tasks';
import * as trainTasks from '../train/tasks';
import * as translateTasks from '../translate/tasks';
import * as tuneTasks from '../tune/tasks';
import { collectGarbageTask } from './garbage';
import type { Task, TaskMessage, TaskRequest } from './task';

const modules: Record<string, Task<never, unknown>>[] = [
  alignTasks,
  browseTasks,
  concordanceTasks,
  reportTasks,
  bitextTasks,
  corpusTasks,
  fstTasks,
  lmTasks,
  phraseTasks,
  scoreTasks,
  tableTasks,
  trainTasks,
  translateTasks,
  tuneTasks,
  { collectGarbageTask },
];
const tasks = new Map(modules.flatMap((module) => Object.values(module)).map((task) => [task.name, task]));

function send(message: TaskMessage): void {
  parentPort?.postMessage(message);
}

watchTemporaries((paths) => send({ kind: 'temporaries', paths }));
parentPort?.on('message', async ({ name, input }: TaskRequest) => {
  try {
    const task = tasks.get(name);
    if (!task) throw new Error(`The task "${name}" is not listed in worker.ts.`);
    const output = await task.run(input as never, {
      notify: (notice) => send({ kind: 'notice', notice }),
      progress: (fraction) => send({ kind: 'progress', fraction }),
    });
    send({ kind: 'result', output });
  } catch (thrown) {
    const error = explainFileError(thrown);
    send(error instanceof InputError ? { kind: 'refusal', notice: error.notice } : { kind: 'bug', error });
  }
});
