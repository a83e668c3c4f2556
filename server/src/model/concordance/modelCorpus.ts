import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Side } from '../../engine/text/rawCorpus';
import { hashFile } from '../folder/contentHash';
import { MODEL_FILES } from '../folder/layout';
import { MANIFEST_FILE, readManifest, type Manifest } from '../folder/manifest';
import { folderOf } from '../translate/describeModel';

export const SIDES = ['source', 'target'] as const;

export const otherSide = (side: Side): Side => (side === 'source' ? 'target' : 'source');

/** The paths of the training text that a model folder keeps, in model spelling. */
export interface ModelCorpus extends Record<Side, string> {
  folder: string;
  manifest: Manifest;
  alignment?: string;
  aligner?: string;
}

/** The corpus of the model folder that `path` is or lies in. Other toolkits' models and lone tables have none. */
export async function modelCorpus(path: string): Promise<ModelCorpus | undefined> {
  const folder = resolve(await folderOf(path));
  const present = (name: string): string | undefined =>
    existsSync(join(folder, name)) ? join(folder, name) : undefined;
  const [manifest, source, target] = [MANIFEST_FILE, MODEL_FILES.corpusSource, MODEL_FILES.corpusTarget].map(present);
  if (!manifest || !source || !target) return undefined;
  const [alignment, aligner] = [MODEL_FILES.alignment, MODEL_FILES.aligner].map(present);
  return { folder, manifest: await readManifest(manifest), source, target, alignment, aligner };
}

/** The user's own two files, if they are as they were in training, so that their lines are still the corpus's. */
export async function originalsOf({ folder, manifest }: ModelCorpus): Promise<Record<Side, string> | undefined> {
  const [source, target] = await Promise.all(
    SIDES.map(async (side) => {
      const { path, hash } = manifest.training?.inputs[side]?.[0] ?? {};
      if (path === undefined || hash === undefined) return undefined;
      const file = resolve(folder, path);
      return (await hashFile(file).catch(() => undefined)) === hash ? file : undefined;
    }),
  );
  // One file for both sides is a translation memory, whose lines are not sentences.
  return source && target && source !== target ? { source, target } : undefined;
}
