import { existsSync } from 'node:fs';
import { access, constants, lstat, mkdir, readdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { removeOrphans } from '../../formats/io/temporary';
import { InputError } from '../../formats/problem';
import { fileStamp } from '../cacheFile';
import { hashValue } from './contentHash';
import { cacheFolderOf, isSamePath, unfinishedFolderOf } from './layout';

/** What follows a file's name in the names of its caches. Nothing else in a cache folder is ours to remove. */
const VERSION = /@[0-9a-f]{8}(?:\.[\w.]+)?$/;
/** In a file's folder in the user's cache: it holds the file's path, and is touched at each use. */
const ORIGIN = 'origin';
const UNUSED_MILLISECONDS = 30 * 24 * 3600_000;

/** Holds the caches of files that are in no model folder of ours, or in one that cannot be written to. */
function userCacheFolder(): string {
  const { PHRASEBENCH_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (PHRASEBENCH_CACHE) return PHRASEBENCH_CACHE;
  if (process.platform === 'win32') return join(LOCALAPPDATA ?? homedir(), 'phrasebench', 'cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'phrasebench');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'phrasebench');
}

/** The last resort. Anyone can make a folder of this name, so it must prove to be the user's own. */
async function temporaryCacheFolder(): Promise<string> {
  const user = process.getuid?.();
  const folder = join(tmpdir(), `phrasebench-${user ?? 'cache'}`);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const found = await lstat(folder);
  if (found.isDirectory() && (user === undefined || found.uid === user)) return folder;
  throw new Error(`${folder} belongs to someone else.`);
}

/**
 * The start of the names of a file's caches. It changes with the file, so that caches of two versions never mix.
 * Unless `keepOthers` is set, the caches of the file's other versions are removed.
 * A read-only model's own caches are used if it has them, so a caller must be ready for a write there to fail.
 */
export async function cachePathOf(file: string, model?: string, keepOthers = false): Promise<string> {
  const start = await cacheNameOf(file);
  // Files elsewhere may share a name.
  const isOwn = model !== undefined && [model, unfinishedFolderOf(model)].some((own) => isSamePath(own, dirname(file)));
  const candidates = [
    ...(isOwn ? [() => modelCache(model, start)] : []),
    () => folderFor(file, join(userCacheFolder(), 'indexes')),
    async () => folderFor(file, await temporaryCacheFolder()),
  ];
  for (const candidate of candidates) {
    try {
      const folder = await candidate();
      const isOtherVersion = (name: string): boolean =>
        name.replace(VERSION, '') === basename(file) && !name.startsWith(start);
      await removeCaches(folder, (name) => !keepOthers && isOtherVersion(name));
      return join(folder, start);
    } catch {
      // The next place may do.
    }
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
  const current = await Promise.all(files.map(cacheNameOf));
  await removeCaches(cacheFolderOf(model), (name) => !current.some((start) => name.startsWith(start)));
}

async function cacheNameOf(file: string): Promise<string> {
  return `${basename(file)}@${hashValue(await fileStamp(file)).slice(0, 8)}`;
}

/** Links go too: in a model from a stranger, one could lead a write out of the folder. */
async function removeCaches(folder: string, isStale: (name: string) => boolean): Promise<void> {
  const caches = (await readdir(folder, { withFileTypes: true })).filter(({ name }) => VERSION.test(name));
  for (const entry of caches) {
    if (entry.isSymbolicLink()) await rm(join(folder, entry.name), { force: true });
    else if (isStale(entry.name)) await rm(join(folder, entry.name)).catch(() => undefined);
  }
  await removeOrphans(folder);
}

async function modelCache(model: string, start: string): Promise<string> {
  const folder = cacheFolderOf(model);
  await mkdir(folder, { recursive: true });
  if (!(await lstat(folder)).isDirectory()) throw new Error(`${folder} is a link.`);
  if (!(await readdir(folder)).some((name) => name.startsWith(start))) await access(folder, constants.W_OK);
  return folder;
}

/** A file's own folder among `indexes`. Whenever one is added, those that are no longer of use are dropped. */
async function folderFor(file: string, indexes: string): Promise<string> {
  const folder = join(indexes, hashValue(resolve(file)));
  const origin = join(folder, ORIGIN);
  if (!existsSync(origin)) {
    await dropUnused(indexes);
    await mkdir(folder, { recursive: true });
    await writeFile(origin, resolve(file));
  }
  await access(folder, constants.W_OK);
  await utimes(origin, new Date(), new Date()).catch(() => undefined);
  return folder;
}

async function dropUnused(indexes: string): Promise<void> {
  const names = await readdir(indexes).catch(() => []);
  await Promise.allSettled(
    names
      .filter((name) => /^[0-9a-f]{20}$/.test(name))
      .map(async (name) => {
        const [folder, origin] = [join(indexes, name), join(indexes, name, ORIGIN)];
        // Another run may have made the folder and not yet its note.
        const file = await readFile(origin, 'utf8').catch(() => '');
        const age = Date.now() - (await stat(file === '' ? folder : origin)).mtimeMs;
        if (age > UNUSED_MILLISECONDS || (file !== '' && !existsSync(file))) await rm(folder, { recursive: true });
      }),
  );
}
