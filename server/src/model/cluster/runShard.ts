import { InputError } from '../../formats/problem';
import type { Job } from '../job';
import { cachedFilesOf } from '../translate/describeModel';
import { loadModel } from '../translate/loadModel';
import { translateBatchTask } from '../translate/tasks';
import { decodeListsTask } from '../tune/tasks';
import type { Task } from '../workers/task';
import { modelStamp, readMessage, shardFile, writeMessage, type ShardRequest, type ShardResult } from './shardFiles';

const TASKS: Task<never, unknown>[] = [translateBatchTask, decodeListsTask];

/** Does one shard's part of a cluster run. Its result appears whole or not at all. */
export async function runShard(folder: string, index: number, job: Job): Promise<void> {
  const request = await readMessage<ShardRequest>(shardFile(folder, index, 'request'));
  await writeMessage(shardFile(folder, index, 'result'), await decode(request, job));
}

async function decode({ task: name, description, live, stamp, inputs }: ShardRequest, job: Job): Promise<ShardResult> {
  if (modelStamp(description) !== stamp) {
    const { notice } = new InputError({
      code: 'cluster/model-differs',
      file: description.configPath,
      message: 'A node sees other model files than this machine did when the run began.',
      remedy: 'Keep the model on a disk that the nodes share, and leave it alone during the run.',
    });
    return { refusal: notice };
  }
  const task = TASKS.find((each) => each.name === name);
  if (!task) throw new Error(`A shard cannot run the task "${name}".`);
  // The submitter has checked these files.
  const model = { ...(await loadModel(description, job, cachedFilesOf(description))), live };
  return {
    outputs: await job.map(
      task,
      inputs.map((input) => ({ ...input, model }) as never),
    ),
  };
}
