import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it, vi } from 'vitest';
import { cli, cliScript, describeIf, scratchFolder } from '../../support';
import { hasSlurm, startSlurm } from '../../support/slurm';
import { toyCorpus } from '../model/support';

/** A folder with the model `m`, and a dev set. */
function workspace() {
  const dev = toyCorpus(60, 2);
  const cwd = join(scratchFolder(), "it's 100% shared");
  cpSync(scratchFolder({ ...toyCorpus(60), dev: dev.source, reference: dev.target }), cwd, { recursive: true });
  cli(['train', 'source', 'target', '--tokenized', '--no-tune', '--model', 'm'], { cwd });
  return cwd;
}

const TRANSLATE = ['translate', 'dev', '--model', 'm', '--n-best', '3'];

it('merged shards are the output of one run', () => {
  const cwd = workspace();
  const names = ['part.2', 'part.10', 'part.11'];
  names.forEach((name, i) => cli([...TRANSLATE, '--shard', `${i + 1}/3`, '--output', name], { cwd }));
  expect(cli(['merge', ...names.sort()], { cwd }).stdout).toBe(cli(TRANSLATE, { cwd }).stdout);
  expect(readFileSync(join(cwd, 'part.10'), 'utf8')).toMatch(/^20 \|\|\| the /);
  expect(cli([...TRANSLATE, '--shard', '0/3'], { cwd }).status).toBe(2);
});

describeIf(hasSlurm, "install Debian's slurmctld, slurmd, slurm-client and munge.")('on Slurm', () => {
  beforeAll(startSlurm);
  const CLUSTER = ['--cluster', 'slurm', '--shards', '3'];
  const litter = (cwd) => readdirSync(cwd).filter((name) => name.startsWith('.'));
  const queue = () => execFileSync('squeue', ['--noheader', '--array', '--format=%T'], { encoding: 'utf8' });

  /** The option that makes each shard run `code` before Phrasebench starts. */
  function beforeEachShard(code: string) {
    const script = join(scratchFolder(), 'before.cjs');
    writeFileSync(script, `const fs = require('fs'), shard = process.env.SLURM_ARRAY_TASK_ID; ${code}`);
    return `--sbatch-option=--export=ALL,NODE_OPTIONS=--require=${script}`;
  }

  it('a killed shard is run again, and the output equals a local run', () => {
    const cwd = workspace();
    writeFileSync(join(cwd, 'm/glossary.tsv'), 'noma\tglossed\n');
    const dies = beforeEachShard(
      "if (shard === '2' && !fs.existsSync('died')) fs.writeFileSync('died', ''), process.kill(process.pid, 9);",
    );
    const { stdout, stderr } = cli([...TRANSLATE, ...CLUSTER, dies], { cwd });
    expect(stderr).toContain('Shard 2 failed, and will run again.');
    expect(stdout).toBe(cli(TRANSLATE, { cwd }).stdout);
    expect(stdout).toContain('glossed');
    expect(litter(cwd)).toEqual([]);
  });

  it('tuning gives the same rounds and weights as a local run', () => {
    const cwd = workspace();
    cpSync(join(cwd, 'm'), join(cwd, 'local'), { recursive: true });
    const tune = [
      'tune',
      '--dev-source',
      'dev',
      '--dev-reference',
      'reference',
      '--rounds',
      '1',
      '--from-uniform',
      '--json',
    ];
    const [remote, local] = [['m', ...CLUSTER], ['local']].map((args) =>
      JSON.parse(cli([...tune, '--model', ...args], { cwd }).stdout),
    );
    expect(remote.rounds).toHaveLength(3);
    expect([remote.rounds, remote.weights]).toEqual([local.rounds, local.weights]);
  });

  it('a shard that keeps failing ends the run with what it said', () => {
    const cwd = workspace();
    const fails = beforeEachShard("console.error('out of order'); process.exit(1);");
    const { status, stderr } = cli([...TRANSLATE, '--cluster', 'slurm', '--shards', '1', fails], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringContaining('Shard 1 failed 3 times. It said: out of order')]);
    expect(cli([...TRANSLATE, ...CLUSTER, '--sbatch-option=--partition=none'], { cwd }).stderr).toMatch(
      /sbatch failed: .*partition/,
    );
    expect(litter(cwd)).toEqual([]);
  });

  it('a cancel cancels the jobs', async () => {
    const cwd = workspace();
    const hangs = beforeEachShard('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 170_000);');
    const child = spawn(process.execPath, [cliScript, ...TRANSLATE, ...CLUSTER, hangs], { cwd, stdio: 'ignore' });
    await vi.waitUntil(() => queue() === 'RUNNING\n'.repeat(3), { timeout: 60_000, interval: 200 });
    child.kill('SIGINT');
    expect((await once(child, 'exit'))[0]).toBe(130);
    await vi.waitUntil(() => queue() === '', { timeout: 60_000, interval: 200 });
    expect(litter(cwd)).toEqual([]);
  });
});
