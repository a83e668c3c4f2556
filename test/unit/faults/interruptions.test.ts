import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Staging } from '../../../server/src/model/folder/staging';
import { Cancelled } from '../../../server/src/model/job';
import { buildIndexTask } from '../../../server/src/model/tables/tasks';
import { WorkerPool } from '../../../server/src/model/workers/pool';
import { cliScript, inJob, scratchFolder } from '../../support';
import { contentsOf } from '../model/support';
import { beforeRename, EXPECTED, litterIn, project, refusalOf, SENTENCE, start, translated } from './support';

const onPosix = test.skipIf(process.platform === 'win32');

describe('a kill', () => {
  test('in any stage leaves the old model, and each run goes on from the last', async () => {
    const { model, train, trainArguments } = project();
    await train('old');
    const before = contentsOf(model);
    for (const file of ['corpus.target', 'corpus.align', 'lm.arpa', 'phrase-table', 'commit.json']) {
      const { status, stderr } = await start(trainArguments('new'), {
        node: beforeRename(RegExp(`unfinished/${file}$`)),
      }).ended;
      expect(status, stderr).not.toBe(0);
      expect(litterIn(model).join()).toContain(file);
      expect(contentsOf(model)).toEqual(before);
    }
    expect(await translated(model)).toBe(EXPECTED.old);
    const { reusedStages } = (await train('new')).result;
    expect(reusedStages).toEqual(expect.arrayContaining(['corpus', 'align', 'lm', 'phrases']));
    expect(litterIn(model)).toEqual([]);

    const fresh = project();
    await fresh.train('new');
    expect(contentsOf(model)).toEqual(contentsOf(fresh.model));
  });

  test.each([
    [/old\/corpus.source$/, ''],
    [/model\/phrase-table$/, 'moses.ini'],
    [/model\/model.json$/, ''],
  ])('inside the commit, before %s, gives the next reader the new model', async (pattern, entry) => {
    const { model, train, trainArguments } = project();
    await train('old');
    await start(trainArguments('new'), { node: beforeRename(pattern) }).ended;
    expect(existsSync(join(model, 'cache/unfinished/commit.json'))).toBe(true);
    expect(await translated(join(model, entry))).toBe(EXPECTED.new);
    expect([litterIn(model), existsSync(join(model, 'backups'))]).toEqual([[], false]);
  });

  test('leaves litter beside the output and in the temporary folder only until the next run', async () => {
    const [folder, temporary] = [scratchFolder({ out: 'earlier' }), scratchFolder()];
    const options = { cwd: folder, env: { ...process.env, TMPDIR: temporary, TEMP: temporary } };
    const args = ['split', '-', 'de', 'en', '--output', 'out'];
    const killed = start(args, options);
    await vi.waitUntil(() => litterIn(temporary).length > 0, { timeout: 60_000 });
    killed.child.kill('SIGKILL');
    await killed.ended;
    expect([readFileSync(join(folder, 'out'), 'utf8'), litterIn(folder).length > 0]).toEqual(['earlier', true]);

    const next = start(args, options);
    next.child.stdin.end('haus ||| house\n');
    expect(await next.ended).toMatchObject({ status: 0 });
    expect([...litterIn(folder), ...readdirSync(temporary)]).toEqual([]);
  });
});

describe('a full disk', () => {
  onPosix('in a stage leaves the old model and no litter', async () => {
    const { model, train, trainArguments } = project();
    await train('old');
    const before = contentsOf(model);
    const limited = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, cliScript, ...trainArguments('new')];
    const { status, stderr } = spawnSync('sh', limited, { encoding: 'utf8' });
    expect([status, stderr]).toEqual([1, expect.stringContaining('error: The file has grown past')]);
    expect([contentsOf(model), litterIn(model)]).toEqual([before, []]);
  });

  test.each([
    [/commit.json$/, 'old'],
    [/model\/lm.arpa$/, 'new'],
  ])('at %s leaves the %s model, and the stages that are done', async (pattern, version) => {
    const { model, train, trainArguments } = project();
    await train('old');
    const node = beforeRename(pattern, 'throw Object.assign(new Error(), { code: "ENOSPC" })');
    const { status, stderr } = await start(trainArguments('new'), { node }).ended;
    expect([status, stderr]).toEqual([1, expect.stringContaining('The disk is full.')]);
    expect([await translated(model), litterIn(model)]).toEqual([EXPECTED[version], []]);
    expect((await train('new')).result.reusedStages).toContain('phrases');
  });
});

