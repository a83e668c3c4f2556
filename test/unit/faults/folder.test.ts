import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, win32 } from 'node:path';
import { gzipSync } from 'node:zlib';
import { URI } from 'vscode-uri';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { misreadingOf } from '../../../client/src/workbench/unsavedText';
import { writeTextFile } from '../../../server/src/formats/io/sink';
import { fileSource } from '../../../server/src/formats/io/textSource';
import { parseMosesIni } from '../../../server/src/formats/mosesIni';
import { cachePathOf } from '../../../server/src/model/folder/caches';
import { configurationStage } from '../../../server/src/model/folder/configuration';
import { isSamePath } from '../../../server/src/model/folder/layout';
import { readManifest } from '../../../server/src/model/folder/manifest';
import { Staging } from '../../../server/src/model/folder/staging';
import { WorkerPool } from '../../../server/src/model/workers/pool';
import { inJob, scratchFolder } from '../../support';
import { contentsOf } from '../model/support';
import { EXPECTED, project, refusalOf, SENTENCE, translated } from './support';

const onPosix = test.skipIf(process.platform === 'win32');
const read = (...parts: string[]) => readFileSync(join(...parts), 'utf8');
const backedUp = ({ notices }) =>
  notices.filter(({ code }) => code === 'model/edits-backed-up').map(({ file }) => read(file));
