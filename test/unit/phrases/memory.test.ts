import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Random } from '../../../server/src/engine/base/random';
import { REORDERING_MODELS } from '../../../server/src/engine/phrases/orientation';
import { SMOOTHING_METHODS } from '../../../server/src/engine/phrases/smoothing';
import { MemorySink } from '../../../server/src/formats/io/sink';
import { TABLE_FORMATS } from '../../../server/src/formats/phraseWriter';
import { Cancelled } from '../../../server/src/model/job';
import { buildTables } from '../../../server/src/model/phrases/buildTables';
import { inJob, scratchFolder } from '../../support';
import { corpora, dataOf, inPool } from './definition';

const options = fc.record({
  maxLength: fc.constantFrom(1, 3, 100),
  smoothing: fc.constantFrom(...SMOOTHING_METHODS),
  reordering: fc.constantFrom(...REORDERING_MODELS),
  format: fc.constantFrom(...TABLE_FORMATS),
  minCount: fc.constantFrom(1, 1, 2),
  significance: fc.constantFrom('none', 'none', 'a-e', 0.5),
  topK: fc.constantFrom(0, 2),
});

/** `spilled` is whether there were temporary files while the table was being written. */
async function tablesOf(corpus, options, memory?, temporaryFolder = scratchFolder()) {
  const [table, reordering] = [new MemorySink(), new MemorySink()];
  let spilled = false;
  const write = (chunk) => ((spilled ||= readdirSync(temporaryFolder).length > 0), table.write(chunk));
  const request = { ...dataOf(corpus), options, memory, temporaryFolder };
  const { result, notices } = await inPool((job) => buildTables(request, { table: { write }, reordering }, job));
  expect(readdirSync(temporaryFolder)).toEqual([]);
  return { tables: [table.toString(), reordering.toString(), result], spilled, notices };
}

function randomCorpus(pairs) {
  const random = new Random(1);
  const draw = () => Math.floor(200 ** random.next());
  return Array.from({ length: pairs }, () => {
    const ids = Array.from({ length: 8 }, draw);
    const links = ids.flatMap((id, i) => (id % 5 === 0 ? [] : [[i, i]]));
    return { source: ids.map((id) => `s${id}`), target: ids.map((id) => `t${id >> 1}`), links };
  });
}

test('any budget gives the same tables', async () => {
  const folder = scratchFolder();
  let spills = 0;
  await fc.assert(
    fc.asyncProperty(corpora, options, fc.integer({ min: 1, max: 8000 }), async (corpus, options, bytes) => {
      const { tables, spilled } = await tablesOf(corpus, options, bytes / 2 ** 20, folder);
      expect(tables).toEqual((await tablesOf(corpus, options, undefined, folder)).tables);
      spills += Number(spilled);
    }),
    { numRuns: 60 },
  );
  expect(spills).toBeGreaterThan(20);
});

test('it spills only when it must, and warns only when the corpus itself does not fit', async () => {
  const corpus = randomCorpus(500);
  const runs = [];
  for (const memory of [10, 0.6, 0.3, 0.1]) runs.push(await tablesOf(corpus, { smoothing: 'kneser-ney' }, memory));
  expect(runs.map(({ spilled, notices }) => [spilled, ...notices.map(({ code }) => code)])).toEqual([
    [false],
    [true],
    [true],
    [true, 'phrases/over-budget'],
  ]);
  for (const { tables } of runs) expect(tables).toEqual(runs[0].tables);
});

test('phrase EM says that it needs more memory', async () => {
  const { spilled, notices } = await tablesOf(randomCorpus(20), { phraseEm: 1 }, 0.01);
  expect([spilled, notices[0].message]).toEqual([false, expect.stringContaining('Phrase EM keeps')]);
});

test.each(['Counting phrases', 'Scoring phrases', 'a failed write'])('no files are left after: %s', async (stop) => {
  const temporaryFolder = scratchFolder();
  const controller = new AbortController();
  const request = { ...dataOf(randomCorpus(50)), options: {}, memory: 0.01, temporaryFolder };
  const onProgress = ({ stage, fraction }) => stage === stop && fraction > 0 && controller.abort();
  const fails = stop === 'a failed write';
  const write = () => (fails ? Promise.reject(new RangeError('full')) : Promise.resolve());
  const running = inJob((job) => buildTables(request, { table: { write } }, job), {
    signal: controller.signal,
    onProgress,
  });
  await expect(running).rejects.toThrow(fails ? RangeError : Cancelled);
  expect(readdirSync(temporaryFolder)).toEqual([]);
});
