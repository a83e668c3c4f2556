import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { minimumBayesRisk } from '../../../server/src/engine/decode/minimumBayesRisk';
import { allDerivations, randomModel } from './randomModel';

const textOf = ({ segments }) => segments.flatMap(({ option }) => option.pair.target).join(' ');

function forRandomModels(numRuns: number, check: (model, all) => void) {
  const settings = [fc.nat(), fc.constantFrom(-1, 0, 1, 2, 3, 6), fc.boolean()] as const;
  const property = fc.asyncProperty(...settings, async (seed, limit, hierarchical) => {
    const model = await randomModel(seed, limit, hierarchical);
    check(model, allDerivations(model));
  });
  return fc.assert(property, { numRuns });
}

describe('with pruning off, the decoder equals exhaustive search', () => {
  it('in the order, scores and feature values of the distinct n-best list', () =>
    forRandomModels(120, (model, all) => {
      const bestOf = new Map();
      for (const derivation of all) if (!bestOf.has(derivation.text)) bestOf.set(derivation.text, derivation);
      const expected = [...bestOf.values()].slice(0, 40);
      const result = model.decoder().translate({ words: model.sentence });
      const found = result.best(40);
      expect(textOf(found[0])).toBe(textOf(result.best(1)[0]));
      expect(new Set(found.map(textOf)).size).toBe(expected.length);
      found.forEach((derivation, rank) => {
        // Comparing scores rank by rank and text by text fixes the order, except among exact ties.
        expect(derivation.score).toBeCloseTo(expected[rank].score, 4);
        expect(derivation.score).toBeCloseTo(bestOf.get(textOf(derivation)).score, 4);
        const values = derivation.values();
        const same = (other) =>
          other.text === textOf(derivation) && other.values.every((v, i) => Math.abs(v - values[i]) < 1e-4);
        expect(all.some(same)).toBe(true);
      });
    }));

  it('when a translation is forced', () =>
    forRandomModels(60, (model, all) => {
      const { text } = all[Math.floor(all.length * 0.7)];
      const [found] = model.decoder({ optionsPerSpan: 1 }).force({ words: model.sentence }, text.split(' ')).best(1);
      expect(textOf(found)).toBe(text);
      expect(found.score).toBeCloseTo(all.find((derivation) => derivation.text === text).score, 4);
      expect(
        model
          .decoder()
          .force({ words: model.sentence }, [...text.split(' '), 'other'])
          .best(1),
      ).toEqual([]);
    }));

  it('under a prefix', () =>
    forRandomModels(60, (model, all) => {
      const prefix = all.at(-1).text.split(' ').slice(0, 2);
      const [found] = model.decoder().continueFrom({ words: model.sentence }, prefix).best(1);
      const best = all.find(({ text }) => `${text} `.startsWith(`${prefix.join(' ')} `));
      expect(textOf(found).split(' ').slice(0, prefix.length)).toEqual(prefix);
      expect(found.score).toBeCloseTo(best.score, 4);
    }));
});

describe('with the tightest pruning', () => {
  it('still covers each word of a long sentence once, within the distortion limit', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), fc.constantFrom(0, 3, 6, 40), async (seed, limit) => {
        const model = await randomModel(seed, limit);
        const words = Array.from({ length: 60 }, () => model.sentence).flat();
        const [{ segments }] = model.decoder({ stackSize: 1, popLimit: 2 }).translate({ words }).best(1);
        const covered = segments.flatMap(({ start, end }) => [...words.keys()].slice(start, end));
        expect(covered.sort((a, b) => a - b)).toEqual([...words.keys()]);
        segments.forEach(({ start }, i) =>
          expect(Math.abs(start - (segments[i - 1]?.end ?? 0))).toBeLessThanOrEqual(limit),
        );
      }),
      { numRuns: 20 },
    ));

  it('scores fewer hypotheses under a beam, and finds a translation under one of no width', async () => {
    const { decoder } = await randomModel(1, 6);
    const [wide, narrow] = [Infinity, 0].map((beam) =>
      decoder({ stackSize: 1, beam }).translate({ words: [...'abcabcab'] }),
    );
    expect(narrow.best(1)[0].segments.reduce((sum, { start, end }) => sum + end - start, 0)).toBe(8);
    expect(narrow.lattice.size * 2).toBeLessThan(wide.lattice.size);
  });

  it('continues from a prefix of words that the model has never seen', async () => {
    const model = await randomModel(1, 6);
    const prefix = 'quite unheard of words , and more than the source has'.split(' ');
    const [found] = model
      .decoder({ stackSize: 1, popLimit: 1 })
      .continueFrom({ words: ['a', 'b'] }, prefix)
      .best(1);
    expect(textOf(found).split(' ').slice(0, prefix.length)).toEqual(prefix);
  });

  it('writes a forced term, whatever the table says', async () => {
    const decoder = (await randomModel(2, 0)).decoder({ stackSize: 1, popLimit: 1 });
    const forced = [{ start: 1, end: 4, target: ['the', 'term'] }];
    expect(textOf(decoder.translate({ words: [...'abcab'], forced }).best(1)[0])).toMatch(/^\w( \w)? the term \w/);
  });
});

it('minimum Bayes risk prefers the candidate that the others agree with to a lone best one', () => {
  const candidates = [
    'nothing like the rest at all',
    'the cat sat on a mat',
    'the cat sat on the mat',
    'the cat sits on the mat',
  ].map((text, rank) => ({ words: text.split(' '), score: -0.1 * rank }));
  expect(minimumBayesRisk(candidates, 1)).toBe(2);
  expect(minimumBayesRisk(candidates, 1000)).toBe(0);
});