function useCacheFolder() {
  const folder = scratchFolder();
  vi.stubEnv('PHRASEBENCH_CACHE', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  return folder;
}

describe('a cache', () => {
  const DAMAGE = {
    emptied: () => Buffer.alloc(0),
    truncated: (bytes: Buffer) => bytes.subarray(0, -1),
    garbled: (bytes: Buffer) => bytes.map((byte, i) => (i > bytes.length / 2 ? byte ^ 1 : byte)),
    zeroed: (bytes: Buffer) => Buffer.alloc(bytes.length),
  };

  test('of any kind is built again after any damage', async () => {
    const { model, train } = project();
    const pool = new WorkerPool(1);
    onTestFinished(() => pool.close());
    await train('old', {}, { pool });
    // A gzipped table has a plain copy too.
    writeFileSync(join(model, 'phrase-table'), gzipSync(read(model, 'phrase-table')));
    await translated(model, SENTENCE, { pool });
    const caches = readdirSync(join(model, 'cache'));
    expect(caches.join()).toMatch(/lm.arpa@.*\.index.*\.records.*\.text.*source-words/);
    for (const path of caches.map((name) => join(model, 'cache', name))) {
      for (const damage of Object.values(DAMAGE)) {
        const damaged = damage(readFileSync(path));
        writeFileSync(path, damaged);
        expect(await translated(model, SENTENCE, { pool })).toBe(EXPECTED.old);
        expect(readFileSync(path).equals(damaged), path).toBe(false);
      }
    }
  });

  test('is stale after an edit that keeps the size and the time', async () => {
    const table = join(scratchFolder(), 't.phrases');
    for (const word of ['haus', 'heim']) {
      writeFileSync(table, `${word} ||| house ||| 1\n`);
      utimesSync(table, 1e9, 1e9);
      expect(await translated(table, word)).toBe('house');
    }
  });

  test('of a finished stage is not resumed from when it is damaged', async () => {
    const { model, train } = project();
    const cancel = new AbortController();
    const onProgress = () => existsSync(join(model, 'cache/unfinished/lm.arpa')) && cancel.abort();
    await expect(train('old', {}, { signal: cancel.signal, onProgress })).rejects.toThrow('Cancelled');
    writeFileSync(join(model, 'cache/unfinished/corpus.align'), '0-0\n');
    const { reusedStages } = (await train('old')).result;
    expect([reusedStages.includes('corpus'), reusedStages.includes('align')]).toEqual([true, false]);
    expect(await translated(model)).toBe(EXPECTED.old);
  });

  test('is not shared by two files of one name', async () => {
    const folder = scratchFolder({ 'a/table': 'x', 'b/table': 'y' });
    const [a, b] = await Promise.all(['a', 'b'].map((name) => cachePathOf(join(folder, name, 'table'), folder)));
    expect(dirname(a)).not.toBe(dirname(b));
  });

  test("leaves the user's folder when its file is gone or long unused", async () => {
    useCacheFolder();
    const folder = scratchFolder({ gone: '', unused: '', used: '', next: '' });
    const caches = [];
    for (const name of ['gone', 'unused', 'used']) caches.push(dirname(await cachePathOf(join(folder, name))));
    rmSync(join(folder, 'gone'));
    for (const cache of caches.slice(1)) utimesSync(join(cache, 'origin'), 1e9, 1e9);
    for (const name of ['used', 'next']) await cachePathOf(join(folder, name));
    expect(caches.map(existsSync)).toEqual([false, false, true]);
  });
});

test('a model of a newer format is refused by name, and left alone', async () => {
  const { model, train } = project({ 'model/model.json': '{ "formatVersion": 2 }' });
  for (const work of [() => train('old'), () => translated(model)]) {
    await expect(work()).rejects.toThrow(/model.json:1: .*format version 2.*Update Phrasebench/);
  }
  expect(readdirSync(model)).toEqual(['model.json']);
});

test('a damaged commit is refused until the model is trained afresh', async () => {
  const { model, train } = project({ 'model/cache/unfinished/commit.json': '{"ins' });
  expect(await refusalOf(translated(model))).toBe('model/damaged-commit');
  await train('old', { force: true });
  expect(await translated(model)).toBe(EXPECTED.old);
});

describe('retraining', () => {
  test('keeps a copy of model.json after any edit, and only then', async () => {
    const { model, train } = project();
    await train('old');
    expect(backedUp(await train('new'))).toEqual([]);
    const edits = [
      (text: string) => text.replace('"splitCompounds": true', '"splitCompounds": false'),
      (text: string) => text.replace('"moses"', '"minimal"'),
      (text: string) => `// my notes\n${text}`,
    ];
    for (const edit of edits) {
      const edited = edit(read(model, 'model.json'));
      writeFileSync(join(model, 'model.json'), edited);
      expect(backedUp(await train('new'))).toEqual([edited]);
    }
  });

  test('keeps a copy of weights that were tuned afterwards', async () => {
    const { model, train } = project();
    await train('old');
    const tuning = await inJob((job) =>
      Staging.run(model, job, false, async (staging) => {
        const manifest = await readManifest(join(model, 'model.json'));
        manifest.features[0].weights[0] = 0.125;
        await configurationStage(staging, manifest);
        Object.assign(manifest.training.stages, staging.stages);
        await staging.commit(manifest, false);
      }),
    );
    const tuned = read(model, 'model.json');
    expect([backedUp(tuning), backedUp(await train('old'))]).toEqual([[], [tuned]]);
  });

  test('loses nothing that was in the folder', async () => {
    const own = ['notes', 'corpus.source', 'lm.arpa/inside', 'model.json', 'cache/logo@2x.png', 'backups/1/x'];
    const { model, train } = project(Object.fromEntries(own.map((name) => [`model/${name}`, `mine: ${name}`])));
    await train('old');
    expect(await translated(model)).toBe(EXPECTED.old);
    const texts = [...Object.values(contentsOf(model)), read(model, 'cache/logo@2x.png')];
    expect(texts).toEqual(expect.arrayContaining(own.map((name) => `mine: ${name}`)));
  });

  test.each(['cache', 'cache/lock', 'cache/unfinished/draft'])(
    'stops at a file of the user’s called %s',
    async (name) => {
      const { model, train } = project({ [`model/${name}`]: 'mine' });
      utimesSync(join(model, name), 1e9, 1e9);
      expect([await refusalOf(train('old')), read(model, name)]).toEqual(['model/name-taken', 'mine']);
    },
  );

  test('keeps its inputs, even those that an earlier training wrote', async () => {
    const { model, train } = project();
    await train('old');
    const [source, target] = ['corpus.target', 'corpus.source'].map((name) => fileSource(join(model, name)));
    const inputs = [read(target.path), read(source.path)];
    expect(backedUp(await train('old', { source, target }))).toEqual(inputs);
  });
});

describe('a model from a stranger', () => {
  onPosix.each(['cache', 'cache/unfinished', 'backups'])('cannot lead out through a link at %s', async (name) => {
    const { folder, model, train } = project({ 'outside/stages.json': '{}', 'outside/precious': 'mine' });
    await train('old');
    appendFileSync(join(model, 'phrase-table'), '\n');
    rmSync(join(model, name), { recursive: true, force: true });
    mkdirSync(dirname(join(model, name)), { recursive: true });
    symlinkSync(join(folder, 'outside'), join(model, name));
    expect(await translated(model)).toBe(EXPECTED.old);
    expect(await refusalOf(train('new'))).toBe('model/name-taken');
    expect(contentsOf(join(folder, 'outside'))).toEqual({ precious: 'mine', 'stages.json': '{}' });
  });

  onPosix('cannot lead out through links in the place of its caches', async () => {
    const { folder, model, train } = project({ precious: 'mine' });
    await train('old');
    await translated(model);
    mkdirSync(join(model, 'cache/unfinished'));
    for (const name of [
      ...readdirSync(join(model, 'cache')).filter((n) => n.includes('@')),
      'unfinished/stages.json',
    ]) {
      rmSync(join(model, 'cache', name), { force: true });
      symlinkSync(join(folder, 'precious'), join(model, 'cache', name));
    }
    expect(await translated(model)).toBe(EXPECTED.old);
    await train('new');
    expect(read(folder, 'precious')).toBe('mine');
  });

  test.each(['../precious', '..\\precious', 'C:\\precious'])('cannot name %s as a file to replace', async (name) => {
    const { folder, model, train } = project({ precious: 'mine' });
    await train('old');
    writeFileSync(join(model, 'model.json'), read(model, 'model.json').replace('"corpus.align"', JSON.stringify(name)));
    await train('new');
    const plan = { install: [], remove: [name], keep: [], backup: 1 };
    mkdirSync(join(model, 'cache/unfinished'), { recursive: true });
    writeFileSync(join(model, 'cache/unfinished/commit.json'), JSON.stringify(plan));
    expect([await refusalOf(translated(model)), read(folder, 'precious')]).toEqual(['model/damaged-commit', 'mine']);
  });

  test('has the files that it names elsewhere indexed in the user’s cache', async () => {
    const cache = useCacheFolder();
    const ini = '[feature]\nPhraseDictionaryMemory name=T num-features=1 path=../shared/table\n[weight]\nT= 1\n';
    const folder = scratchFolder({ 'model/moses.ini': ini, 'shared/table': 'a ||| b ||| 1\n' });
    expect(await translated(join(folder, 'model'), 'a')).toBe('b');
    expect([readdirSync(join(folder, 'shared')), readdirSync(cache)]).toEqual([['table'], ['indexes']]);
  });
});

describe('Windows paths', () => {
  test.each([
    ['file:///c%3A/Mein%20B%C3%BCro/model', 'C:\\mein büro\\Model\\'],
    ['file://server/share/model', '\\\\server\\share\\model'],
  ])('%s from the editor is %s from the shell', (uri, path) => {
    expect(isSamePath(URI.parse(uri).fsPath, path, win32.relative)).toBe(true);
    expect(isSamePath(URI.parse(uri).fsPath, 'D:\\mein büro\\model', win32.relative)).toBe(false);
  });

  test('stay as they are in a moses.ini', () => {
    const path = 'C:\\Büro\\new\\table.gz';
    const lines = ['[feature]', `PhraseDictionaryMemory name=T num-features=1 path=${path}`, '[weight]', 'T= 1'];
    expect(parseMosesIni(lines).config.features).toContainEqual(expect.objectContaining({ path }));
  });
});

test('a number too large for a setting of moses.ini is a problem on that number', () => {
  expect(parseMosesIni(['[stack]', '1e20']).problems).toContainEqual(
    expect.objectContaining({ code: 'moses-ini/bad-number', line: 1 }),
  );
});

test('an empty table gets a warning', async () => {
  const onNotice = vi.fn();
  await translated(join(scratchFolder({ table: '' }), 'table'), 'a', { onNotice });
  expect(onNotice).toHaveBeenCalledWith(expect.objectContaining({ code: 'model/empty-table' }));
});

test('a model.json that nests without end is refused', async () => {
  expect(await refusalOf(translated(scratchFolder({ 'model.json': '['.repeat(1e5) })))).toBe('model/bad-json');
});

onPosix('an output keeps its mode, and may have the longest name', async () => {
  const path = join(scratchFolder(), 'ü'.repeat(125));
  writeFileSync(path, 'old', { mode: 0o600 });
  await writeTextFile(path, 'new');
  expect([read(path), statSync(path).mode & 0o777]).toEqual(['new', 0o600]);
});

test.each([
  ['a\nsch\ufffdn!\n', Buffer.from('a\nschön\n', 'latin1'), { code: 'editor/wrong-encoding', line: 2 }],
  ['a\none\ntwo!\n', Buffer.from('a\none\rtwo\n'), { code: 'editor/split-line', line: 2 }],
  ['a\none two\n', Buffer.from('a\none\rtwo\n'), {}],
  ['a\nb\nc\nd\n', Buffer.from('a\rb\rc\r'), {}],
  ['a\r\nb\r\nc\r\n', Buffer.from('a\r\nb\r\n'), {}],
  ['\ufffd!\n', Buffer.from('\ufffd\n'), {}],
])('the unsaved text %j is refused only if the editor misread the file', (text, saved, expected) => {
  const { code, line } = misreadingOf(text, saved) ?? {};
  expect({ code, line }).toEqual(expected);
});
