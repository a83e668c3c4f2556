/** A model may be trained into any folder, or come from anyone. These checks keep a run to what is its own. */
import { lstat, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../formats/problem';
import { unfinishedFolderOf } from './layout';

/** The first file to be put in the unfinished folder and the last to go, so it also marks the folder as ours. */
export const FINISHED_STAGES = 'stages.json';

export function inTheWay(path: string): InputError {
  return new InputError({
    code: 'model/name-taken',
    file: path,
    message: 'A model needs this name for itself, and what has it now was not made by Phrasebench.',
    remedy: 'Move it, or choose another folder for the model.',
  });
}

/** Refuses a file in the place of a folder, and a link, which could lead out of the model. */
export async function requireFolderOrNothing(path: string): Promise<void> {
  const found = await lstat(path).catch(() => undefined);
  if (found && !found.isDirectory()) throw inTheWay(path);
}

/** Removes the links in a folder, which a write would follow. */
export async function removeLinks(folder: string, isOurs: (name: string) => boolean = () => true): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    if (entry.isSymbolicLink() && isOurs(entry.name)) await rm(join(folder, entry.name));
  }
}

export async function requireOwnUnfinishedFolder(model: string): Promise<void> {
  const folder = unfinishedFolderOf(model);
  await requireFolderOrNothing(folder);
  const names = await readdir(folder).catch((): string[] => []);
  if (names.length > 0 && !names.includes(FINISHED_STAGES) && !names.includes('commit.json')) throw inTheWay(folder);
  await removeLinks(folder);
}

/** Removes all but `wanted` from the unfinished folder. */
export async function clearUnfinishedFolder(model: string, wanted: readonly string[] = []): Promise<void> {
  const folder = unfinishedFolderOf(model);
  const litter = (await readdir(folder)).filter((name) => name !== FINISHED_STAGES && !wanted.includes(name));
  await Promise.all(litter.map((name) => rm(join(folder, name), { recursive: true, force: true })));
  if (wanted.length === 0) await rm(join(folder, FINISHED_STAGES), { force: true });
}
