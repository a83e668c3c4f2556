import { existsSync } from 'node:fs';
import type { Side } from '../../engine/text/rawCorpus';
import { writeFileWhole } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';
import { alignCorpus } from '../align/alignCorpus';
import { alignOptions } from '../align/options';
import { saveAligner } from '../align/savedAligner';
import { stampOf } from '../concordance/corpusIndex';
import { modelCorpus } from '../concordance/modelCorpus';
import { readModelTextTask } from '../concordance/tasks';
import { requireSameLineCount } from '../corpus/drift';
import { readCorpus, sentenceLengths } from '../corpus/readCorpus';
import { cachePathOf } from '../folder/caches';
import { hashValue } from '../folder/contentHash';
import type { Job } from '../job';

export interface AlignerRequest extends Record<Side, TextSource> {
  /** For texts that are not a model's own, whose options are known. */
  options?: Record<string, unknown>;
}

/** Trains an aligner in both directions, unless the cache has it, and returns its path. */
export async function trainAligner({ source, target, options: given }: AlignerRequest, job: Job): Promise<string> {
  if (source.path === undefined) {
    const [message, remedy] = ['An aligner is kept for a file on disk.', 'Save the file first.'];
    throw new InputError({ code: 'alignment/unsaved-text', file: source.name, message, remedy });
  }
  const found = await modelCorpus(source.path);
  const model = found?.source === source.path ? found : undefined;
  const options = alignOptions.parse(model?.manifest.training?.options.align ?? given ?? {});
  options.direction = 'both';
  const version = hashValue([await stampOf(source), target.path, await stampOf(target), options]).slice(0, 8);
  const path = `${await cachePathOf(source.path, model?.folder)}.${version}.aligner`;
  if (existsSync(path)) return path;

  const [sourceWords, targetWords] = await Promise.all(
    [source, target].map((text) => (model ? job.run(readModelTextTask, text, 'Reading text') : readCorpus(text, job))),
  );
  requireSameLineCount(
    { file: source.name, lengths: sentenceLengths(sourceWords) },
    { file: target.name, lengths: sentenceLengths(targetWords) },
  );
  const corpus = { source: sourceWords, target: targetWords };
  const { aligner } = await alignCorpus(corpus, options, job);
  await writeFileWhole(path, (sink) => saveAligner(aligner, sink, job));
  return path;
}
