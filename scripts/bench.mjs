// Runs the benchmarks in test/bench. They borrow the test runner, because some drive a real editor.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

const USAGE = `Usage: npm run bench -- [--peers FOLDER] [--runs N] [SECTION...]

A section is any part of the name of one in test/bench/sections.ts; the default is "speed".
--peers names the folder of the other tools (see docs/performance.md). Without it, only Phrasebench is measured.
PHRASEBENCH_DATA must name the folder of corpora.`;

const options = { peers: { type: 'string' }, runs: { type: 'string', default: '3' }, help: { type: 'boolean' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (values.help || !process.env.PHRASEBENCH_DATA) {
  console.error(USAGE);
  process.exit(values.help ? 0 : 2);
}
const env = { ...process.env, BENCH_RUNS: values.runs, BENCH_PEERS: values.peers ? resolve(values.peers) : '' };
const runner = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/bench/vitest.config.mts'];
const sections = ['--testNamePattern', positionals.join('|') || 'speed'];
process.exit(spawnSync(process.execPath, [...runner, ...sections], { env, stdio: 'inherit' }).status ?? 1);
