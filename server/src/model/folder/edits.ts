/** Finds what a commit would replace that is someone's work, and so must go to the backups. */
import { lstat, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { hashFile, hashValue } from './contentHash';
import { isSamePath } from './layout';
import { MANIFEST_FILE, type Manifest, type StageRecord } from './manifest';

export const CONFIGURATION_STAGE = 'configuration';

/** The result of the configuration stage: what Phrasebench last wrote in `model.json`, and whether in training. */
const seal = z.object({ hash: z.string(), trained: z.boolean() });

/** Stands for all of `model.json` but its record of training; undefined if it has comments, which are edits too. */
function hashSettings(text: string): string | undefined {
  try {
    return hashValue({ ...(JSON.parse(text) as object), training: undefined });
  } catch {
    return undefined;
  }
}

/** The manifest with a seal, by which a later run tells whether it was changed after training. */
export function sealed(manifest: Manifest, trained: boolean): Manifest {
  const { training } = manifest;
  const record = training?.stages[CONFIGURATION_STAGE];
  if (!training || !record) return manifest;
  const result = { hash: hashSettings(JSON.stringify(manifest)), trained };
  return {
    ...manifest,
    training: { ...training, stages: { ...training.stages, [CONFIGURATION_STAGE]: { ...record, result } } },
  };
}

/** Whether the present `model.json` has edits, or weights tuned after training that a new training would discard. */
export async function hasOwnSettings(model: string, previous: Manifest, training: boolean): Promise<boolean> {
  const { data } = seal.safeParse(previous.training?.stages[CONFIGURATION_STAGE]?.result);
  const hash = hashSettings(await readFile(join(model, MANIFEST_FILE), 'utf8'));
  return !data || data.hash !== hash || (training && !data.trained);
}

/** The files that stages wrote, with their hashes. */
export function filesOf(stages: Record<string, StageRecord> = {}): Map<string, string> {
  return new Map(Object.values(stages).flatMap(({ files }) => Object.entries(files)));
}

/** Whether a file of the model folder is one that the manifest was trained on. */
export function isInput(model: string, name: string, { training }: Manifest): boolean {
  const inputs = Object.values(training?.inputs ?? {}).flat();
  return inputs.some(({ path }) => path !== undefined && isSamePath(resolve(model, path), join(model, name)));
}

/** Whether there is something at `path` other than a plain file with one of these hashes. */
export async function isForeign(path: string, hashes: (string | undefined)[]): Promise<boolean> {
  const found = await lstat(path).catch(() => undefined);
  return found !== undefined && (!found.isFile() || !hashes.includes(await hashFile(path)));
}
