import { existsSync } from 'node:fs';
import { mkdir, readFile, rename } from 'node:fs/promises';
import { join } from 'node:path';
import type { BleuResult } from '../../engine/metrics/bleu';
import { readAllLines } from '../../formats/io/lines';
import { writeFileWhole, type Sink } from '../../formats/io/sink';
import { withTemporaryFolder } from '../../formats/io/temporary';
import type { TextSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';
import { alignCorpus } from '../align/alignCorpus';
import type { AlignSettings } from '../align/options';
import { writeAlignments } from '../align/writeAlignments';
import { requireSameLineCount } from '../corpus/drift';
import { readParallelCorpus } from '../corpus/readCorpus';
import type { Job } from '../job';
import { buildTables } from '../phrases/buildTables';
import { extractOptions } from '../phrases/options';
import { scoreTexts } from '../score/scoreFiles';
import { fstFromPhrases, saveFst, type FstOutput, type FstSize } from './buildFst';
import { decodeFile, loadFstModel, type FstDecodeSummary } from './decode';
import { bigramTask } from './tasks';

/** Model 1 of P(source | target) with no null word: each source word is linked to one target word. */
const ALIGNMENT: AlignSettings = { method: 'model1', nullWord: 'none', direction: 'reverse' };
const EXTRACTION = extractOptions.parse({ maxLength: 3, format: 'cost' });

export const COURSE_FILES = {
  alignment: 'corpus.align',
  table: 'table.phrases',
  phrases: 'phrase-fst.txt',
  bigram: 'ngram-fst.txt',
  translation: 'translation.txt',
} as const;

export interface CourseRequest {
  /** Tokenised and parallel. */
  source: TextSource;
  target: TextSource;
  folder: string;
  /** A text to translate, and its correct translation. */
  test?: TextSource;
  reference?: TextSource;
}

export interface CourseSummary {
  /** The paths that were written. */
  files: string[];
  phrasePairs: number;
  phrases: FstSize;
  bigram: FstSize;
  decoding?: FstDecodeSummary;
  /** On the tokens as they are. */
  bleu?: BleuResult;
}

/** The files of one run, which wait in a folder of their own until all are whole. */
class Stages {
  readonly names: string[] = [];

  constructor(
    private readonly folder: string,
    private readonly staging: string,
  ) {}

  write<T>(name: string, produce: (sink: Sink) => Promise<T>): Promise<T> {
    return writeFileWhole(this.reserve(name), produce);
  }

  writeFst(name: string, build: (output: FstOutput) => Promise<FstSize>): Promise<FstSize> {
    return this.write(name, (fst) => {
      const [inputSymbols, outputSymbols] = ['.isym', '.osym'].map((ending) =>
        this.reserve(name.replace('.txt', ending)),
      );
      return build({ fst, inputSymbols, outputSymbols });
    });
  }

  source(name: string): TextSource {
    return { name: join(this.folder, name), path: join(this.staging, name) };
  }

  /** Moves the files into place. One that is there already and differs may hold edits, so it is kept. */
  async commit(job: Job): Promise<string[]> {
    const kept: string[] = [];
    for (const name of this.names) {
      const [staged, path] = [join(this.staging, name), join(this.folder, name)];
      if (existsSync(path) && !(await readFile(path)).equals(await readFile(staged))) {
        let copy = 1;
        while (existsSync(`${path}.old-${copy}`)) copy++;
        await rename(path, `${path}.old-${copy}`);
        kept.push(`${name}.old-${copy}`);
      }
      await rename(staged, path);
    }
    if (kept.length > 0) {
      const message = `Earlier files that differ were kept as ${kept.join(', ')}.`;
      job.notify({ code: 'fst/kept-old-files', severity: 'information', file: this.folder, message });
    }
    return this.names.map((name) => join(this.folder, name));
  }

  private reserve(name: string): string {
    this.names.push(name);
    return join(this.staging, name);
  }
}

/** The classic pipeline of MT courses: Model 1, phrases of up to 3 words, a bigram, and decoding by composition. */
export async function runCourse(request: CourseRequest, job: Job): Promise<CourseSummary> {
  const { folder } = request;
  const test = request.test && (await readNamedLines(request.test, job));
  const reference = request.reference && (await readNamedLines(request.reference, job));
  if (test && reference) {
    const [a, b] = [test, reference].map(({ name, lines }) => ({
      file: name,
      lengths: lines.map((line) => line.length),
    }));
    requireSameLineCount(a, b);
  }
  const corpus = await readParallelCorpus(request.source, request.target, job);
  if (corpus.source.words.length === 0 || corpus.target.words.length === 0) {
    const file = (corpus.source.words.length === 0 ? request.source : request.target).name;
    const remedy = 'Give tokenised text, one sentence to a line.';
    throw new InputError({ code: 'fst/empty-text', file, message: 'This text has no words to learn from.', remedy });
  }

  await mkdir(folder, { recursive: true });
  return withTemporaryFolder(folder, async (staging) => {
    const stages = new Stages(folder, staging);
    const { alignments } = await alignCorpus(corpus, ALIGNMENT, job);
    await stages.write(COURSE_FILES.alignment, (sink) => writeAlignments(alignments, sink, job));
    const { pairs } = await stages.write(COURSE_FILES.table, (table) =>
      buildTables({ corpus, alignments, options: EXTRACTION }, { table }, job),
    );
    const phrases = await stages.writeFst(COURSE_FILES.phrases, (output) =>
      fstFromPhrases({ source: stages.source(COURSE_FILES.table), scale: 'cost' }, output, job),
    );
    const bigram = await stages.writeFst(COURSE_FILES.bigram, async (output) =>
      saveFst(await job.run(bigramTask, corpus.target, 'Counting bigrams'), output, job),
    );
    const results = test && (await translateTest(stages, test, reference, job));
    return { files: await stages.commit(job), phrasePairs: pairs, phrases, bigram, ...results };
  });
}

async function translateTest(
  stages: Stages,
  test: Lines,
  reference: Lines | undefined,
  job: Job,
): Promise<Pick<CourseSummary, 'decoding' | 'bleu'>> {
  const [phrases, bigram] = [COURSE_FILES.phrases, COURSE_FILES.bigram].map((name) => ({
    source: stages.source(name),
  }));
  const model = await loadFstModel(phrases, bigram, job);
  const source = { name: test.name, text: test.lines.map((line) => `${line}\n`).join('') };
  const decoding = await stages.write(COURSE_FILES.translation, (sink) => decodeFile(model, { source }, sink, job));
  if (!reference) return { decoding };
  const hypothesis = await readNamedLines(stages.source(COURSE_FILES.translation), job);
  const scores = await scoreTexts({ hypothesis, references: [reference] }, { tokenize: 'none', resamples: 0 }, job);
  return { decoding, bleu: scores.bleuDetails };
}

interface Lines {
  name: string;
  lines: string[];
}

async function readNamedLines(source: TextSource, job: Job): Promise<Lines> {
  return { name: source.name, lines: await readAllLines(source, job.notify) };
}
