import { access, constants, mkdir, readdir, rm } from 'node:fs/promises';
import { homedir, tmpdir, userInfo } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../../formats/problem';
import { fileStamp } from '../cacheFile';
import { hashValue } from './contentHash';
import { cacheFolderOf } from './layout';

/** Holds the caches of files that are in no model folder of ours, or in one that cannot be written to. */
function userCacheFolder(): string {
  const { PHRASEBENCH_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (PHRASEBENCH_CACHE) return PHRASEBENCH_CACHE;
  if (process.platform === 'win32') return join(LOCALAPPDATA ?? homedir(), 'phrasebench', 'cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'phrasebench');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'phrasebench');
}

async function isWritable(folder: string): Promise<boolean> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * The start of the names of a file's caches. It changes with the file, so that caches of two versions never mix.
 * Unless `keepOthers` is set, the caches of the file's other versions are removed.
 */
export async function cachePathOf(file: string, model?: string, keepOthers = false): Promise<string> {
  const name = basename(file);
  const version = hashValue(await fileStamp(file)).slice(0, 8);
  const own = hashValue(resolve(file));
  const candidates = [
    ...(model === undefined ? [] : [() => cacheFolderOf(model)]),
    () => join(userCacheFolder(), 'indexes', own),
    () => join(tmpdir(), `phrasebench-${userInfo().username}`, own),
  ];
  for (const candidate of candidates) {
    const folder = candidate();
    if (!(await isWritable(folder))) continue;
    const names = await readdir(folder);
    const stale = names.filter((other) => other.startsWith(`${name}@`) && !other.startsWith(`${name}@${version}`));
    if (!keepOthers) await Promise.allSettled(stale.map((other) => rm(join(folder, other))));
    return join(folder, `${name}@${version}`);
  }
  throw new InputError({
    code: 'model/no-cache-folder',
    file,
    message: 'There is no folder in which an index of this file can be written.',
    remedy: 'Set PHRASEBENCH_CACHE to a folder that you can write to.',
  });
}

/** Removes from a model's cache whatever does not belong to the present version of one of `files`. */
export async function removeStaleCaches(model: string, files: readonly string[]): Promise<void> {
  const current = await Promise.all(files.map(async (file) => basename(await cachePathOf(file, model, true))));
  const folder = cacheFolderOf(model);
  const isStale = (name: string): boolean => name.includes('@') && !current.some((start) => name.startsWith(start));
  await Promise.allSettled((await readdir(folder)).filter(isStale).map((name) => rm(join(folder, name))));
}
