import { basename, join, relative, sep } from 'node:path';
import type { TextSource } from '../../formats/io/textSource';
import type { Languages } from '../../formats/pairs/pair';
import type { Notice } from '../../formats/problem';
import { isFile, rereadable } from '../bitext/rereadable';
import { splitBitext } from '../bitext/splitBitext';
import { hashFile } from '../folder/contentHash';
import type { InputRecord } from '../folder/manifest';
import type { Job } from '../job';
import type { TrainRequest } from './request';

/** The files of a request by role, as `model.json` records them. */
export function inputsOf(request: TrainRequest): Record<string, TextSource[]> {
  const { dev, alignment, monolingual } = request;
  return {
    ...('bitext' in request
      ? { bitext: [request.bitext.file] }
      : { source: [request.source], target: [request.target] }),
    ...(dev &&
      ('bitext' in dev
        ? { devBitext: [dev.bitext.file] }
        : { devSource: [dev.source], devReferences: dev.references })),
    ...(alignment && { alignment: [alignment.links] }),
    ...(monolingual?.length && { monolingual }),
  };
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

export interface TrainingTexts extends Languages {
  source: TextSource;
  target: TextSource;
  /** The job, with the lines in its notices about pairs numbered as in the user's file. */
  job: Job;
}

/** The corpus as two plain texts that can be read again, in `folder` if need be, and their languages where known. */
export async function fetchTexts(request: TrainRequest, folder: string, job: Job): Promise<TrainingTexts> {
  const { sourceLanguage, targetLanguage } = request.options ?? {};
  if (!('bitext' in request)) {
    const source = await rereadable(request.source, folder, 'input.source');
    const target = await rereadable(request.target, folder, 'input.target');
    return { source, target, sourceLanguage, targetLanguage, job };
  }
  const { bitext } = request;
  const { name } = bitext.file;
  const paths: [string, string] = [join(folder, 'input.source'), join(folder, 'input.target')];
  const wanted = {
    sourceLanguage: bitext.sourceLanguage ?? sourceLanguage,
    targetLanguage: bitext.targetLanguage ?? targetLanguage,
  };
  const split = await splitBitext({ ...bitext, ...wanted }, paths, job);
  const onNotice = (notice: Notice): void => job.notify(inBitext(notice, name, split.lines));
  return {
    source: { name, path: paths[0], encoding: 'utf-8' },
    target: { name, path: paths[1], encoding: 'utf-8' },
    sourceLanguage: split.sourceLanguage,
    targetLanguage: split.targetLanguage,
    job: job.reporting({ onNotice }),
  };
}

/** The aligner lists skipped pairs by their numbers, which are lines only in plain files. */
function inBitext(notice: Notice, file: string, lines: Int32Array): Notice {
  if (notice.code !== 'align/empty-side' && notice.code !== 'align/too-long') return notice;
  let first: number | undefined;
  const message = notice.message.replace(/(?<=\(lines? )\d+(?:, \d+)*/, (list) => {
    const renumbered = list.split(', ').map((pair) => lines[Number(pair) - 1]);
    first = renumbered[0];
    return renumbered.join(', ');
  });
  return { ...notice, message, file, line: first };
}
