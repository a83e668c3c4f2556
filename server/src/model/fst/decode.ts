import { randomUUID } from 'node:crypto';
import { Corpus } from '../../engine/text/corpus';
import { unescapeText } from '../../engine/text/escape';
import { quoted } from '../../formats/fields';
import type { Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { counted, InputError, LineTally } from '../../formats/problem';
import { readCorpus } from '../corpus/readCorpus';
import { ranges, type Job } from '../job';
import type { DecodeBatch, FstModel } from './decodeBatch';
import { formatCost } from './formatPaths';
import { loadFst, type FstRequest } from './loadFst';
import { areSmall, isSmallText, jobFor } from './smallWork';
import { cascadeTask, decodeTask } from './tasks';

const LINES_PER_TASK = 10;
/** With small machines, one thread is through this many words before more threads would have paid for their start. */
const FEW_WORDS = 10_000;

export async function loadFstModel(phrases: FstRequest, languageModel: FstRequest, job: Job): Promise<FstModel> {
  const machines = await Promise.all([loadFst(phrases, job), loadFst(languageModel, job)]);
  for (const { name, data, layout } of machines) {
    if (!data.finalWeight.some((weight) => weight < Infinity)) {
      const message = 'This machine has no final state, so it accepts nothing.';
      const remedy = 'If the file was cut short, build it again. A final state has a line to itself.';
      throw new InputError({ code: 'fst/no-final-state', file: name, message, remedy });
    }
    if (layout.integerLabels) {
      const message = 'The labels of this machine are symbol ids, and translation needs words.';
      const remedy = 'Print it with `fstprint --isymbols=... --osymbols=...`.';
      throw new InputError({ code: 'fst/integer-labels', file: name, message, remedy });
    }
  }
  const [phrasesName, languageModelName] = machines.map(({ name }) => name);
  const both = { phrases: machines[0].data, languageModel: machines[1].data };
  const cascade = await jobFor(areSmall(both.phrases, both.languageModel), job).run(cascadeTask, both);
  const { unscoredWords, targetWords } = cascade;
  if (unscoredWords > 0) {
    const isMost = unscoredWords * 2 > targetWords;
    job.notify({
      code: 'fst/unscored-words',
      severity: isMost ? 'warning' : 'information',
      file: languageModelName,
      message: `This machine lacks ${unscoredWords} of the ${counted(targetWords, 'word')} that ${phrasesName} writes, and scores them as <unk>.`,
      remedy: isMost
        ? 'Check that it models the target language, and that --phrases and --lm are not swapped.'
        : undefined,
    });
  }
  return { id: randomUUID(), phrasesName, languageModelName, cascade };
}

export interface FstDecodeRequest {
  /** Tokenised. */
  source: TextSource;
  /** Writes `cost<TAB>text`. */
  scores?: boolean;
  copyUnknown?: boolean;
}

export interface FstDecodeSummary {
  lines: number;
  /** Occurrences of words that the transducer lacks. */
  unknownWords: number;
  /** Lines that had no path as they stood. */
  withoutPath: number;
}

/** Translates a text line by line. */
export async function decodeFile(
  model: FstModel,
  { source, scores, copyUnknown }: FstDecodeRequest,
  sink: Sink,
  job: Job,
): Promise<FstDecodeSummary> {
  const corpus = new Corpus(await readCorpus(source, jobFor(isSmallText(source), job)));
  const isSmall = corpus.words.length <= FEW_WORDS && areSmall(model.cascade.phrases, model.cascade.languageModel);
  function* batches(): Generator<DecodeBatch> {
    for (const { from, to } of ranges(corpus.size, LINES_PER_TASK)) {
      const lines = Array.from({ length: to - from }, (_, i) => unescapeText(corpus.text(from + i)));
      yield { model, lines, copyUnknown };
    }
  }
  const warning = { code: 'fst/no-path', severity: 'warning', file: source.name } as const;
  const summary = { lines: 0, unknownWords: 0, withoutPath: 0 };
  const copied = new LineTally();
  for await (const translations of jobFor(isSmall, job).stream(decodeTask, batches())) {
    let written = '';
    for (const { text, cost, unknown, givenUp } of translations) {
      written += scores ? `${formatCost(cost)}\t${text}\n` : `${text}\n`;
      const line = ++summary.lines;
      summary.unknownWords += unknown.length;
      if (cost === Infinity) copied.add(line);
      if (cost === Infinity || givenUp.length > 0) summary.withoutPath++;
      if (givenUp.length === 0) continue;
      const words = givenUp.map((word) => quoted(word)).join(', ');
      const message = `This sentence has no path, so ${words} ${givenUp.length === 1 ? 'was' : 'were'} taken as unknown.`;
      job.notify({ ...warning, line, message, remedy: 'Such a word needs a phrase pair of its own.' });
    }
    await sink.write(written);
    job.progress('Translating', summary.lines / corpus.size, counted(summary.lines, 'line'));
  }
  if (copied.count > 0) {
    job.notify({
      ...warning,
      line: copied.lines[0],
      message: `There is no path even with words taken as unknown, so the source was copied (${copied}).`,
      remedy: `Check that ${model.languageModelName} can accept any words, as a model that backs off does.`,
    });
  }
  return summary;
}
