import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { stageAt } from '../../../client/src/reports/progressStage';
import { fileSource } from '../../../server/src/formats/io/textSource';
import { modelStatus } from '../../../server/src/model/overview/modelStatus';
import { overview } from '../../../server/src/model/overview/overview';
import { retrainRequest } from '../../../server/src/model/overview/retrainRequest';
import { STAGE_KINDS } from '../../../server/src/model/overview/stageGraph';
import { survey } from '../../../server/src/model/overview/survey';
import { noteTakenEdits } from '../../../server/src/model/overview/takenEdits';
import { testSets } from '../../../server/src/model/overview/testSets';
import { EXTRA_FEATURES } from '../../../server/src/model/train/options';
import { trainModel } from '../../../server/src/model/train/trainModel';
import { fileLines, inJob, scratchFolder } from '../../support';

const sample = (name, count) => `${fileLines(`dist/sample/${name}`).slice(0, count).join('\n')}\n`;
const corpora = () => ({
  'train.de': sample('train.de', 60),
  'train.en': sample('train.en', 60),
  'dev.de': sample('dev.de', 3),
  'dev.en': sample('dev.en', 3),
  'more.txt': 'One more line.\n',
});
const change = (path, edit) => writeFileSync(path, edit(readFileSync(path, 'utf8')));

test('the stages called stale are those that training then runs', async () => {
  const folder = scratchFolder(corpora());
  const [model, at] = [join(folder, 'model'), (name) => join(folder, name)];
  const file = (name) => fileSource(at(name));
  const request = {
    source: file('train.de'),
    target: file('train.en'),
    dev: { source: file('dev.de'), references: [file('dev.en')] },
    monolingual: [file('more.txt')],
    options: { tune: false, extraFeatures: [...EXTRA_FEATURES] },
    model,
  };
  const visited = new Set();
  await inJob(
    async (job) => {
      await trainModel(request, job);
      const stale = async () =>
        (await modelStatus(model)).stages.filter((stage) => stage.stale).map(({ name }) => name);
      const { stages } = await modelStatus(model);
      expect(stages.filter(({ name }) => !STAGE_KINDS.has(name))).toEqual([]);
      expect([...visited]).toEqual(['corpus', 'align', 'lm', 'phrases', 'word-classes', 'operations', 'weights']);
      expect(await stale()).toEqual([]);

      /** Untuned weights stay the same, so the configuration that follows from them turns out not to need a run. */
      const expectRun = async (expected, { inEditor = false } = {}) => {
        expect((await stale()).filter((name) => name !== 'configuration')).toEqual(expected);
        const started = Date.now();
        const { reusedStages } = await trainModel(retrainRequest(model, await modelStatus(model)).request, job);
        if (inEditor) await noteTakenEdits(model, started + 1);
        expect(stages.map(({ name }) => name).filter((name) => !reusedStages.includes(name))).toEqual(expected);
        expect(await stale()).toEqual([]);
      };
      rmSync(at('model/lm.arpa'));
      await expectRun(['lm']);
      appendFileSync(at('more.txt'), 'And another.\n');
      await expectRun(['lm', 'weights']);
      change(at('dev.en'), (text) => `Well, ${text}`);
      await expectRun(['weights']);

      const links = readFileSync(at('model/corpus.align'));
      change(at('model/corpus.align'), (text) => text.replace(/^.*/, '0-0'));
      await expectRun(['phrases', 'operations', 'weights']);
      const { files } = (await modelStatus(model)).stages.find(({ name }) => name === 'align');
      expect(files.find(({ name }) => name === 'corpus.align').state).toBe('changed');
      await expectRun([], { inEditor: true });
      writeFileSync(at('model/corpus.align'), links);
      await expectRun(['phrases', 'operations', 'weights'], { inEditor: true });

      change(at('model/phrase-table'), (text) => text.replace(/^.*\n/, ''));
      await expectRun(['weights'], { inEditor: true });
      for (const name of ['train.de', 'train.en']) appendFileSync(at(name), 'Neu new\n');
      await expectRun(stages.map(({ name }) => name).filter((name) => name !== 'configuration'));
    },
    { onProgress: (progress) => visited.add(stageAt(progress)) },
  );

  change(at('model/model.json'), (text) => text.replace(/"weights": \[/, '$&1, '));
  expect(retrainRequest(model, await modelStatus(model)).cautions.join()).toContain('tuned or edited');
  rmSync(at('train.de'));
  const status = await modelStatus(model);
  expect(() => retrainRequest(model, status)).toThrow('no longer there');
});

test('a model from a bitext can be run again, and its held-out pairs are known to be seen', async () => {
  const files = corpora();
  const [source, target] = [files['train.de'], files['train.en']].map((text) => text.trimEnd().split('\n'));
  const folder = scratchFolder({ ...files, 'all.tsv': source.map((line, i) => `${line}\t${target[i]}\n`).join('') });
  const model = join(folder, 'model');
  const options = { sourceLanguage: 'de', targetLanguage: 'en' };
  await inJob(async (job) => {
    await trainModel({ bitext: { file: fileSource(join(folder, 'all.tsv')) }, model, options }, job);
    const status = await modelStatus(model);
    const { reusedStages } = await trainModel(retrainRequest(model, status).request, job);
    expect(reusedStages).toEqual(expect.arrayContaining(status.stages.map(({ name }) => name)));
    const sets = await testSets(model, status, (await survey([folder])).corpora);
    expect(sets.map(({ source, seen }) => [relative(folder, source), seen])).toEqual([
      ['dev.de', false],
      ['train.de', false],
      [join('model', 'held-out.source'), true],
    ]);
  });
});

test('with no phrase table, an edited alignment makes the weights stale', async () => {
  const folder = scratchFolder(corpora());
  const [source, target] = ['train.de', 'train.en'].map((name) => fileSource(join(folder, name)));
  const model = join(folder, 'model');
  await inJob((job) => trainModel({ source, target, model, options: { table: false } }, job));
  change(join(model, 'corpus.align'), (text) => text.replace(/^.*/, '0-0'));
  const { stages } = await modelStatus(model);
  expect(stages.filter(({ stale }) => stale).map(({ name }) => name)).toEqual(['weights', 'configuration']);
  expect(stages.filter(({ name }) => !STAGE_KINDS.has(name))).toEqual([]);
});

test('the overview finds corpora and not programs, and says why a model cannot be read', async () => {
  const names = 'a.de a.en a.translated.en b.ts b.cs Makefile.am Makefile.in c.cs.gz c.en.gz d.tmx .git/e.de .git/e.en';
  const others = 'bad/moses.ini bad/model.json bad/f.de bad/f.en old/moses.ini x.phrases';
  const folder = scratchFolder(Object.fromEntries(`${names} ${others}`.split(' ').map((name) => [name, '{'])));
  const { models, corpora } = await overview([folder], join(folder, 'gone'));
  expect(corpora.map(({ name, files }) => [name, files.length])).toEqual([
    ['a', 2],
    ['c', 2],
    ['d.tmx', 1],
  ]);
  expect(models.map(({ kind, problem }) => [kind, problem?.code])).toEqual([
    ['table', undefined],
    ['folder', 'model/bad-json'],
    ['moses', undefined],
  ]);
});
