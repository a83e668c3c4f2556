import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli, dataPath, describeWithData, scratchFolder } from '../support';

function testBleu(corpus: string, source: string, flags: string[], scoring: string[]) {
  const file = (name) => dataPath(`${corpus}/${name}`);
  const model = join(scratchFolder(), 'model');
  expect(cli(['train', file(`train.${source}`), file('train.en'), '--model', model, ...flags]).status).toBe(0);
  const input = cli(['translate', file(`test.${source}`), '--model', model]).stdout;
  return JSON.parse(cli(['score', '-', file('test.en'), '--json', ...scoring], { input }).stdout).bleu;
}

const dev = (corpus, source) => [
  '--dev-source',
  dataPath(`${corpus}/dev.${source}`),
  '--dev-reference',
  dataPath(`${corpus}/dev.en`),
];

describeWithData('models trained on real corpora', () => {
  it('untuned, multi30k is level with untuned Moses (40.54)', () => {
    expect(testBleu('multi30k', 'de', ['--tokenized', '--no-tune'], ['--tokenize', 'none'])).toBeGreaterThanOrEqual(
      40.5,
    );
  });

  it('tuned, multi30k is a point ahead of tuned Moses (41.26)', () => {
    const flags = ['--tokenized', ...dev('multi30k', 'de')];
    expect(testBleu('multi30k', 'de', flags, ['--tokenize', 'none'])).toBeGreaterThanOrEqual(42.3);
  });

  it('tuned, raw Chinese is a point ahead of tuned Moses (31.61)', () => {
    expect(testBleu('tatoeba-zh', 'zh', dev('tatoeba-zh', 'zh'), ['--lowercase'])).toBeGreaterThanOrEqual(32.6);
  });
});
