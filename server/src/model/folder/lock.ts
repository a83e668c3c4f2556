import { mkdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { errorCode } from '../../formats/io/fileErrors';
import { InputError } from '../../formats/problem';
import { cacheFolderOf } from './layout';

/** A holder touches its lock this often, so that one left on another machine, or by a dead thread, can be told. */
const HEARTBEAT_MILLISECONDS = 2_000;
const ABANDONED_MILLISECONDS = 60_000;

/** Takes the right to change a model folder, and returns the function that gives it up; undefined if it is taken. */
export async function tryLock(model: string): Promise<(() => Promise<void>) | undefined> {
  const path = join(cacheFolderOf(model), 'lock');
  await mkdir(cacheFolderOf(model), { recursive: true });
  if (!(await create(path))) {
    // Two runs may find the same abandoned lock. Only the one that makes this second file may replace it.
    const breaker = `${path}.breaking`;
    if (!(await isAbandoned(path))) return undefined;
    if (await isAbandoned(breaker)) await rm(breaker, { force: true });
    if (!(await create(breaker))) return undefined;
    try {
      if (await isAbandoned(path)) await rm(path, { force: true });
      if (!(await create(path))) return undefined;
    } finally {
      await rm(breaker, { force: true });
    }
  }
  const touch = (): void => void utimes(path, new Date(), new Date()).catch(() => undefined);
  const heartbeat = setInterval(touch, HEARTBEAT_MILLISECONDS).unref();
  return () => {
    clearInterval(heartbeat);
    return rm(path, { force: true });
  };
}

export async function lock(model: string): Promise<() => Promise<void>> {
  const unlock = await tryLock(model);
  if (unlock) return unlock;
  throw new InputError({
    code: 'model/in-use',
    file: model,
    message: 'Another run is training or tuning this model.',
    remedy: 'Wait for it to finish, cancel it, or choose another folder.',
  });
}

async function create(path: string): Promise<boolean> {
  try {
    await writeFile(path, `${process.pid} ${hostname()}\n`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    if (errorCode(error) === 'ENOSPC') await rm(path, { force: true });
    throw error;
  }
}

async function isAbandoned(path: string): Promise<boolean> {
  try {
    const [, pid, host] = /^(\d+) (.*)\n/.exec(await readFile(path, 'utf8')) ?? [];
    const age = Date.now() - (await stat(path)).mtimeMs;
    return age > ABANDONED_MILLISECONDS || (host === hostname() && !isRunning(Number(pid)));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return true;
    throw error;
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 is not sent; it only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
