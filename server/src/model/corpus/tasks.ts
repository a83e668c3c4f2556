import { CorpusBuilder, type CorpusData, type ParallelCorpusData } from '../../engine/text/corpus';
import type { Escaping } from '../../engine/text/escape';
import { learnHabits } from '../../engine/text/learnHabits';
import { lineTokenizer, type TokenizeOptions } from '../../engine/text/lineTokenizer';
import { learnWholeWords } from '../../engine/text/rareWords';
import { RawCorpusBuilder, type ScannedText, type Side } from '../../engine/text/rawCorpus';
import { respellParallel, respellTarget } from '../../engine/text/respell';
import type { TextModelData } from '../../engine/text/textModel';
import { forEachLine } from '../../formats/io/lines';
import type { TextSource } from '../../formats/io/textSource';
import { defineTask } from '../workers/task';

export const readTokenizedTask = defineTask(
  'corpus.readTokenized',
  async ({ source, escaping }: { source: TextSource; escaping: Escaping }, { notify }): Promise<CorpusData> => {
    const builder = new CorpusBuilder(escaping);
    await forEachLine(source, notify, (line) => builder.addLine(line));
    return builder.finish();
  },
);

export const scanRawTask = defineTask(
  'corpus.scanRaw',
  async (input: { source: TextSource; side: Side; language?: string }, { notify }): Promise<ScannedText> => {
    const builder = new RawCorpusBuilder(input.side, input.language);
    await forEachLine(input.source, notify, (line) => builder.addLine(line));
    return builder.finish();
  },
);

/** Learns the habits of the target text, adds them to `base`, and spells both sides as the model will. */
export const learnTextTask = defineTask(
  'corpus.learnText',
  (input: {
    source: CorpusData;
    target: ScannedText;
    base: TextModelData;
  }): { corpus: ParallelCorpusData; text: TextModelData } => {
    const text = {
      ...input.base,
      ...learnHabits(input.target, input.base.targetLanguage),
      wholeWords: learnWholeWords(input.source),
    };
    return { corpus: respellParallel({ source: input.source, target: input.target.corpus }, text), text };
  },
);

export const respellTargetTask = defineTask(
  'corpus.respellTarget',
  ({ scanned, text }: { scanned: CorpusData; text: TextModelData }): CorpusData => respellTarget(scanned, text),
);

export const tokenizeLinesTask = defineTask(
  'corpus.tokenizeLines',
  ({ lines, options }: { lines: string[]; options: TokenizeOptions }): string =>
    lines
      .map(lineTokenizer(options))
      .map((line) => `${line}\n`)
      .join(''),
);
