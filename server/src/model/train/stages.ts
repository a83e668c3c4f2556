/** The stages of training that make files. Each names all that it depends on, so that it is rerun only when stale. */
import type { AlignmentsData } from '../../engine/align/alignments';
import { reorderingSize } from '../../engine/decode/features/lexicalReordering';
import type { TextSettings } from '../../engine/text/textModel';
import { WordList } from '../../engine/text/wordList';
import { parseReorderingType, type FeatureConfig, type MorphologyConfig } from '../../formats/decoderConfig';
import { fileSource, type TextSource } from '../../formats/io/textSource';
import { formatWordList } from '../../formats/wordList';
import { alignCorpus, type AlignedCorpus } from '../align/alignCorpus';
import { readAlignments } from '../align/readAlignments';
import { saveAligner } from '../align/savedAligner';
import { writeAlignments } from '../align/writeAlignments';
import { hashValue } from '../folder/contentHash';
import { MODEL_FILES } from '../folder/layout';
import type { StageOutcome, Staging } from '../folder/staging';
import type { Job } from '../job';
import { estimateLanguageModel } from '../lm/estimate';
import { buildTables, type TableSummary } from '../phrases/buildTables';
import { withoutPairs } from '../phrases/withoutPairs';
import { prepareTargetText, type PreparedCorpus } from '../text/prepareCorpus';
import { TEXT_MODEL_FILES, writeTextModel } from '../text/textModelFiles';
import { standardFeatures } from '../translate/defaultFeatures';
import { EXTRA_FEATURE_BUILDERS, withExtraReordering } from './extraFeatures';
import type { ExtraFeature, TrainOptions } from './options';
import type { TrainPlan } from './request';
import { sampledFeatures } from './sampledFeatures';
import { morphologyTask } from './tasks';
import { writeCorpus } from './writeCorpus';

export interface Training extends PreparedCorpus {
  request: TrainPlan & { source: TextSource; target: TextSource };
  options: TrainOptions;
  staging: Staging;
  job: Job;
  morphology?: MorphologyConfig;
}

export interface AlignedTraining extends Training {
  alignments: AlignmentsData;
  /** The pairs that `without` has made empty. */
  heldOut?: readonly number[];
}

/** Lists the source words, and splits the compounds of the corpus unless its links were made elsewhere. */
export async function morphologyStage(training: Training): Promise<Training & { morphology: MorphologyConfig }> {
  const { staging, request, options, corpus, job } = training;
  const splitCompounds = options.splitCompounds && !request.alignment;
  const words = MODEL_FILES.sourceWords;
  const { list, endings, source } = await job.run(morphologyTask, { source: corpus.source, split: splitCompounds });
  await staging.stage('source-words', list, (output) =>
    output.write(words, (sink) => sink.write(formatWordList(new WordList(list)))),
  );
  return { ...training, corpus: { ...corpus, source }, morphology: { words, endings, splitCompounds } };
}

/** Saves the tokenised corpus, to which the alignment refers, and what was learnt about writing the target. */
export function corpusStage({ staging, corpus, text }: Training): Promise<StageOutcome<TextSettings>> {
  return staging.stage('corpus', [corpus, text], async (output) => {
    await output.write(MODEL_FILES.corpusSource, (sink) => writeCorpus(corpus.source, sink));
    await output.write(MODEL_FILES.corpusTarget, (sink) => writeCorpus(corpus.target, sink));
    const settings = await writeTextModel(output.folder, text);
    if (!text.tokenized) for (const name of Object.values(TEXT_MODEL_FILES)) await output.adopt(name);
    return settings;
  });
}

