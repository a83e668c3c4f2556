/** What a run and its shards tell each other, through files in a folder that both can reach. */
import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { writeFileWhole } from '../../formats/io/sink';
import type { Notice } from '../../formats/problem';
import type { LiveState } from '../live/liveState';
import { cachedFilesOf, type ModelDescription } from '../translate/describeModel';

export interface ShardRequest {
  /** The name of a task that decodes. */
  task: string;
  description: ModelDescription;
  live?: LiveState;
  /** Of the model's files, so that no shard decodes with another version than the rest. */
  stamp: string;
  /** The task's inputs, less the model. */
  inputs: object[];
}

/** A refusal is bad input, which another attempt would not mend. */
export type ShardResult = { outputs: unknown[] } | { refusal: Notice };

export function shardFile(folder: string, index: number | string, kind: 'request' | 'result' | 'log'): string {
  return join(folder, `${index}.${kind}`);
}

export function writeMessage(path: string, message: ShardRequest | ShardResult): Promise<void> {
  return writeFileWhole(path, (sink) => sink.write(serialize(message)));
}

export async function readMessage<Message>(path: string): Promise<Message> {
  return deserialize(await readFile(path)) as Message;
}

/** In whole seconds, since machines can see the times on a shared disk with different precision. */
export function modelStamp(description: ModelDescription): string {
  const stats = cachedFilesOf(description).map((path) => statSync(path, { throwIfNoEntry: false }));
  return stats.map((found) => `${found?.size}:${Math.floor((found?.mtimeMs ?? 0) / 1000)}`).join();
}
