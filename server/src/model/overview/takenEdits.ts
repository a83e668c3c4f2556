/**
 * `model.json` records what each stage wrote, but not the edits that later stages have since been built on. A run in
 * the editor notes those in the model's cache. Without that note, the times of the files decide.
 */
import { mkdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { writeTextFile } from '../../formats/io/sink';
import { cacheFolderOf } from '../folder/layout';
import { MANIFEST_FILE, readManifest } from '../folder/manifest';
import { factsOf } from './fileFacts';
import { kindOfStage } from './stageGraph';

/** For each stage: its key after the run, and the hashes of the files that it read. */
const takenEdits = z.record(z.string(), z.object({ key: z.string(), read: z.record(z.string(), z.string()) }));
export type TakenEdits = z.output<typeof takenEdits>;

const pathOf = (model: string): string => join(cacheFolderOf(model), 'taken-edits.json');

export function readTakenEdits(model: string): Promise<TakenEdits> {
  return readFile(pathOf(model), 'utf8')
    .then((text) => takenEdits.parse(JSON.parse(text)))
    .catch(() => ({}));
}

/** For a run that has just ended. It cannot be known to have seen an edit made after it `started`. */
export async function noteTakenEdits(model: string, started: number): Promise<void> {
  const stages = (await readManifest(join(model, MANIFEST_FILE))).training?.stages ?? {};
  const written = new Map(Object.values(stages).flatMap(({ files }) => Object.entries(files)));
  const taken: TakenEdits = {};
  for (const [name, { key }] of Object.entries(stages)) {
    taken[name] = { key, read: {} };
    for (const file of kindOfStage(name).reads ?? []) {
      const facts = await factsOf(join(model, file));
      const hash = facts && facts.modified <= started ? facts.hash : written.get(file);
      if (hash !== undefined) taken[name].read[file] = hash;
    }
  }
  await mkdir(dirname(pathOf(model)), { recursive: true });
  await writeTextFile(pathOf(model), JSON.stringify(taken));
}
