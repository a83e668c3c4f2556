import { existsSync } from 'node:fs';
import { constants, copyFile } from 'node:fs/promises';
import type { FeatureConfig } from '../../formats/decoderConfig';
import { readAllLines } from '../../formats/io/lines';
import { writeTextFile } from '../../formats/io/sink';
import { fileSource } from '../../formats/io/textSource';
import { withWeights } from '../../formats/mosesIni';
import { InputError } from '../../formats/problem';
import { configurationStage, hasEditedConfiguration } from './configuration';
import type { Manifest } from './manifest';
import type { Staging } from './staging';

/** Commits a model folder with new weights for each feature. Those set by hand count as an edit, and leave a backup. */
export async function storeInFolder(
  staging: Staging,
  manifest: Manifest,
  weights: readonly number[][],
  origin: 'tuned' | 'by hand',
): Promise<void> {
  const features = manifest.features.map((feature, i) => ({ ...feature, weights: weights[i] }));
  await configurationStage(staging, { features, search: manifest.search });
  const { inputs = {}, options = {}, stages: earlier } = manifest.training ?? {};
  const stages = { ...earlier };
  for (const [name, stage] of Object.entries(staging.stages)) {
    // A key that no configuration has makes the next training keep a copy.
    stages[name] = origin === 'by hand' ? { ...stage, key: 'edited' } : stage;
  }
  const keepsOld = origin === 'by hand' || hasEditedConfiguration(manifest);
  await staging.commit({ ...manifest, features, training: { inputs, options, stages } }, keepsOld);
}

/** Changes the numbers of a `moses.ini`, after copying it to `moses.ini.1.bak` or the next free number. */
export async function storeInMosesIni(path: string, features: readonly FeatureConfig[]): Promise<void> {
  const lines = withWeights(await readAllLines(fileSource(path), () => undefined), features);
  let number = 1;
  while (existsSync(`${path}.${number}.bak`)) number++;
  await copyFile(path, `${path}.${number}.bak`, constants.COPYFILE_EXCL);
  await writeTextFile(path, `${lines.join('\n')}\n`);
}

export function tableHasNoWeights(table: string): InputError {
  return new InputError({
    code: 'tune/no-weights',
    file: table,
    message: 'A phrase table by itself has no place to keep weights.',
    remedy: 'Use a model folder, or a moses.ini that names the table.',
  });
}
