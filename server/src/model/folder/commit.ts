/**
 * Replaces the files of a model all at once. A run writes them into the unfinished folder, and then a plan.
 * From the moment that the plan exists the new model is the model: whoever finds a plan, be it after a crash, carries
 * it out before reading. Every step of a plan can be repeated.
 */
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { z } from 'zod';
import { writeTextFile } from '../../formats/io/sink';
import { backupsFolderOf, unfinishedFolderOf } from './layout';
import { tryLock } from './lock';

const fileNames = z.array(z.string().regex(/^\w[\w.-]*$/));
const planSchema = z.object({
  /** Files of the unfinished folder that move into the model, in this order. */
  install: fileNames,
  /** Files of the old model that the new one does not have. */
  remove: fileNames,
  /** Those old files that go to the numbered backup folder, because they hold someone's edits. */
  keep: fileNames,
  backup: z.number().int(),
});
export type CommitPlan = z.output<typeof planSchema>;

function planPath(model: string): string {
  return join(unfinishedFolderOf(model), 'commit.json');
}

export function isCommitting(model: string): boolean {
  return existsSync(planPath(model));
}

/** The caller holds the lock. */
export async function commit(model: string, plan: CommitPlan): Promise<void> {
  await writeTextFile(planPath(model), JSON.stringify(plan));
  await finishCommit(model);
}

/** Carries out the plan, if there is one. The caller holds the lock. */
export async function finishCommit(model: string): Promise<void> {
  if (!isCommitting(model)) return;
  const plan = planSchema.parse(JSON.parse(await readFile(planPath(model), 'utf8')));
  const unfinished = unfinishedFolderOf(model);
  // Windows lets a file that a translation has open be moved, though not replaced.
  const moveAway = async (name: string): Promise<void> => {
    if (!existsSync(join(model, name))) return;
    const folder = plan.keep.includes(name)
      ? join(backupsFolderOf(model), String(plan.backup))
      : join(unfinished, 'old');
    await mkdir(folder, { recursive: true });
    await rename(join(model, name), join(folder, name));
  };
  for (const name of plan.remove) await moveAway(name);
  for (const name of plan.install) {
    if (!existsSync(join(unfinished, name))) continue;
    await moveAway(name);
    await rename(join(unfinished, name), join(model, name));
  }
  await rm(planPath(model));
  await rm(unfinished, { recursive: true, force: true }).catch(() => undefined);
}

/** Returns once the folder holds one whole model, and not parts of two. */
export async function settle(model: string): Promise<void> {
  while (isCommitting(model)) {
    const unlock = await tryLock(model);
    if (unlock) await finishCommit(model).finally(unlock);
    else await setTimeout(20);
  }
}
