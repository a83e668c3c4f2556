import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { significance } from '../../../server/src/engine/phrases/significance';
import {
  corpora,
  entriesOf,
  expectClose,
  groupBy,
  instancesByDefinition,
  pairOf,
  spansByDefinition,
  sum,
} from './definition';

const limits = fc.constantFrom(1, 2, 3, 100);
const forAllCorpora = (check) => fc.assert(fc.asyncProperty(corpora, limits, check), { numRuns: 40 });
const keys = (entries) => entries.map(({ key }) => key);

describe('scores', () => {
  test('pairs, counts and relative frequencies follow the definition, in byte order', () =>
    forAllCorpora(async (corpus, maxLength) => {
      const instances = instancesByDefinition(corpus, maxLength);
      const entries = await entriesOf(corpus, { maxLength });
      expect(keys(entries).sort()).toEqual([...new Set(keys(instances))].sort());
      const lines = entries.map(({ line }) => line);
      expect(lines).toEqual(lines.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b))));
      for (const entry of entries) {
        const counts = ['target', 'source', 'key'].map(
          (name) => instances.filter((i) => i[name] === entry[name]).length,
        );
        expect(entry.counts).toEqual(counts);
        expectClose([entry.scores[0], entry.scores[2]], [counts[2] / counts[0], counts[2] / counts[1]]);
      }
    }));

  test.each([{}, { phraseEm: 2 }, { smoothing: 'good-turing' }, { smoothing: 'kneser-ney' }])(
    'distributions sum to 1, less what smoothing holds back: %j',
    (options) =>
      forAllCorpora(async (corpus, maxLength) => {
        const entries = await entriesOf(corpus, { ...options, maxLength });
        for (const [side, column] of Object.entries({ target: 0, source: 2 })) {
          for (const rivals of groupBy(entries, (entry) => entry[side]).values()) {
            const total = sum(rivals.map(({ scores }) => scores[column]));
            if (options.smoothing) expect(total).toBeLessThan(1.00002);
            else expectClose([total], [1]);
          }
        }
        for (const { scores, orientations } of entries) {
          expect(scores.every((score) => score > 0 && score <= 1)).toBe(true);
          expectClose([sum(orientations.slice(0, 3)), sum(orientations.slice(3))], [1, 1]);
        }
      }),
  );

  test('joint probabilities are shares of all extracted pairs', () =>
    forAllCorpora(async (corpus, maxLength) => {
      const total = instancesByDefinition(corpus, maxLength).length;
      for (const { scores, counts } of await entriesOf(corpus, { maxLength, format: 'joint' })) {
        expectClose(scores, [counts[2] / total]);
      }
    }));

  test('Kneser-Ney gives what it discounts to phrases by their number of translations', () =>
    forAllCorpora(async (corpus, maxLength) => {
      const entries = await entriesOf(corpus, { maxLength, smoothing: 'kneser-ney' });
      const n = (count) => entries.filter(({ counts }) => counts[2] === count).length;
      const y = n(1) / (n(1) + 2 * n(2));
      let discounts = [1 - (2 * y * n(2)) / n(1), 2 - (3 * y * n(3)) / n(2), 3 - (4 * y * n(4)) / n(3)];
      if (!discounts.every((discount, i) => discount > 0 && discount < i + 1)) discounts = [0.5, 1, 1.5];
      const discount = ({ counts }) => discounts[Math.min(counts[2], 3) - 1];
      for (const entry of entries) {
        const sharing = (side) => entries.filter((other) => other[side] === entry[side]);
        const kept = (given, predicted) =>
          entry.counts[2] -
          discount(entry) +
          (sum(sharing(given).map(discount)) * sharing(predicted).length) / entries.length;
        const expected = [kept('target', 'source') / entry.counts[0], kept('source', 'target') / entry.counts[1]];
        expectClose([entry.scores[0], entry.scores[2]], expected);
      }
    }));

  test('a pair without links changes no score', async () => {
    const corpus = [pairOf('a b', 'x y', '0-0'), pairOf('a c', 'z x', '0-1')];
    expect(await entriesOf([corpus[0], pairOf('a b', 'x', ''), corpus[1]])).toEqual(await entriesOf(corpus));
  });
});

