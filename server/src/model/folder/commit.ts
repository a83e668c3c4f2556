/**
 * Replaces the files of a model all at once. A run writes them into the unfinished folder, and then a plan.
 * From the moment that the plan exists the new model is the model: whoever finds a plan, be it after a crash, carries
 * it out before reading. Every step of a plan can be repeated.
 */
import { existsSync } from 'node:fs';
import { lstat, mkdir, open, readFile, rm, rmdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { z } from 'zod';
import { moveFile, writeTextFile } from '../../formats/io/sink';
import { InputError } from '../../formats/problem';
import { backupsFolderOf, unfinishedFolderOf } from './layout';
import { tryLock } from './lock';
import { clearUnfinishedFolder, requireFolderOrNothing, requireOwnUnfinishedFolder } from './ownership';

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
  const unfinished = unfinishedFolderOf(model);
  // What can fail for want of space is done while the old model can still stay.
  await mkdir(join(unfinished, 'old'), { recursive: true });
  if (plan.install.some((name) => existsSync(join(model, name)))) {
    await Promise.all(plan.install.map((name) => flush(join(unfinished, name))));
  }
  if (plan.keep.length > 0) await makeBackupFolder(model, plan);
  await writeTextFile(planPath(model), JSON.stringify(plan));
  await finishCommit(model);
}

/** A power cut must not take the new files when the old ones have gone. */
async function flush(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.datasync().finally(() => file.close());
}

async function makeBackupFolder(model: string, { backup }: CommitPlan): Promise<string> {
  const folder = join(backupsFolderOf(model), String(backup));
  for (const path of [backupsFolderOf(model), folder]) await requireFolderOrNothing(path);
  await mkdir(folder, { recursive: true });
  return folder;
}

async function readPlan(model: string): Promise<CommitPlan | undefined> {
  const text = await readFile(planPath(model), 'utf8');
  try {
    return planSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Carries out the plan, if there is one. With `startAfresh`, a damaged plan is dropped. The caller holds the lock. */
export async function finishCommit(model: string, startAfresh = false): Promise<void> {
  await requireOwnUnfinishedFolder(model);
  if (!isCommitting(model)) return;
  const plan = await readPlan(model);
  if (!plan && startAfresh) return rm(planPath(model));
  if (!plan) {
    throw new InputError({
      code: 'model/damaged-commit',
      file: planPath(model),
      message: 'Saving this model was cut short, and the record of it is damaged, so its files may be of two versions.',
      remedy: 'Train it again with --force.',
    });
  }
  const unfinished = unfinishedFolderOf(model);
  const planned = (await stat(planPath(model))).mtimeMs;
  // Windows lets a file that a translation has open be moved, though not replaced.
  const moveAway = async (name: string): Promise<void> => {
    const found = await lstat(join(model, name)).catch(() => undefined);
    if (!found) return;
    // After a crash, there is time for edits that the plan knows nothing of.
    const isKept = plan.keep.includes(name) || found.mtimeMs > planned;
    const folder = isKept ? await makeBackupFolder(model, plan) : join(unfinished, 'old');
    await mkdir(folder, { recursive: true });
    await moveFile(join(model, name), join(folder, name));
  };
  for (const name of plan.remove) await moveAway(name);
  for (const name of plan.install) {
    if (!existsSync(join(unfinished, name))) continue;
    await moveAway(name);
    await moveFile(join(unfinished, name), join(model, name));
  }
  await rm(planPath(model));
  await clearUnfinishedFolder(model)
    .then(() => rmdir(unfinished))
    .catch(() => undefined);
}

/** Returns once the folder holds one whole model, and not parts of two. */
export async function settle(model: string): Promise<void> {
  while (isCommitting(model)) {
    const lock = await tryLock(model);
    if (lock) await finishCommit(model).finally(lock.release);
    else await setTimeout(20);
  }
}
