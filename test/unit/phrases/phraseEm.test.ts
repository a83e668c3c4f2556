import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LEAST_WEIGHT } from '../../../server/src/engine/phrases/phraseEm';
import { entriesOf, expectClose, groupBy, instancesByDefinition, pairOf, sentencePairs, sum } from './definition';

/** Every way to cover each word of both sentences exactly once. */
function segmentations(pair, instances, chosen = []) {
  const covered = chosen.at(-1)?.sourceEnd ?? 0;
  if (covered === pair.source.length) {
    return sum(chosen.map((i) => i.targetEnd - i.targetStart)) === pair.target.length ? [chosen] : [];
  }
  const fits = (next) => chosen.every((i) => i.targetEnd <= next.targetStart || i.targetStart >= next.targetEnd);
  return instances
    .filter((next) => next.sourceStart === covered && fits(next))
    .flatMap((next) => segmentations(pair, instances, [...chosen, next]));
}

function expectedCounts(corpus, maxLength, iterations) {
  const instances = instancesByDefinition(corpus, maxLength).map((instance) => ({ ...instance, weight: 1 }));
  const counts = () =>
    new Map([...groupBy(instances, (i) => i.key)].map(([key, same]) => [key, sum(same.map((i) => i.weight))]));
  while (iterations-- > 0) {
    const before = counts();
    const total = sum([...before.values()]);
    const probability = (cut) => cut.reduce((product, { key }) => (product * before.get(key)) / total, 1);
    for (const [pair, own] of groupBy(instances, (i) => i.pair)) {
      const cuts = segmentations(pair, own);
      const equalShare = Math.min(1, pair.source.length / sum(own.map((i) => i.sourceEnd - i.sourceStart)));
      for (const instance of own) {
        const posterior =
          sum(cuts.filter((cut) => cut.includes(instance)).map(probability)) / sum(cuts.map(probability));
        instance.weight = LEAST_WEIGHT + (cuts.length > 0 ? posterior : equalShare);
      }
    }
  }
  return counts();
}

test('expected counts equal those from listing every segmentation', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(sentencePairs(7, ['a', 'b', 'c']), { maxLength: 6 }),
      fc.constantFrom(2, 3, 7),
      fc.integer({ min: 1, max: 3 }),
      async (corpus, maxLength, phraseEm) => {
        const expected = expectedCounts(corpus, maxLength, phraseEm);
        const entries = await entriesOf(corpus, { maxLength, phraseEm });
        expect(entries).toHaveLength(expected.size);
        for (const { key, counts } of entries) expectClose([counts[2]], [expected.get(key)]);
      },
    ),
  ));

test('a long sentence does not underflow', async () => {
  const words = Array.from({ length: 400 }, (_, i) => i);
  const pair = pairOf(words.join(' '), words.join(' '), words.map((i) => `${i}-${i}`).join(' '));
  const entries = await entriesOf([pair], { maxLength: 2, phraseEm: 1 });
  const covered = entries.map(({ source, counts }) => source.split(' ').length * (counts[2] - LEAST_WEIGHT));
  expectClose([sum(covered)], [400]);
});
