import { randomBytes } from 'node:crypto';
import { lstat, mkdir, readFile, rm, utimes, writeFile } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { errorCode, explainFileError } from '../../formats/io/fileErrors';
import { isRunning } from '../../formats/io/temporary';
import { InputError } from '../../formats/problem';
import { cacheFolderOf } from './layout';
import { inTheWay, requireFolderOrNothing } from './ownership';

/** A holder touches its lock this often, so that one left on another machine can be told. All are in milliseconds. */
const HEARTBEAT = 2_000;
const SILENT_ELSEWHERE = 60_000;
/** A process that still exists may be suspended, or may be a new one with the same id. */
const SILENT_HERE = 3600_000;
/** A kill can fall between making the file and writing it. */
const SILENT_UNSIGNED = 5_000;

/** The right to change a model folder. */
export interface Lock {
  /** False once another run has taken it over, which happens only after a long silence. */
  isHeld(): Promise<boolean>;
  release(): Promise<void>;
}

const lockPath = (model: string): string => join(cacheFolderOf(model), 'lock');

/** Undefined if another run has the lock. */
export async function tryLock(model: string): Promise<Lock | undefined> {
  const path = lockPath(model);
  const signature = `${process.pid} ${hostname()}\n${randomBytes(8).toString('hex')}\n`;
  await requireFolderOrNothing(cacheFolderOf(model));
  if (!(await create(model, path, signature))) {
    // Two runs may find the same abandoned lock. Only the one that makes this second file may replace it.
    const breaker = `${path}.breaking`;
    if (!(await isAbandoned(path))) return undefined;
    if (!(await create(model, breaker, signature))) {
      if (!(await isAbandoned(breaker))) return undefined;
      await rm(breaker, { force: true });
      if (!(await create(model, breaker, signature))) return undefined;
    }
    try {
      if (await isAbandoned(path)) await rm(path, { force: true });
      if (!(await create(model, path, signature))) return undefined;
    } finally {
      await rm(breaker, { force: true });
    }
  }
  const touch = (): void => void utimes(path, new Date(), new Date()).catch(() => undefined);
  const heartbeat = setInterval(touch, HEARTBEAT).unref();
  const isHeld = async (): Promise<boolean> => (await readFile(path, 'utf8').catch(() => '')) === signature;
  return {
    isHeld,
    release: async () => {
      clearInterval(heartbeat);
      if (await isHeld()) await rm(path, { force: true });
    },
  };
}

export function inUse(model: string): InputError {
  return new InputError({
    code: 'model/in-use',
    file: model,
    message: 'Another run is training or tuning this model.',
    remedy: `Wait for it to finish, cancel it, or choose another folder. If there is none, delete ${lockPath(model)}.`,
  });
}

export async function lock(model: string): Promise<Lock> {
  const taken = await tryLock(model).catch((error: unknown) => Promise.reject(explainFileError(error, model)));
  if (taken) return taken;
  throw inUse(model);
}

async function create(model: string, path: string, signature: string): Promise<boolean> {
  for (let attempt = 1; ; attempt++) {
    await mkdir(cacheFolderOf(model), { recursive: true });
    try {
      await writeFile(path, signature, { flag: 'wx' });
      return true;
    } catch (error) {
      if (errorCode(error) === 'EEXIST') return false;
      // A run that ends removes the folder if it is empty.
      if (errorCode(error) === 'ENOENT' && attempt < 3) continue;
      if ((error as NodeJS.ErrnoException).syscall === 'write') await rm(path, { force: true });
      throw error;
    }
  }
}

/** False for a lock that has gone, since whoever asks would otherwise remove its successor. */
async function isAbandoned(path: string): Promise<boolean> {
  try {
    const found = await lstat(path);
    if (!found.isFile()) throw inTheWay(path);
    const [text, silence] = [await readFile(path, 'utf8'), Date.now() - found.mtimeMs];
    // After a power cut the file may be all zeros.
    if (/^\0*$/.test(text)) return silence > SILENT_UNSIGNED;
    const [, pid, host] = /^(\d+) (.*)\n/.exec(text) ?? [];
    if (pid === undefined) throw inTheWay(path);
    if (host !== hostname()) return silence > SILENT_ELSEWHERE;
    if (Number(pid) === process.pid) return silence > SILENT_ELSEWHERE;
    return !isRunning(Number(pid)) || silence > Math.min(SILENT_HERE, uptime() * 1000);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return false;
    throw error;
  }
}
