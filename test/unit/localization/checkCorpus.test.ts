import { afterAll, expect, it } from 'vitest';
import { Random } from '../../../server/src/engine/base/random';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { checkCorpus } from '../../../server/src/model/bitext/checkCorpus';
import { WorkerPool } from '../../../server/src/model/workers/pool';
import { inJob } from '../../support';

const pool = new WorkerPool(1);
afterAll(() => pool.close());

/** Two made-up languages that translate word for word. */
function corpus() {
  const random = new Random(1);
  const word = (id: number, first: string) => first + String.fromCharCode(97 + (id % 26), 97 + Math.floor(id / 26));
  const sentences = Array.from({ length: 400 }, (_, i) =>
    Array.from(random.permutation(100).slice(0, 6 + ((i * i) % 7))),
  );
  return ['s', 't'].map((side) => sentences.map((ids) => ids.map((id) => word(id, side)).join(' ')));
}

async function check(source: string[], target: string[], options = {}) {
  const file = (lines: string[], name: string) => inlineSource(lines.map((line) => `${line}\n`).join(''), name);
  const request = { source: file(source, 'source'), target: file(target, 'target'), ...options };
  const { result } = await inJob((job) => checkCorpus(request, job), { pool });
  return { ...result, places: result.problems.map(({ file, line, code }) => `${file}:${line} ${code}`) };
}

it('finds nothing in a sound corpus, or an empty one', async () => {
  expect((await check(...corpus())).places).toEqual([]);
  expect((await check([], [])).places).toEqual([]);
});

it('finds each kind of bad pair on its line', async () => {
  const [source, target] = corpus();
  target[9] = ' ';
  [source[19], target[19]] = [source[0], target[0]];
  [source[29], target[29]] = [`${source[29]} `.repeat(5), `${target[29]} `.repeat(5)];
  target[39] = source[39];
  target[49] = target[49].slice(0, 3);
  target[59] = target[199];
  [source[69], target[69]] = [`${source[69]} %s %s`, `${target[69]} %s`];
  [source[79], target[79]] = [`${source[79]} 17`, `${target[79]} 38`];
  [source[89], target[89]] = [`${source[89]} 1,000.5 2:30`, `${target[89]} 1.000,5 2.30`];
  [source[99], target[99]] = [`${source[99]} %s %d`, `${target[99]} %2$d %1$s`];
  expect((await check(source, target, { maxSentenceLength: 25 })).places).toEqual([
    'target:10 corpus/empty',
    'source:20 corpus/duplicate',
    'target:30 corpus/too-long',
    'target:40 corpus/untranslated',
    'target:50 corpus/length-ratio',
    'target:60 corpus/unrelated',
    'target:70 corpus/placeholders',
    'target:80 corpus/numbers',
  ]);
});

it('finds a shifted stretch between files of equal length, once', async () => {
  const [source, target] = corpus();
  target.splice(100, 0, 'taa tba tca tda');
  target.splice(151, 1);
  const { places, problems } = await check(source, target);
  expect(places).toEqual(['source:101 corpus/drift']);
  expect(problems[0].message).toMatch(/to line 15[01], each translation stands 1 line further down/);
});

it.each([1, 30])('finds where %d lines were lost', async (lost) => {
  const [source, target] = corpus();
  source.splice(200, lost);
  expect((await check(source, target)).places).toEqual(['target:201 corpus/unequal-line-counts']);
});

it('lists the first of a kind and counts the rest', async () => {
  const { problems, counts } = await check(Array(9).fill('a'), Array(9).fill('b'), { maxProblems: 2 });
  expect([problems.length, counts]).toEqual([2, { 'corpus/duplicate': 8 }]);
});

it('gives the lines of a bitext', async () => {
  const file = inlineSource('en\tde\n\na\tb\nc\td\na\tb\n');
  const { result } = await inJob((job) => checkCorpus({ bitext: { file } }, job), { pool });
  expect(result.problems).toMatchObject([{ line: 5, message: 'This pair repeats line 3.' }]);
});
