import { readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { withTemporaryFolder } from '../../formats/io/temporary';
import { counted, InputError } from '../../formats/problem';
import type { Job } from '../job';
import type { LoadedModel } from '../translate/loadModel';
import type { Task } from '../workers/task';
import { modelStamp, readMessage, shardFile, writeMessage, type ShardResult } from './shardFiles';
import { shardRange } from './shardRange';
import { cancelArray, isActive, submitArray } from './slurm';

export interface Cluster {
  shards: number;
  /** A folder that every node can write to, for the run's temporary files. */
  folder: string;
  /** The program and the arguments that start Phrasebench's command line on a node. */
  command: string[];
  /** The threads of each shard, and so the cores that it asks for. */
  threads: number;
  sbatchOptions: string[];
}

const ATTEMPTS = 3;
/** The folder is looked at this often. The scheduler, which many share, is asked less and less often. */
const LOOK_MILLISECONDS = 200;
const LONGEST_QUERY_INTERVAL = 30_000;

/** Runs a decoding task on each input, on the cluster if there is one, and yields the outputs in order. */
export async function* decodeAll<Input extends { model: LoadedModel }, Output>(
  task: Task<Input, Output>,
  inputs: readonly Input[],
  job: Job,
  cluster?: Cluster,
): AsyncGenerator<Output> {
  if (!cluster || inputs.length === 0) return yield* job.stream(task, inputs);
  const { live, ...model } = inputs[0].model;
  const description = { ...model, data: undefined, sourceWords: undefined };
  const shards = Math.min(cluster.shards, inputs.length);
  const indexes = Array.from({ length: shards }, (_, i) => i + 1);
  const results = await withTemporaryFolder(resolve(cluster.folder), async (folder) => {
    for (const index of indexes) {
      const { from, to } = shardRange(inputs.length, { index, count: shards });
      const own = inputs.slice(from, to).map((input) => ({ ...input, model: undefined }));
      const request = { task: task.name, description, live, stamp: modelStamp(model), inputs: own };
      await writeMessage(shardFile(folder, index, 'request'), request);
    }
    await runShards(folder, indexes, cluster, job);
    return Promise.all(indexes.map((index) => readMessage<ShardResult>(shardFile(folder, index, 'result'))));
  });
  for (const result of results) {
    if ('refusal' in result) throw new InputError(result.refusal);
    yield* result.outputs as Output[];
  }
}

/** Returns once every shard has its result. */
async function runShards(folder: string, indexes: number[], cluster: Cluster, job: Job): Promise<void> {
  const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;
  const command = [...cluster.command, 'run-shard', folder, '--threads', String(cluster.threads)].map(quoted).join(' ');
  const script = join(folder, 'shard.sh');
  await writeFile(script, `#!/bin/sh\nexec ${command} "$SLURM_ARRAY_TASK_ID"\n`);
  const log = shardFile(folder.replaceAll('%', '%%'), '%a', 'log');
  const options = [`--cpus-per-task=${cluster.threads}`, ...cluster.sbatchOptions, `--output=${log}`];

  // Listing the folder, unlike asking for one file, makes NFS look again.
  const unfinished = async (): Promise<number[]> => {
    const names = new Set(await readdir(folder));
    const missing = indexes.filter((index) => !names.has(basename(shardFile(folder, index, 'result'))));
    const done = indexes.length - missing.length;
    job.progress('Decoding on the cluster', done / indexes.length, `${done} of ${counted(indexes.length, 'shard')}`);
    return missing;
  };
  for (let attempt = 1, missing = indexes; ; attempt++) {
    job.throwIfCancelled();
    missing = await waitFor(await submitArray(script, missing, options), unfinished);
    if (missing.length === 0) return;
    const which = `${missing.length > 1 ? 'Shards' : 'Shard'} ${missing.join(', ')}`;
    const said = await readFile(shardFile(folder, missing[0], 'log'), 'utf8').catch(() => '');
    const cause = said.trim() === '' ? 'It left no message.' : `It said: ${said.trim().slice(-500)}`;
    if (attempt === ATTEMPTS) {
      throw new InputError({
        code: 'cluster/shard-failed',
        message: `${which} failed ${ATTEMPTS} times. ${cause}`,
        remedy: `(The nodes must reach ${resolve(cluster.folder)}, the model and ${cluster.command.join(' ')}; --sbatch-option can ask for more memory or time.)`,
      });
    }
    job.notify({
      code: 'cluster/shard-retried',
      severity: 'warning',
      message: `${which} failed, and will run again. ${cause}`,
    });
  }
}

/** Waits until the array has ended, and returns the shards that have no result. Any failure, or a cancel, cancels it. */
async function waitFor(array: string, unfinished: () => Promise<number[]>): Promise<number[]> {
  try {
    for (let waited = 0, nextQuery = 1000, failures = 0; ; waited += LOOK_MILLISECONDS) {
      if ((await unfinished()).length === 0) return [];
      if (waited >= nextQuery) {
        nextQuery = waited + Math.min(LONGEST_QUERY_INTERVAL, waited / 2);
        // A busy controller fails to answer now and then.
        const active = await isActive(array).catch((error: unknown) =>
          ++failures < 10 ? true : Promise.reject(error),
        );
        if (!active) return await unfinished();
      }
      await setTimeout(LOOK_MILLISECONDS);
    }
  } catch (error) {
    await cancelArray(array).catch(() => undefined);
    throw error;
  }
}
