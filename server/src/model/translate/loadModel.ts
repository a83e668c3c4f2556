import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import type { WordListData } from '../../engine/text/wordList';
import { filesOf, type FeatureConfig } from '../../formats/decoderConfig';
import { cachePathOf } from '../folder/caches';
import type { Job } from '../job';
import type { LiveState } from '../live/liveState';
import type { ModelDescription } from './describeModel';
import { kindOf, type LoadContext } from './featureKinds';
import { loadWordList } from './loadWordList';

/** A model that is ready to decode with. It is plain data that every thread of this process can use. */
export interface LoadedModel extends ModelDescription {
  /** Different for each loading, so that a thread can tell whether it has met this one. */
  id: string;
  /** How many threads share its memory for options. */
  threads: number;
  /** What each feature's kind has loaded. */
  data: unknown[];
  /** With `morphology`. */
  sourceWords?: WordListData;
  /** For each feature, what its data was loaded from. */
  versions: string[];
  /** What users have changed. Training and tuning go without it. */
  live?: LiveState;
}

export interface Reloading {
  /** An open model, whose data is shared wherever a feature's files have not changed. */
  previous?: LoadedModel;
  /** Files whose lines are known to be good. */
  checked?: readonly string[];
}

/** How many open models share a feature's data, besides the one that loaded it. */
const sharers = new WeakMap<object, number>();

/** Changes whenever one of the files does. */
export function fileStamps(paths: readonly string[]): string {
  const stats = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  return stats.map((found) => `${found?.ino}:${found?.size}:${found?.mtimeMs}`).join();
}

function versionOf(feature: FeatureConfig): string {
  return JSON.stringify({ ...feature, weights: feature.weights.length, files: fileStamps(filesOf(feature)) });
}

/** Loads the files of a model. `justWritten` are those of a training run, whose older versions are still in use. */
export async function loadModel(
  description: ModelDescription,
  job: Job,
  justWritten: readonly string[] = [],
  { previous, checked = [] }: Reloading = {},
): Promise<LoadedModel> {
  const { features, configPath, folder } = description;
  const context: LoadContext = {
    job,
    configPath,
    cachePathOf: (file) => cachePathOf(file, folder, justWritten.includes(file)),
    isTrusted: (file) => justWritten.includes(file) || checked.includes(file),
  };
  const versions = features.map(versionOf);
  for (const feature of features) await kindOf(feature).check?.(feature, context);
  const sourceWords = description.morphology && (await loadWordList(description.morphology.words, false, context));
  const loads = await Promise.allSettled(
    features.map((feature, i) => {
      const shared = previous?.data[previous.versions.indexOf(versions[i])];
      if (!shared) return kindOf(feature).load?.(feature, context);
      sharers.set(shared, (sharers.get(shared) ?? 0) + 1);
      return shared;
    }),
  );
  const data = loads.map((load) => (load.status === 'fulfilled' ? load.value : undefined));
  const model = { ...description, id: randomUUID(), threads: Math.min(job.threads, 4), data, sourceWords, versions };
  const failure = loads.find((load) => load.status === 'rejected');
  if (!failure) return model;
  closeModel(model);
  throw failure.reason;
}

/** Closes the model's open files. No thread may be decoding with it. */
export function closeModel({ features, data }: LoadedModel): void {
  features.forEach((feature, i) => {
    const own = data[i];
    if (!own) return;
    const others = sharers.get(own) ?? 0;
    if (others > 0) sharers.set(own, others - 1);
    else kindOf(feature).close?.(own);
  });
}

export function weightsOf({ features }: Pick<ModelDescription, 'features'>): number[] {
  return features.flatMap(({ weights }) => weights);
}
