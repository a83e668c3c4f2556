import { buildCascade } from '../../engine/fst/cascade';
import { compose } from '../../engine/fst/compose';
import type { FstData } from '../../engine/fst/fst';
import { bigramAcceptor, ngramAcceptor } from '../../engine/fst/languageAcceptors';
import { latticeTransducer } from '../../engine/fst/latticeTransducer';
import { summarize } from '../../engine/fst/summary';
import { NgramModel, type NgramModelData } from '../../engine/lm/ngramModel';
import { Corpus, type CorpusData } from '../../engine/text/corpus';
import { labelOfWord } from '../../formats/fst/labels';
import { readFst, type FstSource } from '../../formats/fst/readFst';
import type { LoadedModel } from '../translate/loadModel';
import type { DecodeSettings } from '../translate/session';
import { threadSession } from '../translate/threadSession';
import { defineTask } from '../workers/task';
import { decodeBatch } from './decodeBatch';
import { InputRunner, type ApplySettings } from './inputRunner';
import type { LoadedFst } from './loadFst';
import { bestPathsOf } from './paths';
import { readPhraseTransducer, type PhraseSource } from './readPhrases';
import { searching } from './searchErrors';

export const readFstTask = defineTask('fst.read', (request: FstSource, { notify }) => readFst(request, notify));

export const phrasesTask = defineTask('fst.fromPhrases', (request: PhraseSource, { notify }) =>
  readPhraseTransducer(request, notify),
);

export const bigramTask = defineTask('fst.fromText', (data: CorpusData) =>
  bigramAcceptor(new Corpus(data), labelOfWord),
);

export const ngramTask = defineTask('fst.fromLm', (data: NgramModelData) =>
  ngramAcceptor(new NgramModel(data), labelOfWord),
);

export const composeTask = defineTask('fst.compose', ({ first, second }: { first: LoadedFst; second: LoadedFst }) =>
  searching(first.name, undefined, () => compose(first.data, second.data)),
);

export const shortestPathsTask = defineTask('fst.shortestPaths', ({ fst, count }: { fst: LoadedFst; count: number }) =>
  bestPathsOf(fst, count),
);

export const applyTask = defineTask(
  'fst.apply',
  ({ fst, inputs, settings }: { fst: LoadedFst; inputs: string[]; settings: ApplySettings }) => {
    const runner = new InputRunner(fst);
    return inputs.map((input) => runner.apply(input, settings));
  },
);

export const summaryTask = defineTask('fst.summary', ({ name, data }: { name: string; data: FstData }) =>
  searching(name, undefined, () => summarize(data)),
);

export const cascadeTask = defineTask('fst.cascade', (input: { phrases: FstData; languageModel: FstData }) =>
  buildCascade(input.phrases, input.languageModel),
);

export const decodeTask = defineTask('fst.decode', decodeBatch);

export const latticeTask = defineTask(
  'fst.lattice',
  ({ model, line, settings }: { model: LoadedModel; line: string; settings: DecodeSettings }) => {
    const session = threadSession(model);
    const source = session.source(line, settings);
    const result = session.search(source, {}, settings);
    const [best] = result.best(1);
    const table = latticeTransducer(result, source.words, labelOfWord);
    return { table, text: session.textOf(best, source), score: best.score };
  },
);
