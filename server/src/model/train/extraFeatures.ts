/** The features that Moses's standard system lacks. Each is worth little until its weights are tuned. */
import { Corpus, type CorpusData } from '../../engine/text/corpus';
import { WordList } from '../../engine/text/wordList';
import type { FeatureConfig } from '../../formats/decoderConfig';
import type { Sink } from '../../formats/io/sink';
import { formatWordList } from '../../formats/wordList';
import { MODEL_FILES } from '../folder/layout';
import type { StageOutput } from '../folder/staging';
import { estimateLanguageModel } from '../lm/estimate';
import { wordClassesTask } from '../lm/tasks';
import type { ExtraFeature } from './options';
import type { AlignedTraining } from './stages';
import { operationCorpusTask } from './tasks';

const CLASSES = 150;
const CLASS_ORDER = 6;
const OPERATION_ORDER = 4;
/** Past this many words, n-grams that occur once are left out of these models, which keeps them quick to load. */
const LARGE_TEXT = 2_000_000;

type Builder = (training: AlignedTraining, prefix: string) => Promise<{ feature: FeatureConfig; hash: string }>;

export const EXTRA_FEATURE_BUILDERS: Record<Exclude<ExtraFeature, 'hierarchical-reordering'>, Builder> = {
  'pair-shape': async () => ({
    feature: { type: 'pairShape', name: 'PairShape0', weights: [0, 0, 0, 0, 0] },
    hash: '',
  }),

  'word-classes': async (training, prefix) => {
    const { staging, job } = training;
    const { target } = training.corpus;
    const [path, classes] = [prefix + MODEL_FILES.classModel, prefix + MODEL_FILES.targetWords];
    const { hash } = await staging.stage(`${prefix}word-classes`, [target, CLASSES, CLASS_ORDER], async (output) => {
      const clustered = await job.run(wordClassesTask, { corpus: target, classCount: CLASSES }, 'Clustering words');
      const counts = new Corpus(target).wordCounts();
      const list = new WordList({ vocabulary: target.vocabulary, counts, classes: clustered.classes });
      await output.write(classes, (sink) => sink.write(formatWordList(list)));
      await output.write(path, (sink) =>
        estimate(training, clustered.corpus, CLASS_ORDER, 'Modelling word classes', output, sink),
      );
    });
    return { feature: { type: 'classLanguageModel', name: 'ClassLM0', weights: [0.2, 0.1], path, classes }, hash };
  },

  operations: async (training, prefix) => {
    const { staging, corpus, alignments, job } = training;
    const path = prefix + MODEL_FILES.operationModel;
    const { hash } = await staging.stage(
      `${prefix}operations`,
      [corpus, alignments, OPERATION_ORDER],
      async (output) => {
        const stage = 'Modelling operations';
        const operations = await job.run(operationCorpusTask, { corpus, alignments }, stage);
        await output.write(path, (sink) => estimate(training, operations, OPERATION_ORDER, stage, output, sink));
      },
    );
    return { feature: { type: 'operationSequence', name: 'OperationSequence0', weights: [0.1], path }, hash };
  },
};

/** Hierarchical reordering takes the place of the standard reordering model, unless another was asked for. */
export function withExtraReordering(training: AlignedTraining, extras: readonly ExtraFeature[]): AlignedTraining {
  const { options } = training;
  if (!extras.includes('hierarchical-reordering') || !options.phrases.reordering.startsWith('wbe')) return training;
  return {
    ...training,
    options: { ...options, phrases: { ...options.phrases, reordering: 'hier-mslr-bidirectional-fe' } },
  };
}

async function estimate(
  { request, job }: AlignedTraining,
  corpus: CorpusData,
  order: number,
  stage: string,
  output: StageOutput,
  sink: Sink,
): Promise<void> {
  const prune = corpus.words.length > LARGE_TEXT ? [0, 0, 1] : [];
  // Classes are never rare, so their discounts always fall back; that is nothing to tell the user.
  const quiet = job.reporting({
    onNotice: () => undefined,
    onProgress: ({ fraction }) => job.progress(stage, fraction),
  });
  const settings = {
    options: { order, prune },
    skipEmpty: true,
    memory: request.memory,
    temporaryFolder: output.folder,
  };
  await estimateLanguageModel({ corpus, ...settings }, sink, quiet);
}
