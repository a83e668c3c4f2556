import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { cliScript, dataPath } from '../support';

export const RUNS = Number(process.env.BENCH_RUNS ?? 3);
export const PEERS = process.env.BENCH_PEERS || undefined;

export interface Measure {
  seconds: number;
  /** The peak resident memory of the largest process. */
  megabytes: number;
}

/** Runs a shell script in `cwd`, where `phrasebench` is the built command line, `$DATA` the corpora and `$PEERS` the peers. */
export async function shell(script: string, cwd: string): Promise<Measure & { stdout: string }> {
  const env = {
    ...process.env,
    DATA: dataPath(''),
    PEERS,
    CLI: cliScript,
    NODE: process.execPath,
    PHRASEBENCH_CACHE: join(cwd, 'cache'),
  };
  const bash = ['bash', '-eo', 'pipefail', '-c', `phrasebench() { "$NODE" "$CLI" "$@" --quiet; }\n${script}`];
  const start = performance.now();
  const { stdout } = await promisify(execFile)('/usr/bin/time', ['-f', '%M', '-o', 'peak', ...bash], {
    cwd,
    env,
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: Number(readFileSync(join(cwd, 'peak'), 'utf8')) / 1024, stdout };
}

/** The median time and memory of each script that is given. They take turns, so that a slow minute slows them alike. */
export async function medians(scripts: (string | undefined)[], cwd: string, runs = RUNS): Promise<Measure[]> {
  const all: Measure[][] = scripts.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [i, script] of scripts.entries()) if (script) all[i].push(await shell(script, cwd));
  }
  const middle = (values: number[]) => values.sort((a, b) => a - b)[(runs - 1) >> 1];
  return all.map(
    (own) =>
      own[0] && { seconds: middle(own.map((run) => run.seconds)), megabytes: middle(own.map((run) => run.megabytes)) },
  );
}

export function printRow(...cells: (string | number | undefined)[]) {
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : (cell ?? ''))).join(' | ')} |`);
}

export function printHeader(...names: string[]) {
  console.log();
  printRow(...names);
  printRow(...names.map(() => '---'));
}
