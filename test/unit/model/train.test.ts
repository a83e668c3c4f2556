import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fileSource, inlineSource } from '../../../server/src/formats/io/textSource';
import { Cancelled } from '../../../server/src/model/job';
import { trainModel } from '../../../server/src/model/train/trainModel';
import { tuneModel } from '../../../server/src/model/tune/tuneModel';
import { cli, inJob, linesOf, scratchFolder } from '../../support';
import { contentsOf, toyCorpus } from './support';

const QUICK = { tokenized: true, tune: false };

function train(folder: string, request = {}, jobOptions = {}) {
  const [source, target] = ['source', 'target'].map((name) => fileSource(join(folder, name)));
  return inJob(
    (job) => trainModel({ source, target, model: join(folder, 'm'), options: QUICK, ...request }, job),
    jobOptions,
  );
}

describe('train', () => {
  it('makes a tuned model that has learnt words, order and deletion, the same on any number of threads', () => {
    const cwd = scratchFolder(toyCorpus(600));
    const run = (model, threads) =>
      cli(['train', 'source', 'target', '--tokenized', '--tune-rounds', '2', '--model', model, '--threads', threads], {
        cwd,
      });
    expect(run('one', '1').stdout).toMatch(
      /600 sentence pairs.*\nOn 60 held-out sentences, which it was tuned on: BLEU (9\d|100)\./,
    );
    run('three', '3');
    const files = contentsOf(join(cwd, 'one'));
    expect(contentsOf(join(cwd, 'three'))).toEqual(files);

    const unseen = toyCorpus(20, 2);
    expect(cli(['translate', '--model', 'one'], { cwd, input: unseen.source }).stdout).toBe(unseen.target);
    expect(cli(['translate', '--model', 'one/moses.ini'], { cwd, input: 'nomb adjc' }).stdout).toBe('the bigc catb\n');
    // A small corpus cannot spare its held-out pairs.
    const [heldOut] = linesOf(files['held-out.source']).sort((a, b) => a.length - b.length);
    expect(files['phrase-table']).toContain(`\n${heldOut} |||`);
  });

  it('works on two sentences', () => {
    const cwd = scratchFolder({ de: 'Das Haus.\nDas Buch.\n', en: 'The house.\nThe book.\n' });
    expect(cli(['train', 'de', 'en', '--model', 'm'], { cwd }).status).toBe(0);
    expect(cli(['translate', '--model', 'm'], { cwd, input: 'Das Buch.\n\nDas Haus.' }).stdout).toBe(
      'The book.\n\nThe house.\n',
    );
  });

  it('takes links made elsewhere, and more text for the language model', async () => {
    const folder = scratchFolder({ source: 'a b\n', target: 'x y\n' });
    await train(folder, { alignment: { links: inlineSource('0-1 1-0') }, monolingual: [inlineSource('extra words')] });
    const files = contentsOf(join(folder, 'm'));
    expect(files['phrase-table']).toMatch(/^a \|\|\| y /m);
    expect(files['lm.arpa']).toContain('extra words');
  });

  it.each([
    ['a missing file', { source: fileSource('absent.txt') }, /absent.txt: error: There is no such file/],
    ['unequal line counts', { target: inlineSource('x\n') }, /has 100 lines but text has 1 line/],
    ['no pairs', { source: inlineSource('\n'), target: inlineSource('x\n') }, /no line that has words both/],
  ])('refuses %s, leaving a model whole and making no new folder', async (_, request, message) => {
    const folder = scratchFolder(toyCorpus(100));
    await expect(train(folder, request)).rejects.toThrow(message);
    expect(existsSync(join(folder, 'm'))).toBe(false);
    await train(folder);
    const before = contentsOf(folder);
    await expect(train(folder, request)).rejects.toThrow(message);
    expect(contentsOf(folder)).toEqual(before);
  });

  it('leaves a model whole when cancelled, and resumes from the finished stages', async () => {
    const folder = scratchFolder(toyCorpus(100));
    await train(folder);
    for (const [name, text] of Object.entries(toyCorpus(100, 2))) writeFileSync(join(folder, name), text);
    const before = contentsOf(folder);
    const cancel = new AbortController();
    const onProgress = ({ stage }) => stage === 'Scoring phrases' && cancel.abort();
    await expect(train(folder, {}, { signal: cancel.signal, onProgress })).rejects.toThrow(Cancelled);
    expect(contentsOf(folder)).toEqual(before);

    expect((await train(folder)).result.reusedStages).toContain('align');
    const resumed = contentsOf(folder);
    await train(folder, { force: true });
    expect(contentsOf(folder)).toEqual(resumed);
  });

  it('keeps an edited table while its inputs stand, and backs it up when they change', async () => {
    const folder = scratchFolder(toyCorpus(100));
    await train(folder);
    const entry = 'mine ||| yours ||| 1 1 1 1\n';
    appendFileSync(join(folder, 'm/phrase-table'), entry);
    await train(folder, { options: { ...QUICK, lm: { order: 3 } } });
    expect(cli(['translate', '--model', 'm'], { cwd: folder, input: 'mine' }).stdout).toBe('yours\n');

    const { notices } = await train(folder, { options: { ...QUICK, phrases: { maxLength: 3 } } });
    expect(notices.filter(({ code }) => code === 'model/edits-backed-up')).toHaveLength(1);
    expect(contentsOf(join(folder, 'm/backups/1'))['phrase-table']).toContain(entry);
  });

  it('splits rare compounds, and reads unknown inflections by their stems', () => {
    const de = 'haus\ngarten\nkatze\nkatzen\nblume\nblumen\nlampe\nlampen\ntaschen\n'.repeat(3);
    const cwd = scratchFolder({ de, en: 'house\ngarden\ncat\ncats\nflower\nflowers\nlamp\nlamps\nbags\n'.repeat(3) });
    cli(['train', 'de', 'en', '--tokenized', '--model', 'm'], { cwd });
    const translate = (input, ...flags) =>
      cli(['translate', '--model', 'm', '--monotone', ...flags], { cwd, input }).stdout;
    expect(translate('gartenhaus\ntasche\nhaus42 xyzzy')).toBe('garden house\nbags\nhaus42 xyzzy\n');
    expect(translate('tasche haus42 haus', '--unknown-words', 'drop')).toBe('haus42 house\n');
    expect(translate('tasche', '--unknown-words', 'copy')).toBe('tasche\n');
  });
});