export async function alignStage({ staging, request, options, corpus, job }: Training): Promise<AlignmentsData> {
  const { alignment } = request;
  let alignments = alignment && (await readAlignments(alignment.links, corpus, alignment, job));
  const { reused } = await staging.stage('align', [corpus, alignments ?? options.align], async (output) => {
    const aligned: Partial<AlignedCorpus> & Pick<AlignedCorpus, 'alignments'> = alignments
      ? { alignments }
      : await alignCorpus(corpus, options.align, job);
    alignments = aligned.alignments;
    await output.write(MODEL_FILES.alignment, (sink) => writeAlignments(aligned.alignments, sink, job));
    const { aligner } = aligned;
    if (aligner) await output.write(MODEL_FILES.aligner, (sink) => saveAligner(aligner, sink, job));
    return { logLikelihoods: aligned.logLikelihoods, skipped: aligned.skipped };
  });
  if (alignments && !reused) return alignments;
  return readAlignments(fileSource(staging.pathOf(MODEL_FILES.alignment)), corpus, {}, job);
}

/** The training data with some pairs made empty, so that nothing is learnt from them. */
export function without(training: AlignedTraining, pairs: readonly number[]): AlignedTraining {
  return { ...training, ...withoutPairs(training.corpus, training.alignments, pairs), heldOut: pairs };
}

export interface BuiltFeatures {
  /** With untuned weights, and paths that are names of staged files. */
  features: FeatureConfig[];
  /** Stands for all their files. */
  hash: string;
  /** 0 when there is no table. */
  phrasePairs: number;
}

/** Builds the files of all features. `prefix` keeps the names of a trial model apart from those of the real one. */
export async function featureStages(
  aligned: AlignedTraining,
  extras: readonly ExtraFeature[],
  prefix = '',
): Promise<BuiltFeatures> {
  const training = withExtraReordering(aligned, extras);
  const { staging, request, options, corpus, text, job } = training;
  const { memory } = request;
  const [table, reordering, lm] = [MODEL_FILES.phraseTable, MODEL_FILES.reorderingTable, MODEL_FILES.languageModel].map(
    (name) => prefix + name,
  );

  const texts = [corpus.target];
  for (const more of request.monolingual ?? []) texts.push(await prepareTargetText(more, text, job));
  await job.releaseMemory();
  const language = await staging.stage(`${prefix}lm`, [texts, options.lm], (output) =>
    output.write(lm, async (sink) => {
      const settings = { options: options.lm, skipEmpty: true, memory, temporaryFolder: output.folder };
      const { ngramCounts } = await estimateLanguageModel({ corpus: texts, ...settings }, sink, job);
      return { ngramCounts };
    }),
  );

  const model = options.phrases.reordering;
  const type = parseReorderingType(model);
  const standard = standardFeatures({
    table: { path: table, scoreCount: 4, hasConstant: false },
    reordering: type && { path: reordering, model, scoreCount: reorderingSize(type) },
    languageModel: lm,
  });
  await job.releaseMemory();
  const tables = options.table ? await tableStage(training, prefix) : undefined;
  const { features, hash } = tables
    ? { ...tables, features: standard }
    : await sampledFeatures(training, standard, prefix);
  const hashes = [language.hash, hash];
  for (const extra of new Set(extras)) {
    if (extra === 'hierarchical-reordering') continue;
    await job.releaseMemory();
    const { feature, hash } = await EXTRA_FEATURE_BUILDERS[extra](training, prefix);
    features.push(feature);
    hashes.push(hash);
  }
  await job.releaseMemory();
  return { features, hash: hashValue([hashes, features]), phrasePairs: tables?.result.pairs ?? 0 };
}

function tableStage(
  { staging, request, options, corpus, alignments, job }: AlignedTraining,
  prefix: string,
): Promise<StageOutcome<TableSummary>> {
  return staging.stage(`${prefix}phrases`, [corpus, alignments, options.phrases], (output) =>
    output.write(prefix + MODEL_FILES.phraseTable, (table) =>
      output.write(prefix + MODEL_FILES.reorderingTable, (reordering) =>
        buildTables(
          { corpus, alignments, options: options.phrases, memory: request.memory, temporaryFolder: output.folder },
          { table, reordering },
          job,
        ),
      ),
    ),
  );
}
