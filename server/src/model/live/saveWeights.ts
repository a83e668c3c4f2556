import { byFeature } from '../../formats/decoderConfig';
import { counted, InputError } from '../../formats/problem';
import { readManifest } from '../folder/manifest';
import { Staging } from '../folder/staging';
import { storeInFolder, storeInMosesIni, tableHasNoWeights } from '../folder/storeWeights';
import type { Job } from '../job';
import { describeModel, type ModelDescription } from '../translate/describeModel';
import { weightsOf } from '../translate/loadModel';

/** Refuses weights that were chosen for other features, as when a model has been retrained under an open view. */
export function requireFittingWeights(model: ModelDescription, weights: readonly number[]): void {
  const expected = weightsOf(model).length;
  if (weights.length === expected && weights.every(Number.isFinite)) return;
  throw new InputError({
    code: 'model/weight-count',
    file: model.configPath,
    message: `This model takes ${counted(expected, 'number')} as its weights, and was given ${weights.length}.`,
    remedy: 'Start again from its own weights.',
  });
}

/** Saves weights, end to end, that a user has set by hand. The file that had the old ones is kept as a backup. */
export async function saveWeights(path: string, weights: readonly number[], job: Job): Promise<{ path: string }> {
  const model = await describeModel(path, {}, () => undefined);
  const { kind, configPath, folder } = model;
  if (kind === 'table') throw tableHasNoWeights(configPath);
  requireFittingWeights(model, weights);
  if (kind === 'mosesIni' || folder === undefined) {
    const parts = byFeature(weights, model.features);
    await storeInMosesIni(
      configPath,
      model.features.map((feature, i) => ({ ...feature, weights: parts[i] })),
    );
    return { path: configPath };
  }

  // That the old model.json goes to the backups is intended here, and no cause for a warning.
  const quiet = job.reporting({ onNotice: (notice) => notice.file?.endsWith('model.json') || job.notify(notice) });
  await Staging.run(folder, quiet, false, async (staging) => {
    const manifest = await readManifest(configPath);
    await storeInFolder(staging, manifest, byFeature(weights, manifest.features), 'by hand');
  });
  return { path: configPath };
}
