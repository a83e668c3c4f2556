import fc from 'fast-check';
import { expect, it } from 'vitest';
import { OptionCache } from '../../../server/src/engine/decode/optionCache';
import { randomModel } from './randomModel';

it('the option cache stays within its size, and keeps a phrase that is in steady use', () => {
  const cache = new OptionCache(100);
  const sources = Array.from({ length: 500 }, (_, i) => `rare ${i}`);
  cache.add('common', new Array(5), 5);
  for (const source of sources) {
    expect(cache.get('common')).toHaveLength(5);
    cache.add(source, new Array(5), 5);
  }
  const kept = sources.filter((source) => cache.get(source));
  expect(kept.length).toBeGreaterThan(10);
  expect(kept.length).toBeLessThan(20);
});

it('the option cache keeps a costly phrase longer than a cheap one, but not for ever', () => {
  const survivors = (others) => {
    const cache = new OptionCache(100);
    cache.add('costly', new Array(5), 100);
    cache.add('cheap', new Array(5), 5);
    for (let i = 0; i < others; i++) cache.add(`rare ${i}`, new Array(5), 5);
    return ['costly', 'cheap'].filter((source) => cache.get(source));
  };
  expect(survivors(10)).toEqual(['costly', 'cheap']);
  expect(survivors(100)).toEqual(['costly']);
  expect(survivors(1000)).toEqual([]);
});

it('the size of the option cache changes no result, with or without a filter', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), fc.nat(8), async (seed, cachedOptions) => {
      const { decoder, sentence } = await randomModel(seed, 3);
      const filters = [undefined, ({ target }) => !target.includes('x'), ({ target }) => !target.includes('y')];
      const scores = (each, request) =>
        each
          .translate({ words: sentence, ...request })
          .best(3)
          .map(({ score }) => score);
      const kept = decoder({ cachedOptions });
      for (const filter of [...filters, ...filters]) {
        expect(scores(kept, { admits: filter })).toEqual(scores(decoder(), { allows: filter }));
      }
    }),
    { numRuns: 30 },
  ));
