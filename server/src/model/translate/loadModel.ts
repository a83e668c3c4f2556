import { randomUUID } from 'node:crypto';
import type { WordListData } from '../../engine/text/wordList';
import { cachePathOf } from '../folder/caches';
import type { Job } from '../job';
import type { ModelDescription } from './describeModel';
import { kindOf, type LoadContext } from './featureKinds';
import { loadWordList } from './loadWordList';

/** A model that is ready to decode with. It is plain data that every thread of this process can use. */
export interface LoadedModel extends ModelDescription {
  /** Different for each loading, so that a thread can tell whether it has met this one. */
  id: string;
  /** What each feature's kind has loaded. */
  data: unknown[];
  /** With `morphology`. */
  sourceWords?: WordListData;
}

/** Loads the files of a model. `justWritten` are those of a training run, whose older versions are still in use. */
export async function loadModel(
  description: ModelDescription,
  job: Job,
  justWritten: readonly string[] = [],
): Promise<LoadedModel> {
  const { features, configPath, folder } = description;
  const context: LoadContext = {
    job,
    configPath,
    cachePathOf: (file) => cachePathOf(file, folder, justWritten.includes(file)),
    isTrusted: (file) => justWritten.includes(file),
  };
  for (const feature of features) await kindOf(feature).check?.(feature, context);
  const sourceWords = description.morphology && (await loadWordList(description.morphology.words, false, context));
  const loads = await Promise.allSettled(features.map((feature) => kindOf(feature).load?.(feature, context)));
  const data = loads.map((load) => (load.status === 'fulfilled' ? load.value : undefined));
  const model = { ...description, id: randomUUID(), data, sourceWords };
  const failure = loads.find((load) => load.status === 'rejected');
  if (!failure) return model;
  closeModel(model);
  throw failure.reason;
}

/** Closes the model's open files. No thread may be decoding with it. */
export function closeModel({ features, data }: LoadedModel): void {
  features.forEach((feature, i) => data[i] !== undefined && kindOf(feature).close?.(data[i]));
}

export function weightsOf({ features }: Pick<ModelDescription, 'features'>): number[] {
  return features.flatMap(({ weights }) => weights);
}
