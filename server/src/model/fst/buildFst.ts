import { resolve } from 'node:path';
import type { ArcTable } from '../../engine/fst/arcTable';
import { writeFst, writeSymbols } from '../../formats/fst/writeFst';
import { writeFileWhole, type Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';
import type { Job } from '../job';
import { loadLanguageModel } from '../lm/loadLanguageModel';
import { readSentences } from '../lm/readSentences';
import { runReader } from './loadFst';
import type { PhraseSource } from './readPhrases';
import { bigramTask, ngramTask, phrasesTask } from './tasks';

/** Where a machine goes. */
export interface FstOutput {
  fst: Sink;
  /** The paths of its symbol tables. If they are the same, that table has the labels of both tapes. */
  inputSymbols?: string;
  outputSymbols?: string;
}

export interface FstSize {
  states: number;
  arcs: number;
}

export async function saveFst(table: ArcTable, output: FstOutput, job: Job, integerLabels = false): Promise<FstSize> {
  const { inputSymbols, outputSymbols } = output;
  const saveSymbols = (path: string, ...tapes: ('input' | 'output')[]): Promise<void> =>
    writeFileWhole(path, (sink) => writeSymbols(table, tapes, sink));
  if (inputSymbols && outputSymbols && resolve(inputSymbols) === resolve(outputSymbols)) {
    await saveSymbols(inputSymbols, 'input', 'output');
  } else {
    if (inputSymbols) await saveSymbols(inputSymbols, 'input');
    if (outputSymbols) await saveSymbols(outputSymbols, 'output');
  }
  await writeFst(table, output.fst, { integerLabels, onChunk: (done) => job.progress('Writing the FST', done) });
  return { states: table.finalWeight.length, arcs: table.to.length };
}

export async function fstFromPhrases(request: PhraseSource, output: FstOutput, job: Job): Promise<FstSize> {
  return saveFst(await runReader(phrasesTask, request, [request.source], 'Building the transducer', job), output, job);
}

/** The bigram acceptor of a tokenised text. */
export async function fstFromText(source: TextSource, output: FstOutput, job: Job): Promise<FstSize> {
  const corpus = await readSentences(source, job);
  if (corpus.words.length === 0) {
    throw new InputError({
      code: 'fst/empty-text',
      file: source.name,
      message: 'This text has no words to count.',
      remedy: 'Give tokenised text, one sentence to a line.',
    });
  }
  return saveFst(await job.run(bigramTask, corpus, 'Counting bigrams'), output, job);
}

/** The acceptor of an ARPA file. */
export async function fstFromLanguageModel(source: TextSource, output: FstOutput, job: Job): Promise<FstSize> {
  const model = await loadLanguageModel(source, undefined, job);
  return saveFst(await job.run(ngramTask, model, 'Building the acceptor'), output, job);
}
