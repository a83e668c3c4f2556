import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scoreAlignments } from '../../../server/src/engine/align/errorRate';
import { formatLinks, parseAlignmentLine } from '../../../server/src/formats/alignment/links';
import { MemorySink } from '../../../server/src/formats/io/sink';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { alignCorpus, alignCorpusWith } from '../../../server/src/model/align/alignCorpus';
import { alignPair } from '../../../server/src/model/align/alignPair';
import { loadAligner, saveAligner, writeLexicalTable } from '../../../server/src/model/align/savedAligner';
import { inJob, linesOf } from '../../support';
import { cipherCorpus, corpusOf, linesOfLinks, linksOf, localJob } from './support';

const text = cipherCorpus(600);
const train = (options, { source, target } = text, job = localJob()) =>
  alignCorpus(corpusOf(source, target), options, job);
const errorRate = (found, links) => scoreAlignments(found, { sure: linksOf(links), possible: linksOf(links) }).aer;
const load = (saved) => loadAligner(inlineSource(saved, 'f'), localJob());

async function written(write) {
  const sink = new MemorySink();
  await write(sink, localJob());
  return sink.toString();
}
const save = (aligner) => written((sink, job) => saveAligner(aligner, sink, job));

describe.each(['hmm', 'diagonal', 'model1'])('%s', (method) => {
  test('recovers the links of a cipher', async () => {
    expect(errorRate((await train({ method })).alignments, text.links)).toBeLessThan(3);
  });

  test('gives the same result on one thread and on three', async () => {
    const large = cipherCorpus(25_000);
    const run = async (threads) => {
      const { result } = await inJob((job) => train({ method, iterations: 2 }, large, job), { threads });
      return [Buffer.from(result.alignments.links.buffer).toString('base64'), result.logLikelihoods];
    };
    expect(await run(3)).toEqual(await run(1));
  });

  test('reports empty and overlong pairs, and keeps their lines', async () => {
    const long = Array(1100).fill('a').join(' ');
    const notices = [];
    const { alignments, skipped } = await train(
      { method },
      { source: ['a b', long, '', 'b', ...text.source], target: ['α β', long, 'α', '', ...text.target] },
      localJob(notices),
    );
    expect(linesOfLinks(alignments).slice(0, 4)).toEqual(['0-0 1-1', '', '', '']);
    expect(skipped).toBe(3);
    expect(notices.map((notice) => notice.message)).toEqual([
      'Skipped 2 sentence pairs with an empty side (lines 3, 4).',
      'Skipped 1 sentence pair with more than 500 words on a side (line 2).',
    ]);
  });

  test('aligns a pair of 1,100 words without underflow when allowed to', async () => {
    const [source, target] = [text.source, text.target].map((lines) => [lines.slice(0, 170).join(' '), ...lines]);
    expect(source[0].split(' ').length).toBeGreaterThan(1100);
    const result = await train({ method, maxSentenceLength: 2000, iterations: 3 }, { source, target });
    expect(result.forward.starts[1]).toBeGreaterThan(800);
    expect(result.logLikelihoods.forward.every(Number.isFinite)).toBe(true);
  });

  test('links words in a corpus of two sentences', async () => {
    const { alignments } = await train(
      { method },
      { source: ['das haus', 'das buch'], target: ['the house', 'the book'] },
    );
    expect(linesOfLinks(alignments)).toEqual(['0-0 1-1', '0-0 1-1']);
  });

  test('gives any corpus a line of fitting links for each pair, and can be saved', async () => {
    const line = fc.array(fc.constantFrom('a', 'b', '[end]', '<eps>', '\ufeffc', '日本'), { maxLength: 4 });
    const nullWord = fc.constantFrom('none', 'source', 'target', 'both');
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(line, line), { maxLength: 4 }), nullWord, async (pairs, nullWord) => {
        const [source, target] = [0, 1].map((side) => pairs.map((pair) => pair[side].join(' ')));
        const trained = await train({ method, nullWord, symmetrize: 'union' }, { source, target });
        const aligner = await load(await save(trained.aligner));
        const again = await alignCorpusWith(aligner, corpusOf([...target, 'q'], [...source, 'r']), {}, localJob());
        expect(linesOfLinks(again.alignments)).toHaveLength(pairs.length + 1);
        expect(Object.values(trained.logLikelihoods).flat().every(Number.isFinite)).toBe(true);
        const lines = linesOfLinks(trained.alignments);
        const problems = pairs.map(
          ([a, b], i) => parseAlignmentLine(lines[i], { source: a.length, target: b.length }).problems,
        );
        expect(problems.flat()).toEqual([]);
      }),
      { numRuns: 40 },
    );
  });

  test('links every generated word in a direction without a null word', async () => {
    const [source, target] = [text.source, text.target].map((lines, side) =>
      lines.map((line) => (side === 1 ? `${line} ω` : line)),
    );
    const { alignments } = await train({ method, nullWord: 'target', direction: 'forward' }, { source, target });
    expect(alignments.links.length).toBe(target.join(' ').split(' ').length);
  });

  test.each(['forward', 'reverse'])('has a %s lexical table whose rows sum to 1', async (direction) => {
    const { aligner } = await train({ method });
    const table = await written((sink, job) => writeLexicalTable(aligner, direction, sink, job));
    const rows = linesOf(table).map((line) => line.split('\t'));
    const sums = new Map();
    for (const [given, , probability] of rows) sums.set(given, (sums.get(given) ?? 0) + Number(probability));
    expect(sums.has('<eps>')).toBe(true);
    for (const sum of sums.values()) expect(sum).toBeCloseTo(1, 4);
    const [given, best] = direction === 'forward' ? ['bc', 'βγ'] : ['βγ', 'bc'];
    expect(rows.find((row) => row[0] === given)[1]).toBe(best);
  });

  test('aligns new pairs once saved and loaded, in a job or one by one', async () => {
    const fresh = cipherCorpus(50, 2);
    const trained = (await train({ method })).aligner;
    const loaded = await load(await save(trained));
    const { alignments } = await alignCorpusWith(loaded, corpusOf(fresh.source, fresh.target), {}, localJob());
    expect(errorRate(alignments, fresh.links)).toBeLessThan(3);
    for (const aligner of [trained, loaded]) {
      const single = fresh.source.map((line, i) =>
        formatLinks(alignPair(aligner, line.split(' '), fresh.target[i].split(' '))),
      );
      expect(single).toEqual(linesOfLinks(alignments));
    }
  });
});

