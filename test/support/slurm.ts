import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';

const DAEMONS = { munged: '/usr/sbin/munged', slurmctld: '/usr/sbin/slurmctld', slurmd: '/usr/sbin/slurmd' };
export const hasSlurm = [...Object.values(DAEMONS), '/usr/bin/sbatch'].every((path) => existsSync(path));

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

/** Starts a Slurm of one node, with its own key, ports and files, and points this process's Slurm commands at it. */
export async function startSlurm() {
  // Slurm listens on the address of the host's name. Root can give the daemons another name; others must have one that fits.
  const isRoot = process.getuid?.() === 0;
  const host = isRoot ? 'localhost' : hostname().split('.')[0];
  if (!(await lookup(host, 4)).address.startsWith('127.')) throw new Error(`${host} must name a loopback address.`);
  const launcher = isRoot ? ['unshare', '--uts', 'sh', '-c', 'hostname localhost && exec "$@"', 'sh'] : [];

  const folder = mkdtempSync(join(tmpdir(), 'phrasebench-slurm-'));
  chmodSync(folder, 0o755);
  const file = (name) => join(folder, name);
  const user = userInfo().username;
  const settings = [
    `ClusterName=test SlurmctldHost=${host} SlurmUser=${user} SlurmdUser=${user}`,
    `SlurmctldPort=${await freePort()} SlurmdPort=${await freePort()} CommunicationParameters=NoInAddrAny,NoCtldInAddrAny`,
    `AuthInfo=socket=${file('munge.socket')} StateSaveLocation=${file('state')} SlurmdSpoolDir=${file('spool')}`,
    `SlurmctldPidFile=${file('slurmctld.pid')} SlurmdPidFile=${file('slurmd.pid')} MailProg=/bin/true`,
    'ProctrackType=proctrack/linuxproc TaskPlugin=task/none MpiDefault=none SlurmdParameters=config_overrides',
    'SelectType=select/cons_tres SelectTypeParameters=CR_CPU SchedulerParameters=batch_sched_delay=0,sched_min_interval=0',
  ].flatMap((line) => line.split(' '));
  settings.push(`NodeName=${host} CPUs=4`, `PartitionName=all Nodes=${host} Default=YES State=UP`, '');
  writeFileSync(file('slurm.conf'), settings.join('\n'));
  writeFileSync(file('munge.key'), randomBytes(128), { mode: 0o400 });
  process.env.SLURM_CONF = file('slurm.conf');

  const children = [];
  const start = (...command) => {
    const [program, ...args] = [...launcher, ...command];
    children.push(spawn(program, args, { stdio: 'ignore' }));
  };
  const stop = async () => {
    for (const child of children.reverse()) if (child.kill()) await once(child, 'exit');
    rmSync(folder, { recursive: true, force: true });
  };
  const mungeFiles = ['socket', 'key-file', 'pid-file', 'seed-file'].map(
    (name) => `--${name}=${file(`munge.${name.split('-')[0]}`)}`,
  );
  try {
    start(DAEMONS.munged, '--foreground', '--force', ...mungeFiles);
    await vi.waitUntil(() => existsSync(file('munge.socket')), 30_000);
    start(DAEMONS.slurmctld, '-D');
    start(DAEMONS.slurmd, '-D');
    const nodeState = () => execFileSync('sinfo', ['--noheader', '--format=%T'], { encoding: 'utf8' }).trim();
    await vi.waitUntil(() => nodeState() === 'idle', { timeout: 60_000, interval: 200 });
  } catch (error) {
    await stop();
    throw error;
  }
  return stop;
}
