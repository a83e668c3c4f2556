import type { CorpusData, ParallelCorpusData } from '../../engine/text/corpus';
import { tokenizedText, type TextModelData } from '../../engine/text/textModel';
import type { TextSource } from '../../formats/io/textSource';
import { requireSameLineCount } from '../corpus/drift';
import { readCorpus, sentenceLengths } from '../corpus/readCorpus';
import { learnTextTask, respellTargetTask, scanRawTask } from '../corpus/tasks';
import type { Job } from '../job';
import type { Task } from '../workers/task';
import { languageOfFile } from './guessLanguage';

export interface CorpusRequest {
  source: TextSource;
  target: TextSource;
  /** Split at spaces and change nothing else. */
  tokenized: boolean;
  /** Taken from the endings of the file names when absent. */
  sourceLanguage?: string;
  targetLanguage?: string;
}

export interface PreparedCorpus {
  corpus: ParallelCorpusData;
  text: TextModelData;
}

/** Reads two parallel files into the words of a model, and learns how to write the target language. */
export async function prepareCorpus(request: CorpusRequest, job: Job): Promise<PreparedCorpus> {
  const base: TextModelData = {
    ...tokenizedText('moses'),
    tokenized: request.tokenized,
    sourceLanguage: request.sourceLanguage ?? languageOfFile(request.source),
    targetLanguage: request.targetLanguage ?? languageOfFile(request.target),
  };
  const requireParallel = (source: CorpusData, target: CorpusData): void =>
    requireSameLineCount(
      { file: request.source.name, lengths: sentenceLengths(source) },
      { file: request.target.name, lengths: sentenceLengths(target) },
    );

  if (request.tokenized) {
    const [source, target] = await Promise.all([
      readCorpus(request.source, job, base.escaping),
      readCorpus(request.target, job, base.escaping),
    ]);
    requireParallel(source, target);
    return { corpus: { source, target }, text: base };
  }
  const [source, target] = await Promise.all([
    read(scanRawTask, { source: request.source, side: 'source', language: base.sourceLanguage }, job),
    read(scanRawTask, { source: request.target, side: 'target', language: base.targetLanguage }, job),
  ]);
  requireParallel(source.corpus, target.corpus);
  return job.run(learnTextTask, { source: source.corpus, target, base });
}

/** Reads more text of the target language, such as for a larger language model, into the words of a model. */
export async function prepareTargetText(source: TextSource, text: TextModelData, job: Job): Promise<CorpusData> {
  if (text.tokenized) return readCorpus(source, job, text.escaping);
  const { corpus } = await read(scanRawTask, { source, side: 'target', language: text.targetLanguage }, job);
  return job.run(respellTargetTask, { scanned: corpus, text });
}

/** Standard input belongs to the main thread. */
async function read<Input extends { source: TextSource }, Output>(
  task: Task<Input, Output>,
  input: NoInfer<Input>,
  job: Job,
): Promise<Output> {
  const onThisThread = input.source.path === undefined && input.source.text === undefined;
  return onThisThread
    ? task.run(input, { notify: job.notify, progress: () => undefined })
    : job.run(task, input, 'Reading text');
}