describe('the HMM', () => {
  test('links unknown words by their spelling, against the word order', async () => {
    const { aligner } = await train({});
    const links = alignPair(aligner, ['b', 'Rotterdam', 'zoológico', 'c'], ['β', 'zoological', 'rotterdam', 'γ']);
    expect(formatLinks(links)).toBe('0-0 1-2 2-1 3-3');
  });

  test('gives more links at a lower threshold', async () => {
    const noisy = { source: text.source, target: text.target.map((line, i) => `${line} ω${i % 7}`) };
    const count = async (linkThreshold) => (await train({ linkThreshold }, noisy)).alignments.links.length;
    expect(await count(0.05)).toBeGreaterThan(await count(0.9));
  });

  test('is the only model with posterior symmetrisation', async () => {
    await expect(train({ method: 'diagonal', symmetrize: 'posterior' })).rejects.toThrow('needs the hmm method');
  });
});

describe('a saved aligner', () => {
  test.each([
    ['another kind of file', () => '0-0 1-1\n', /f:1: error: This is not a saved aligner/],
    ['an empty file', () => '', /empty/],
    ['a newer format', (saved) => saved.replace('aligner 1', 'aligner 2'), /Update Phrasebench/],
    ['a truncated file', (saved) => saved.slice(0, -6), /cut short/],
    ['a bad number', (saved) => saved.replace('[end]', '\ta\tα\tNaN\n[end]'), /f:\d+: error: "NaN" is not a number/],
    ['an unlisted word', (saved) => saved.replace('[end]', '\tq\tα\t1\n[end]'), /"q" is not in \[source-words]/],
    ['a bad setting', (saved) => saved.replace('auto', 'best'), /setting symmetrize/],
    ['missing jumps', (saved) => saved.replace(/(\[reverse-jumps]\n).*\n/, '$1'), /\[reverse-jumps] needs/],
  ])('is refused for %s', async (_, damage, message) => {
    await expect(load(damage(await save((await train({})).aligner)))).rejects.toThrow(message);
  });

  test('says so when it lacks a direction', async () => {
    const { aligner } = await train({ method: 'model1', direction: 'forward' });
    const aligning = alignCorpusWith(
      await load(await save(aligner)),
      corpusOf(['a'], ['α']),
      { direction: 'both' },
      localJob(),
    );
    await expect(aligning).rejects.toThrow('needs the reverse model');
  });
});
