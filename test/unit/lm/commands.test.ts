import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { NgramModel } from '../../../server/src/engine/lm/ngramModel';
import { fileSource } from '../../../server/src/formats/io/textSource';
import { loadLanguageModel } from '../../../server/src/model/lm/loadLanguageModel';
import { WorkerPool } from '../../../server/src/model/workers/pool';
import { cli, inJob, scratchFolder } from '../../support';

const unigrams = (score: number) => `\\data\\\nngram 1=3\n\\1-grams:\n-99 <s>\n-1 </s>\n${score} a\n\\end\\\n`;

test('lm reads several files as it reads their text from standard input', () => {
  const cwd = scratchFolder({ one: 'a b c\n', two: gzipSync('b c d\r\n') });
  const joined = cli(['lm', 'one', 'two', '--order', '2', '--prune', '0,1'], { cwd });
  expect(joined.stdout).toContain('ngram 1=7\nngram 2=1\n');
  expect(cli(['lm', '--order', '2', '--prune', '0 1'], { input: 'a b c\nb c d' }).stdout).toBe(joined.stdout);
});

test.each([
  [['--order', '7'], 2, 'from 1 to 6'],
  [['--prune', '1,0'], 2, 'do not fall'],
  [['--order', '2', '--prune', '0,0,1'], 2, 'at most one for each order'],
  [['--prune', '0', '0', '1'], 2, 'with commas'],
  [['-o', '3'], 2, '--order 3'],
  [[], 1, 'no words'],
])('lm %j is refused', (args, status, message) => {
  expect(cli(['lm', ...args], { input: '\n', cwd: scratchFolder() })).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('perplexity counts unknown words and sentence ends, and keeps empty lines in place', () => {
  const cwd = scratchFolder({ lm: unigrams(-2) });
  const { stdout, stderr } = cli(['perplexity', '--lm', 'lm', '--json', '--sentences'], { cwd, input: 'a x\n\n' });
  const expected = {
    perplexity: 10 ** (104 / 4),
    perplexityWithoutOov: 10 ** (4 / 3),
    oov: 1,
    sentenceScores: [-103, -1],
  };
  expect(JSON.parse(stdout)).toMatchObject(expected);
  expect(stderr).toContain('no <unk>');
});

test('text that has its own sentence markers gets a warning', () => {
  expect(cli(['lm'], { input: '<s> a b </s>\n' }).stderr).toContain('standard input:1: warning: This text marks');
});

test('perplexity names a binary KenLM file', () => {
  const cwd = scratchFolder({ lm: 'mmap lm http://kheafield.com/code format version 5\n\0' });
  expect(cli(['perplexity', '--lm', 'lm'], { cwd, input: 'a' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('binary KenLM'),
  });
});

test('the cache needs no worker, repeats the warnings, and yields to a changed file or to damage', async () => {
  const folder = scratchFolder({ lm: unigrams(-2) });
  const path = join(folder, 'lm');
  const cache = join(folder, 'cache', 'lm.bin');
  const load = async (cachePath, pool?) => {
    const { result, notices } = await inJob((job) => loadLanguageModel(fileSource(path), cachePath, job), { pool });
    const model = new NgramModel(result);
    return [model.score(model.emptyState, model.wordId('a')), ...notices.map(({ code }) => code)];
  };
  const closed = new WorkerPool(1);
  await closed.close();

  expect(await load(cache)).toEqual([-2, 'arpa/no-unk']);
  expect(await load(cache, closed)).toEqual([-2, 'arpa/no-unk']);
  writeFileSync(path, unigrams(-2.5));
  expect(await load(cache)).toEqual([-2.5, 'arpa/no-unk']);
  writeFileSync(cache, readFileSync(cache).subarray(0, -8));
  expect(await load(cache)).toEqual([-2.5, 'arpa/no-unk']);
  expect(await load(join(path, 'cannot-be-written'))).toEqual([-2.5, 'arpa/no-unk']);
});
