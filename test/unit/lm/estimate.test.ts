import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Random } from '../../../server/src/engine/base/random';
import { Corpus } from '../../../server/src/engine/text/corpus';
import { MemorySink } from '../../../server/src/formats/io/sink';
import { estimateLanguageModel } from '../../../server/src/model/lm/estimate';
import { inJob, scratchFolder } from '../../support';
import { entriesOf, estimate, modelOf } from './support';

const word = fc.oneof(fc.constantFrom('a', 'b'), fc.constantFrom(...'abcdefghijklmnopqrstuvwxyz'));
const corpus = fc
  .array(
    fc.array(word, { maxLength: 9 }).map((words) => words.join(' ')),
    { minLength: 1, maxLength: 60, size: 'max' },
  )
  .filter((lines) => lines.some((line) => line !== ''));
const options = fc.record({
  order: fc.integer({ min: 1, max: 8 }),
  prune: fc.constantFrom([], [], [1], [0, 1], [0, 0, 1, 2]),
});

function zipfLines(count: number) {
  const random = new Random(7);
  const line = () => Array.from({ length: random.below(16) }, () => `w${Math.floor(3000 ** random.next())}`).join(' ');
  return Array.from({ length: count }, line);
}

function worstSumError(model) {
  let worst = 0;
  model.forEachState((state) => {
    let sum = 0;
    for (let id = 0; id < model.vocabulary.size; id++) if (id !== model.beginWord) sum += 10 ** model.score(state, id);
    worst = Math.max(worst, Math.abs(sum - 1));
  });
  return worst;
}

test('after every history the probabilities of all words sum to 1, pruned or not', () =>
  inJob((job) =>
    fc.assert(
      fc.asyncProperty(corpus, options, async (lines, settings) => {
        const { model, notices } = await modelOf(await estimate(job, lines, settings));
        expect(worstSumError(model)).toBeLessThan(1e-5);
        expect(notices).toEqual([]);
      }),
    ),
  ));

test('the model has exactly the n-grams that occur more often than their threshold', () =>
  inJob((job) =>
    fc.assert(
      fc.asyncProperty(corpus, options, async (lines, { order, prune }) => {
        const counts = new Map();
        for (const line of lines) {
          const words = `<s> ${line} </s>`.split(/ +/);
          for (let from = 0; from < words.length; from++) {
            for (let to = from + 1; to <= Math.min(words.length, from + order); to++) {
              const ngram = words.slice(from, to).join(' ');
              counts.set(ngram, (counts.get(ngram) ?? 0) + 1);
            }
          }
        }
        const threshold = (ngram) => prune[Math.min(ngram.split(' ').length, prune.length) - 1] ?? 0;
        const kept = [...counts.keys()].filter((ngram) => counts.get(ngram) > threshold(ngram));
        const written = entriesOf((await estimate(job, lines, { order, prune })).split('\n'));
        expect([...written.keys()].sort()).toEqual([...new Set(['<unk>', '<s>', '</s>', ...kept])].sort());
      }),
      { numRuns: 50 },
    ),
  ));

test('discounts that cannot be estimated fall back to 0.5, 1 and 1.5, with a warning', async () => {
  const { result, notices } = await inJob((job) => estimate(job, ['a b', 'a b'], { order: 2 }));
  expect(notices).toMatchObject([
    { code: 'lm/discount-fallback', message: expect.stringMatching(/orders 1, 2.*0\.5, 1, 1\.5/) },
  ]);
  const unigram = (1 - 0.5) / 3 + 0.5 / 4;
  expect(entriesOf(result.split('\n')).get('a b')[0]).toBeCloseTo(Math.log10((2 - 1) / 2 + 0.5 * unigram), 6);
});

test('the bytes are the same for any threads and memory, and spilled counts are removed', async () => {
  const lines = zipfLines(12_000);
  const temporaryFolder = scratchFolder();
  const run = async (threads, memory) => {
    let spilled = false;
    const onProgress = () => (spilled ||= readdirSync(temporaryFolder).length > 0);
    const { result } = await inJob((job) => estimate(job, lines, { order: 4 }, { memory, temporaryFolder }), {
      threads,
      onProgress,
    });
    return { text: result, spilled };
  };
  const [roomy, tight] = [await run(1, 100), await run(3, 1)];
  expect([roomy.spilled, tight.spilled]).toEqual([false, true]);
  expect(tight.text === roomy.text).toBe(true);
  expect(readdirSync(temporaryFolder)).toEqual([]);
});

test('a word too frequent for one task keeps its n-grams and their probabilities', async () => {
  const random = new Random(3);
  const lines = Array.from({ length: 70_000 }, () => `a${random.below(9)} b${random.below(9)}`);
  const { model, notices } = await modelOf((await inJob((job) => estimate(job, lines, { order: 4 }))).result);
  expect([model.data.ngramCounts, notices]).toEqual([[21, 99, 162, 81], []]);
  expect(worstSumError(model)).toBeLessThan(1e-5);
});

test('a cancel removes the spilled counts', async () => {
  const temporaryFolder = scratchFolder();
  const cancel = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0 && cancel.abort();
  const work = (job) => estimate(job, zipfLines(12_000), { order: 3 }, { memory: 1, temporaryFolder });
  await expect(inJob(work, { signal: cancel.signal, onProgress })).rejects.toThrow('Cancelled');
  expect(readdirSync(temporaryFolder)).toEqual([]);
});

test('corpora are joined, and blanked sentences leave no trace', () =>
  inJob(async (job) => {
    const { data } = Corpus.of(['b a', 'held out']);
    const blanked = { ...data, words: data.words.subarray(0, 2), starts: Int32Array.of(0, 2, 2) };
    const sink = new MemorySink();
    await estimateLanguageModel(
      { corpus: [blanked, Corpus.of(['c a b']).data], options: { order: 3 }, skipEmpty: true },
      sink,
      job,
    );
    expect(sink.toString()).toBe(await estimate(job, ['b a', 'c a b'], { order: 3 }));
  }));

test('tokens that look like the special words are ordinary ones', async () => {
  const { result } = await inJob((job) => estimate(job, ['<s> a </s> <unk> ||| 10\u00a0km'], { order: 3 }));
  const { model, notices } = await modelOf(result);
  expect([model.data.ngramCounts, notices]).toEqual([[9, 7, 6], []]);
});
