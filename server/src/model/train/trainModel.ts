import { join } from 'node:path';
import type { ParallelCorpusData } from '../../engine/text/corpus';
import type { TextSettings } from '../../engine/text/textModel';
import type { FeatureConfig } from '../../formats/decoderConfig';
import type { TextSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';
import { sentenceLengths } from '../corpus/readCorpus';
import { removeStaleCaches } from '../folder/caches';
import { MODEL_FILES } from '../folder/layout';
import { FORMAT_VERSION, type Manifest } from '../folder/manifest';
import { configurationStage, hasEditedConfiguration } from '../folder/configuration';
import { Staging } from '../folder/staging';
import type { Job } from '../job';
import { prepareCorpus } from '../text/prepareCorpus';
import { cachedFilesOf } from '../translate/describeModel';
import { chooseHeldOut, pickLines, readDevSet, type DevSet } from './devSet';
import { HELD_OUT_STAGE, type HeldOutResult } from './heldOut';
import { fetchTexts, recordInputs } from './inputs';
import { EXTRA_FEATURES, trainOptions, type TrainOptions } from './options';
import type { TrainRequest, TrainResult } from './request';
import {
  alignStage,
  corpusStage,
  featureStages,
  morphologyStage,
  without,
  type AlignedTraining,
  type Training,
} from './stages';
import { canTune, weightStage } from './weightStage';

export type { Evaluation, TrainRequest, TrainResult } from './request';

const MOST_HELD_OUT = { toTune: 1000, toScore: 300 };
/** A smaller corpus would miss its held-out pairs, so its tables are built a second time, from all of it. */
const LARGE_CORPUS = 20_000;
const TRIAL = 'trial-';

/** Trains a model from two parallel texts. Until it has finished, a model already in the folder stays as it is. */
export async function trainModel(request: TrainRequest, job: Job): Promise<TrainResult> {
  const options = trainOptions.parse(request.options ?? {});
  const inputs = await recordInputs(request);

  return Staging.run(request.model, job, request.force ?? false, async (staging) => {
    const { training, whole, dev, text, sentencePairs } = await alignedData(request, options, staging, job);
    const tunes = options.tune && canTune(dev, job);
    const extras = options.extraFeatures ?? (tunes ? EXTRA_FEATURES : []);
    const tested = await featureStages(training, extras, whole ? TRIAL : '');
    const built = whole ? await featureStages(whole, extras) : tested;
    const { weights, evaluation } = await weightStage(training, tested, dev, tunes);
    staging.discard(TRIAL);

    const features = built.features.map((feature, i): FeatureConfig => ({ ...feature, weights: weights[i] }));
    const config = { features, search: options.search };
    await configurationStage(staging, config);
    const manifest: Manifest = {
      formatVersion: FORMAT_VERSION,
      text,
      morphology: training.morphology,
      ...config,
      training: { inputs, options, stages: staging.stages },
    };
    await staging.commit(manifest, hasEditedConfiguration(staging.previous));
    const files = cachedFilesOf(manifest).map((name) => join(request.model, name));
    await removeStaleCaches(request.model, files);
    const reusedStages = staging.reused;
    return { model: request.model, sentencePairs, phrasePairs: built.phrasePairs, evaluation, reusedStages };
  });
}

interface AlignedData {
  /** Without the held-out pairs. */
  training: AlignedTraining;
  /** With them, if they are to be put back. */
  whole?: AlignedTraining;
  dev?: DevSet;
  text: TextSettings;
  sentencePairs: number;
}

/** Reads and aligns the corpus. The copies of it that are made on the way are freed when this returns. */
async function alignedData(
  request: TrainRequest,
  options: TrainOptions,
  staging: Staging,
  job: Job,
): Promise<AlignedData> {
  const { source, target, job: pairJob, ...languages } = await fetchTexts(request, staging.unfinished, job);
  const given = request.dev && (await readDevSet(request.dev, job, languages));
  const prepared = await prepareCorpus({ ...options, ...languages, source, target }, job);
  const sentencePairs = countPairs(prepared.corpus, source, target);
  const training = await morphologyStage({
    ...prepared,
    request: { ...request, source, target },
    options,
    staging,
    job: pairJob,
  });
  const text = (await corpusStage(training)).result;
  const aligned = { ...training, alignments: await alignStage(training) };

  const heldOut = given ? [] : chooseHeldOut(prepared.corpus, MOST_HELD_OUT[options.tune ? 'toTune' : 'toScore']);
  const isTrial = heldOut.length > 0 && sentencePairs < LARGE_CORPUS;
  const dev = given ?? (await heldOutStage(training, heldOut, isTrial));
  return { training: without(aligned, heldOut), whole: isTrial ? aligned : undefined, dev, text, sentencePairs };
}

/** The pairs that have words on both sides. There must be one. */
function countPairs(corpus: ParallelCorpusData, source: TextSource, target: TextSource): number {
  const targetLengths = sentenceLengths(corpus.target);
  const pairs = sentenceLengths(corpus.source).filter((length, pair) => length > 0 && targetLengths[pair] > 0).length;
  if (pairs > 0) return pairs;
  throw new InputError({
    code: 'train/no-pairs',
    file: source.name,
    message: `There is no line that has words both here and in ${target.name}.`,
    remedy: 'Give two files in which each line of one translates the same line of the other.',
  });
}

/** Saves the held-out pairs as they were typed, so that the model can be tuned and scored on them again. */
async function heldOutStage(
  { request, staging }: Training,
  pairs: number[],
  putBack: boolean,
): Promise<DevSet | undefined> {
  if (pairs.length === 0) return undefined;
  const [sources, references] = await Promise.all([pickLines(request.source, pairs), pickLines(request.target, pairs)]);
  await staging.stage<HeldOutResult>(HELD_OUT_STAGE, [sources, references, putBack], async (output) => {
    await output.write(MODEL_FILES.heldOutSource, (sink) => sink.write(`${sources.join('\n')}\n`));
    await output.write(MODEL_FILES.heldOutReference, (sink) => sink.write(`${references.join('\n')}\n`));
    return { putBack };
  });
  return { sources, references: [references] };
}
