import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, onTestFinished } from 'vitest';
import { runJob, type Job, type JobOptions } from '../../server/src/model/job';

const dataFolder = process.env.PHRASEBENCH_DATA;

/** A suite that needs something from outside the repository. Without it the suite says so and skips; in CI it fails. */
export function describeIf(available: boolean, remedy: string) {
  return (name: string, body: () => void) => {
    if (available) return describe(name, body);
    if (process.env.CI) throw new Error(`"${name}" cannot run: ${remedy}`);
    process.stderr.write(`Skipped "${name}": ${remedy}\n`);
    return describe.skip(name, body);
  };
}

/** For suites that read the public corpora. Touch the data inside tests and hooks only. */
export const describeWithData = describeIf(
  dataFolder !== undefined && existsSync(dataFolder),
  'set PHRASEBENCH_DATA to the folder of corpora and peer outputs (see docs/development.md).',
);

export const dataPath = (name: string) => resolve(dataFolder ?? '', name);

/** The lines of a UTF-8 file, gzipped or not, read without the product's reader. */
export function fileLines(path: string) {
  const bytes = readFileSync(path);
  return linesOf((path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString());
}

export const linesOf = (text: string) => (text === '' ? [] : text.replace(/\n$/, '').split('\n'));

/** A folder holding `files` that is removed when the current test ends. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'phrasebench-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const cliScript = resolve('dist/cli.js');

/** Runs the built command line as a user would. */
export function cli(args: string[], options: { input?: string | Uint8Array; cwd?: string } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cliScript, ...args], {
    ...options,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  return { status, stdout, stderr };
}

/** Runs `work` as a job, and returns its result with the notices that it gave. */
export async function inJob<T>(work: (job: Job) => Promise<T>, options: JobOptions = {}) {
  const notices = [];
  const result = await runJob({ threads: 1, onNotice: (notice) => notices.push(notice), ...options }, work);
  return { result, notices };
}
