/**
 * Files and folders that last only as long as some work. Each name says which process made it, so that what a kill
 * leaves behind is removed by the next run that writes in the same place.
 */
import { createHash, randomBytes } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { errorCode } from './fileErrors';

/** On a shared disk, the process ids of other machines mean nothing. */
const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 4);
const OWNER = new RegExp(`\\.(\\d+)-${MACHINE}[0-9a-f]{8}\\.tmp$`);

const inUse = new Set<string>();
let watcher: ((paths: string[]) => void) | undefined;

/** A hidden name beside `path` that no other run will pick. */
export function temporaryPath(path: string): string {
  // A name may have 255 bytes.
  const name = [...basename(path)].slice(0, 50).join('');
  return join(dirname(path), `.${name}.${process.pid}-${MACHINE}${randomBytes(4).toString('hex')}.tmp`);
}

/** Gives `work` a temporary path beside `path`, and removes whatever is there afterwards. */
export async function withTemporaryPath<T>(path: string, work: (temporary: string) => Promise<T>): Promise<T> {
  await removeOrphans(dirname(path));
  const temporary = temporaryPath(path);
  inUse.add(temporary);
  watcher?.([...inUse]);
  try {
    return await work(temporary);
  } finally {
    await rm(temporary, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
    inUse.delete(temporary);
    watcher?.([...inUse]);
  }
}

export function withTemporaryFolder<T>(parent: string, work: (folder: string) => Promise<T>): Promise<T> {
  return withTemporaryPath(join(parent, 'phrasebench'), async (folder) => {
    await mkdir(folder, { mode: 0o700 });
    return work(folder);
  });
}

/** Tells `listener` this thread's temporary paths whenever they change, since a thread that is stopped cannot tidy. */
export function watchTemporaries(listener: (paths: string[]) => void): void {
  watcher = listener;
}

/** For an exit that does not wait for work to end. */
export function removeTemporaries(paths: Iterable<string> = inUse): void {
  for (const path of paths) {
    try {
      rmSync(path, { recursive: true, force: true });
    } catch {
      // The next run will find it orphaned.
    }
  }
}

/** Removes from a folder the temporary files of processes that have died. */
export async function removeOrphans(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const owner = name.startsWith('.') && OWNER.exec(name);
    if (!owner || isRunning(Number(owner[1]))) continue;
    await rm(join(folder, name), { recursive: true, force: true }).catch(() => undefined);
  }
}

export function isRunning(pid: number): boolean {
  try {
    // Signal 0 is not sent; it only asks whether the process exists.
    process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
  try {
    // In a container without an init, a killed process may stay a zombie for good.
    return !/\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return true;
  }
}