describe('tune', () => {
  /** A model whose weights favour far too short output, and a dev set that shows it. */
  async function badlyWeighted() {
    const dev = toyCorpus(60, 3);
    const folder = scratchFolder({ ...toyCorpus(100), 'dev.source': dev.source, 'dev.target': dev.target });
    await train(folder, { options: { ...QUICK, phrases: { maxLength: 2 }, search: { stackSize: 20 } } });
    for (const [name, from, to] of [
      ['model.json', '[-1]', '[3]'],
      ['moses.ini', 'WordPenalty0= -1', 'WordPenalty0= 3 # mine'],
    ]) {
      writeFileSync(join(folder, 'm', name), readFileSync(join(folder, 'm', name), 'utf8').replace(from, to));
    }
    const files = {
      source: fileSource(join(folder, 'dev.source')),
      references: [fileSource(join(folder, 'dev.target'))],
    };
    const bleu = (model) => {
      const input = cli(['translate', 'dev.source', '--model', model], { cwd: folder }).stdout;
      return JSON.parse(cli(['score', '-', 'dev.target', '--json'], { cwd: folder, input }).stdout).bleu;
    };
    return { folder, dev: files, bleu };
  }

  it('saves weights that give the BLEU it reports, and then never makes them worse', async () => {
    const { folder, dev, bleu } = await badlyWeighted();
    const tune = (options) => inJob((job) => tuneModel({ model: join(folder, 'm'), dev, options }, job));
    const { result } = await tune({ rounds: 3 });
    expect(result.bleu.score).toBeGreaterThan(result.rounds[0] + 5);
    expect(bleu('m')).toBeCloseTo(result.bleu.score, 2);
    for (const method of ['mert', 'pro', 'mira', 'perceptron']) await tune({ method, rounds: 1 });
    expect(bleu('m')).toBeGreaterThanOrEqual(result.bleu.score - 0.005);
  });

  it('refuses to tune on held-out pairs that the model has since learnt', async () => {
    const { folder } = await badlyWeighted();
    await expect(inJob((job) => tuneModel({ model: join(folder, 'm') }, job))).rejects.toThrow(/were put back/);
  });

  it('can be stopped with the best weights so far', async () => {
    const { folder, dev, bleu } = await badlyWeighted();
    const cancel = new AbortController();
    const onProgress = ({ detail }) => detail?.startsWith('round 4') && cancel.abort();
    const { result } = await inJob((job) => tuneModel({ model: join(folder, 'm'), dev }, job), {
      signal: cancel.signal,
      onProgress,
    });
    expect(result).toMatchObject({ stopped: true, improved: true });
    expect(bleu('m')).toBeCloseTo(Math.max(...result.rounds), 2);
  });

  it('changes only the numbers of a moses.ini, and keeps a copy', async () => {
    const { folder, bleu } = await badlyWeighted();
    const before = readFileSync(join(folder, 'm/moses.ini'), 'utf8');
    const args = [
      '--model',
      'm/moses.ini',
      '--dev-source',
      'dev.source',
      '--dev-reference',
      'dev.target',
      'dev.target',
    ];
    const summary = JSON.parse(cli(['tune', ...args, '--rounds', '3', '--json'], { cwd: folder }).stdout);
    const files = contentsOf(join(folder, 'm'));
    expect(files['moses.ini.1.bak']).toBe(before);
    expect(files['moses.ini'].replace(/ [-\d.e]+/g, '')).toBe(before.replace(/ [-\d.e]+/g, ''));
    expect(bleu('m/moses.ini')).toBeCloseTo(summary.bleu.score, 2);
    expect(summary.improved).toBe(true);
  });
});

it('rerank tunes on one list and applies the weights to another', () => {
  const list = (good, bad) => `0 ||| ${bad} ||| LM0= -1 TM0= -3 0 ||| -1\n0 ||| ${good} ||| LM0= -2 TM0= -1 0 ||| -2\n`;
  const cwd = scratchFolder({ dev: list('a b c d', 'a b x y'), reference: 'a b c d\n', test: list('right', 'wrong') });
  expect(cli(['rerank', 'test'], { cwd }).stdout).toBe('wrong\n');
  const tuned = cli(['rerank', 'dev', '--reference', 'reference', '--method', 'mert', '--save-weights', 'w'], { cwd });
  expect(tuned.stderr).toContain('is 100.00 after');
  expect(cli(['rerank', 'test', '--weights', 'w'], { cwd }).stdout).toBe('right\n');
});