onPosix('a read-only model is not retrained, and translates with its own caches or else the user’s', async () => {
  const { folder, model, train, trainArguments } = project();
  await train('old');
  await translated(model);
  const [before, userCache] = [contentsOf(model), join(folder, 'user-cache')];
  // The checkout may be out of reach of the user that stands in for root, for whom no folder is read-only.
  for (const name of ['cli.js', 'worker.js', 'code'])
    cpSync(join('dist', name), join(folder, name), { recursive: true });
  mkdirSync(userCache);
  chmodSync(userCache, 0o777);
  chmodSync(dirname(folder), 0o755);
  const setMode = (mode: number) => [model, join(model, 'cache')].forEach((path) => chmodSync(path, mode));
  const run = (args: string[]) => {
    const user = process.getuid() === 0 ? { uid: 54321, gid: 54321 } : {};
    const env = { ...process.env, PHRASEBENCH_CACHE: userCache };
    const { child, ended } = start(args, { script: join(folder, 'cli.js'), cwd: folder, env, ...user });
    child.stdin.end(SENTENCE);
    return ended;
  };
  setMode(0o555);
  onTestFinished(() => setMode(0o755));

  expect(await run(trainArguments('new'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Permission is denied'),
  });
  const success = { status: 0, stdout: `${EXPECTED.old}\n`, stderr: '' };
  expect(await run(['translate', '--model', model])).toMatchObject(success);
  expect(readdirSync(userCache)).toEqual([]);
  for (const name of readdirSync(join(model, 'cache'))) writeFileSync(join(model, 'cache', name), 'damaged');
  expect(await run(['translate', '--model', model])).toMatchObject(success);
  expect([readdirSync(userCache), contentsOf(model)]).toEqual([['indexes'], before]);
});

describe('a cancel', () => {
  test('of a first training leaves no folder', async () => {
    const { model, train } = project();
    const cancel = new AbortController();
    const options = { signal: cancel.signal, onProgress: () => cancel.abort() };
    await expect(train('old', {}, options)).rejects.toThrow(Cancelled);
    expect(existsSync(model)).toBe(false);
  });

  test('removes what a worker thread was writing', async () => {
    const { model } = project({ 'model/phrase-table': 'a ||| b ||| 1\n'.repeat(500_000), 'model/model.json': '' });
    const cancel = new AbortController();
    const onProgress = ({ fraction }) => fraction > 0 && litterIn(model).length > 0 && cancel.abort();
    const work = translated(join(model, 'phrase-table'), 'a', { signal: cancel.signal, onProgress });
    await expect(work).rejects.toThrow(Cancelled);
    expect(litterIn(model)).toEqual([]);
  });

  onPosix('while standard input is awaited does not wait for it, and keeps the earlier output', async () => {
    const folder = scratchFolder({ 't.phrases': 'a ||| b ||| 1\n' });
    // Without timers, only a reader that is woken can end the run.
    const node = ['--import', 'data:text/javascript,globalThis.setTimeout=()=>({unref(){}})'];
    const { child, ended } = start(['translate', '--model', 't.phrases'], { cwd: folder, node });
    child.stdin.write('a\n');
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 130, stdout: 'b\n', stderr: 'Cancelled.\n' });
  });
});

describe('two runs on one model', () => {
  test('do not overlap, even when they find the same abandoned lock', async () => {
    const { pid } = spawnSync(process.execPath, ['--version']);
    const { model } = project({ 'model/cache/lock': `${pid} ${hostname()}\n` });
    const enter = (job) => refusalOf(Staging.run(model, job, false, () => vi.waitUntil(() => refused === 7, 60_000)));
    let refused = 0;
    const { result } = await inJob((job) =>
      Promise.all(Array.from({ length: 8 }, () => enter(job).finally(() => refused++))),
    );
    expect(result.sort()).toEqual([...Array(7).fill('model/in-use'), 'none']);
  });

  test('wait for a holder that is suspended here, and not for one long silent elsewhere', async () => {
    const { model, train } = project({ 'model/cache/lock': '' });
    const leaveLock = (host: string) => {
      writeFileSync(join(model, 'cache/lock'), `${process.ppid} ${host}\n`);
      utimesSync(join(model, 'cache/lock'), new Date(), new Date(Date.now() - 61_000));
    };
    leaveLock(hostname());
    expect(await refusalOf(train('old'))).toBe('model/in-use');
    leaveLock('elsewhere');
    expect(await refusalOf(train('old'))).toBe('none');
  });

  test('end with the one that lost its lock, which leaves the other’s files alone', async () => {
    const { model, train } = project();
    const theirs = [join(model, 'cache/lock'), join(model, 'cache/unfinished/theirs')];
    const onProgress = () => theirs.forEach((path) => writeFileSync(path, '1 elsewhere\n'));
    expect(await refusalOf(train('old', {}, { onProgress }))).toBe('model/in-use');
    expect(theirs.map(existsSync)).toEqual([true, true]);
  });
});

test('a translation during retraining is of the old model or the new', async () => {
  const { model, train, trainArguments } = project();
  await train('old');
  const node = beforeRename(/old\/|model\/[^/]+$/, 'await new Promise((done) => setTimeout(done, 30))');
  const pool = new WorkerPool(1);
  onTestFinished(() => pool.close());
  const { child, ended } = start(trainArguments('new'), { node });
  const seen = new Set();
  const translateAll = async (entry: string) => {
    do seen.add(await translated(join(model, entry), SENTENCE, { pool }));
    while (child.exitCode === null);
    seen.add(await translated(join(model, entry), SENTENCE, { pool }));
  };
  await Promise.all(['', 'moses.ini'].map(translateAll));
  expect(await ended).toMatchObject({ status: 0 });
  expect([...seen].sort()).toEqual([EXPECTED.new, EXPECTED.old]);
});

test('a worker that dies fails its own task only, and leaves no litter', async () => {
  const folder = scratchFolder({ table: 'a ||| b ||| 1\n'.repeat(500_000), small: 'a ||| b ||| 1\n' });
  const pool = new WorkerPool(1);
  onTestFinished(() => pool.close());
  const index = (name: string, onProgress = undefined) => {
    const source = { name, path: join(folder, name) };
    const request = { source, format: 'phrase-table' as const, cachePath: join(folder, name), cacheKey: '' };
    return pool.run(buildIndexTask, request, () => undefined, onProgress);
  };
  const [doomed, next] = [
    index('table', () => pool['workers'].forEach((_, worker) => worker.terminate())),
    index('small'),
  ];
  await expect(doomed).rejects.toThrow('A worker thread stopped unexpectedly');
  await next;
  expect(readdirSync(folder).sort()).toEqual(['small', 'small.index', 'small.records', 'table']);
});

test('a closed output pipe ends the command quietly', async () => {
  const folder = scratchFolder({ text: 'a b c\n'.repeat(200_000) });
  const { child, ended } = start(['tokenize', 'text', '--language', 'en'], { cwd: folder });
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});
