import { stat } from 'node:fs/promises';
import { basename, join, relative, sep } from 'node:path';
import { readBytes } from '../../formats/io/bytes';
import { explainFileError } from '../../formats/io/fileErrors';
import { writeFileWhole } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { hashFile } from '../folder/contentHash';
import type { InputRecord } from '../folder/manifest';
import type { TrainRequest } from './request';

/** The files of a request by role, as `model.json` records them. */
export function inputsOf({ source, target, dev, alignment, monolingual }: TrainRequest): Record<string, TextSource[]> {
  return {
    source: [source],
    target: [target],
    ...(dev && { devSource: [dev.source], devReferences: dev.references }),
    ...(alignment && { alignment: [alignment.links] }),
    ...(monolingual?.length && { monolingual }),
  };
}

async function isFile({ path, name }: TextSource): Promise<boolean> {
  if (path === undefined) return false;
  return (await stat(path).catch((error: unknown) => Promise.reject(explainFileError(error, name)))).isFile();
}

/** Describes the inputs for `model.json`. It fails on a missing file, and so is the first thing that training does. */
export async function recordInputs(request: TrainRequest): Promise<Record<string, InputRecord[]>> {
  const record = async (source: TextSource): Promise<InputRecord> => {
    const { path, text, encoding } = source;
    const name = basename(source.name);
    const onDisk = text === undefined ? await isFile(source) : await isFile(source).catch(() => false);
    if (path === undefined || !onDisk) return { name };
    const hash = text === undefined ? await hashFile(path) : undefined;
    return { name, path: relative(request.model, path).split(sep).join('/'), hash, encoding };
  };
  const records: Record<string, InputRecord[]> = {};
  for (const [role, sources] of Object.entries(inputsOf(request)))
    records[role] = await Promise.all(sources.map(record));
  return records;
}

/** The source itself if it can be read twice; for a pipe, a copy in `folder`. */
export async function rereadable(source: TextSource, folder: string, name: string): Promise<TextSource> {
  if (source.text !== undefined || (await isFile(source))) return source;
  const path = join(folder, name);
  await writeFileWhole(path, async (sink) => {
    for await (const block of readBytes(source)) await sink.write(block);
  });
  return { ...source, path };
}