describe('hierarchical reordering', () => {
  const options = { reordering: 'hier-mslr-bidirectional-fe' };

  test('monotone and swap mean that a consistent block of any size lies there', () =>
    forAllCorpora(async (corpus, maxLength) => {
      const instances = groupBy(instancesByDefinition(corpus, maxLength), ({ key }) => key);
      const blocks = new Map(corpus.map((pair) => [pair, spansByDefinition(pair)]));
      const before = (a, b) => a.targetEnd === b.targetStart;
      const monotone = (a, b) => before(a, b) && a.sourceEnd === b.sourceStart;
      const swap = (a, b) => before(a, b) && a.sourceStart === b.sourceEnd;
      const orientationsOf = (i) => {
        const some = (test) => blocks.get(i.pair).some(test);
        return [
          some((block) => monotone(block, i)) || i.sourceStart + i.targetStart === 0,
          some((block) => swap(block, i)),
          some((block) => monotone(i, block)) ||
            (i.sourceEnd === i.pair.source.length && i.targetEnd === i.pair.target.length),
          some((block) => swap(i, block)),
        ];
      };
      for (const { key, counts, orientations } of await entriesOf(corpus, { ...options, maxLength })) {
        const seen = instances.get(key).map(orientationsOf);
        const expected = [0, 1, 2, 3].map((kind) => (seen.filter((is) => is[kind]).length + 0.5) / (counts[2] + 2));
        expectClose(
          [0, 1, 4, 5].map((column) => orientations[column]),
          expected,
        );
      }
    }));

  test('jumps have the direction that a decoder would take', async () => {
    const entries = await entriesOf([pairOf('a b c d', 'B D A C', '1-0 3-1 0-2 2-3')], { ...options, maxLength: 1 });
    const likeliest = (scores) => ['monotone', 'swap', 'left', 'right'][scores.indexOf(0.5)];
    expect(
      entries.map(({ source, orientations: o }) => `${likeliest(o.slice(0, 4))} ${source} ${likeliest(o.slice(4))}`),
    ).toEqual(['left a right', 'right b right', 'right c right', 'right d left']);
  });
});

describe('pruning', () => {
  const choose = (n, k) => (k < 0 || k > n ? 0 : k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  const fisher = (both, source, target, all) => {
    const ways = Array.from(
      { length: source - both + 1 },
      (_, i) => choose(source, both + i) * choose(all - source, target - both - i),
    );
    return -Math.log(sum(ways) / choose(all, target));
  };

  test('by count and rank keeps the best lines as they were', () =>
    forAllCorpora(async (corpus, maxLength) => {
      const all = await entriesOf(corpus, { maxLength });
      expect(await entriesOf(corpus, { maxLength, minCount: 2 })).toEqual(all.filter(({ counts }) => counts[2] >= 2));
      const top = await entriesOf(corpus, { maxLength, topK: 2 });
      expect(top).toEqual(all.filter(({ key }) => keys(top).includes(key)));
      const ranks = (entries) => entries.map(({ counts }) => counts[2]).sort((a, b) => b - a);
      for (const [source, rivals] of groupBy(all, (entry) => entry.source)) {
        expect(ranks(top.filter((entry) => entry.source === source))).toEqual(ranks(rivals).slice(0, 2));
      }
    }));

  test.each(['a+e', 'a-e', 0.77])('by significance %s counts the sentences that hold each phrase', (threshold) =>
    forAllCorpora(async (corpus, maxLength) => {
      const least =
        { 'a+e': Math.log(corpus.length) + 0.001, 'a-e': Math.log(corpus.length) - 0.001 }[threshold] ?? threshold;
      const significant = (entry) => {
        const holds = (side) => (pair) => ` ${pair[side].join(' ')} `.includes(` ${entry[side]} `);
        const [source, target] = [corpus.filter(holds('source')), corpus.filter(holds('target'))];
        return fisher(source.filter(holds('target')).length, source.length, target.length, corpus.length) >= least;
      };
      const all = await entriesOf(corpus, { maxLength });
      expect(await entriesOf(corpus, { maxLength, significance: threshold })).toEqual(all.filter(significant));
    }),
  );

  test('significance holds up in a large corpus', () => {
    expectClose(
      [significance(1, 1, 1, 3_600_000), significance(9, 40, 30, 900)],
      [Math.log(3_600_000), fisher(9, 40, 30, 900)],
    );
    expect(significance(1, 500_000, 500_000, 1_000_000)).toBe(0);
  });
});
