import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, fileLines, linesOf, scratchFolder } from '../../support';

const sample = (name, count) => `${fileLines(`dist/sample/${name}`).slice(0, count).join('\n')}\n`;
const folder = () => scratchFolder({ de: sample('train.de', 120), en: sample('train.en', 120) });

function run(cwd, input, ...args) {
  const { status, stdout, stderr } = cli([...args, '--threads', '1'], { cwd, input });
  expect(status, stderr).toBe(0);
  return stdout;
}
const train = (cwd, model, ...flags) => run(cwd, '', 'train', 'de', 'en', '--model', model, '--no-tune', ...flags);

/** The parts of an n-best line. Features that Moses has are listed in its order, so the order is left out. */
const fieldsOf = (line) => line.split(/ \|\|\| | (?=\w+0= )/).sort();

test.each([
  [[]],
  [
    [
      '--smoothing',
      'kneser-ney',
      '--reordering',
      'hier-mslr-bidirectional-fe',
      '--significance',
      'a-e',
      '--top-k',
      '3',
    ],
  ],
])('a sample of everything translates and scores held-out pairs as the tables do: %j', (flags) => {
  const cwd = folder();
  const [withTable, without] = [[], ['--no-table', '--sample-size', '100000']].map((more, i) => ({
    evaluation: JSON.parse(train(cwd, `m${i}`, '--json', '--extra-features', 'pair-shape', ...flags, ...more))
      .evaluation,
    nBest: linesOf(run(cwd, sample('dev.de', 8), 'translate', '--model', `m${i}`, '--n-best', '3')).map(fieldsOf),
  }));
  expect(withTable.nBest.length).toBeGreaterThan(8);
  // Drawing on the held-out pairs would translate them almost perfectly.
  expect(withTable.evaluation.bleu.score).toBeLessThan(80);
  expect(without).toEqual(withTable);
});

test('it replaces the tables, follows edits of its corpus, and refuses settings that do not fit', () => {
  const cwd = scratchFolder({ de: 'das haus\ndas buch\nein buch\n', en: 'the house\nthe book\na book\n' });
  const inModel = (name) => join(cwd, 'm', name);
  const translate = () => cli(['translate', '--model', 'm'], { cwd, input: 'hund\n' });
  train(cwd, 'm', '--tokenized');
  expect(train(cwd, 'm', '--tokenized', '--no-table')).toContain('no table');
  expect(['phrase-table', 'reordering-table', 'moses.ini'].map(inModel).filter(existsSync)).toEqual([]);
  expect(translate().stdout).toBe('hund\n');

  appendFileSync(inModel('corpus.source'), 'hund\n');
  expect(translate()).toMatchObject({ status: 1, stderr: expect.stringContaining('corpus.target') });
  appendFileSync(inModel('corpus.target'), 'dog\n');
  appendFileSync(inModel('corpus.align'), '0-0\n');
  expect(translate().stdout).toBe('dog\n');

  const manifest = JSON.parse(readFileSync(inModel('model.json'), 'utf8'));
  const change = (type, values) => {
    Object.assign(
      manifest.features.find((feature) => feature.type === type),
      values,
    );
    writeFileSync(inModel('model.json'), JSON.stringify(manifest));
  };
  change('sampledPhrases', { skip: 'skip' });
  writeFileSync(inModel('skip'), '4\n');
  expect(translate().stdout).toBe('hund\n');
  writeFileSync(inModel('skip'), '1\n5\n');
  expect(translate().stderr).toMatch(/skip:2: error/);
  writeFileSync(inModel('skip'), '');
  change('sampledReordering', { model: 'hier-msd-bidirectional-fe' });
  expect(translate()).toMatchObject({ status: 1, stderr: expect.stringContaining('sampled for wbe-msd') });
});
