import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { FeatureConfig } from '../../formats/decoderConfig';
import { fileSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';
import type { Cluster } from '../cluster/cluster';
import { MODEL_FILES } from '../folder/layout';
import { MANIFEST_FILE, readManifest } from '../folder/manifest';
import { Staging } from '../folder/staging';
import { storeInFolder, storeInMosesIni, tableHasNoWeights } from '../folder/storeWeights';
import type { Job } from '../job';
import { readDevSet, scoringOf } from '../train/devSet';
import { hasSeenHeldOut } from '../train/heldOut';
import type { DevFiles } from '../train/request';
import { describeModel, type ModelDescription } from '../translate/describeModel';
import { closeModel, loadModel } from '../translate/loadModel';
import { tuneOptions, type TuneOptions } from './options';
import { tuneWeights, type Tuning } from './tuneWeights';

export interface TuneRequest {
  /** A model folder or a `moses.ini`. */
  model: string;
  /** Without it, the pairs that training held out. */
  dev?: DevFiles;
  options?: Partial<TuneOptions>;
  /** Starts from equal weights, and not from the model's. The model changes only if the result beats its own. */
  fromUniform?: boolean;
  cluster?: Cluster;
}

export interface TuneResult extends Tuning {
  /** The file that now has the weights; absent when none were better than those that it had. */
  saved?: string;
}

/** Tunes a model's weights and saves them in it. A cancel after the first round saves the best so far. */
export async function tuneModel(request: TuneRequest, job: Job): Promise<TuneResult> {
  const { kind, configPath, folder } = await describeModel(request.model, {}, () => undefined);
  if (kind === 'table') throw tableHasNoWeights(configPath);
  if (kind === 'mosesIni' || folder === undefined) {
    const tuning = await tune(request, job);
    if (!tuning.features) return tuning.result;
    await storeInMosesIni(configPath, tuning.features);
    return { ...tuning.result, saved: configPath };
  }

  // Saving must go through even when tuning was stopped.
  return Staging.run(folder, job.uncancellable(), false, async (staging) => {
    const manifest = await readManifest(configPath);
    const { result } = await tune(request, job);
    if (!result.improved) return result;
    await storeInFolder(staging, manifest, result.weights, 'tuned');
    return { ...result, saved: configPath };
  });
}

/** `features` has the new weights, if they are better. */
async function tune(request: TuneRequest, job: Job): Promise<{ result: Tuning; features?: FeatureConfig[] }> {
  const description = await describeModel(request.model, {}, job.notify);
  const dev = await readDevSet(request.dev ?? (await heldOutFiles(description)), job, description.text);
  const model = await loadModel(description, job);
  try {
    const tokenization = scoringOf(model.text.tokenized, dev);
    const options = tuneOptions.parse(request.options ?? {});
    const result = await tuneWeights(model, { ...request, dev, tokenization, options }, job);
    if (!result.improved) return { result };
    return { result, features: model.features.map((feature, i) => ({ ...feature, weights: result.weights[i] })) };
  } finally {
    closeModel(model);
  }
}

async function heldOutFiles({ folder = '', configPath }: ModelDescription): Promise<DevFiles> {
  const [source, reference] = [MODEL_FILES.heldOutSource, MODEL_FILES.heldOutReference].map((name) =>
    join(folder, name),
  );
  const exists = folder !== '' && existsSync(source);
  const isSeen = exists && hasSeenHeldOut(await readManifest(join(folder, MANIFEST_FILE)));
  if (exists && !isSeen) return { source: fileSource(source), references: [fileSource(reference)] };
  throw new InputError({
    code: 'tune/no-dev-set',
    file: configPath,
    message: isSeen
      ? 'The corpus was small, so its held-out pairs were put back into this model and cannot tune it again.'
      : 'This model has no held-out sentences to tune on.',
    remedy: 'Give a dev set, with --dev-source and --dev-reference.',
  });
}
