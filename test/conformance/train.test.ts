import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { cliScript, dataPath, describeWithData, scratchFolder } from '../support';

async function testBleu(corpus: string, source: string, flags: string[], scoring: string[]) {
  const cwd = scratchFolder();
  const file = (name) => dataPath(`${corpus}/${name}`);
  // Not `cli`: the runner gives up on a thread that is blocked for a minute.
  const run = (...args) => promisify(execFile)(process.execPath, [cliScript, ...args], { cwd });
  await run('train', file(`train.${source}`), file('train.en'), '--model', 'model', ...flags);
  await run('translate', file(`test.${source}`), '--model', 'model', '--output', 'output');
  return JSON.parse((await run('score', 'output', file('test.en'), '--json', ...scoring)).stdout).bleu;
}

describeWithData('models trained on real corpora', () => {
  it('untuned, multi30k is level with untuned Moses (40.54)', async () => {
    const bleu = await testBleu('multi30k', 'de', ['--tokenized', '--no-tune'], ['--tokenize', 'none']);
    expect(bleu).toBeGreaterThanOrEqual(40.5);
  });

  // Of the three corpora in docs/quality.md, this one has the narrowest lead, and the longest way from text to text.
  it('tuned, raw Chinese is a point ahead of tuned Moses (31.61)', { timeout: 600_000 }, async () => {
    const dev = ['--dev-source', dataPath('tatoeba-zh/dev.zh'), '--dev-reference', dataPath('tatoeba-zh/dev.en')];
    expect(await testBleu('tatoeba-zh', 'zh', dev, ['--lowercase'])).toBeGreaterThanOrEqual(32.6);
  });
});
