import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../server/src/engine/base/random';
import { BLEU_STATISTICS, BleuReferences } from '../../../server/src/engine/metrics/bleu';
import { CandidatePool, CandidatePoolBuilder } from '../../../server/src/engine/tune/candidatePool';
import { impliedWeights } from '../../../server/src/engine/tune/impliedWeights';
import { LineSearch } from '../../../server/src/engine/tune/lineSearch';
import { optimize, TUNING_METHODS } from '../../../server/src/engine/tune/optimize';

/** Candidates are references with errors. Feature 0 counts those, noisily; 1 is minus the length; 2 is noise. */
function randomPool(seed: number, sentences: number, candidates: number) {
  const random = new Random(seed);
  const builder = new CandidatePoolBuilder(sentences, 3);
  for (let sentence = 0; sentence < sentences; sentence++) {
    const reference = Array.from({ length: 12 }, (_, i) => i);
    const statistics = new Int32Array(candidates * BLEU_STATISTICS);
    const values = Array.from({ length: candidates }, (_, row) => {
      const words = reference.slice(random.below(3)).map((word) => (random.next() < 0.25 ? -1 : word));
      new BleuReferences([reference]).writeStatistics(words, statistics, row * BLEU_STATISTICS);
      return [random.below(2) - words.filter((word) => word < 0).length, -words.length, random.below(9)];
    });
    const offsets = Float32Array.from(values, () => random.next() / 100);
    builder.add(sentence, { values: Float32Array.from(values.flat()), offsets, statistics });
  }
  return builder.finish();
}

it('the line search equals a brute-force scan', () =>
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 0, max: 3 }), (seed, axis) => {
      const pool = new CandidatePool(randomPool(seed, 4, 8));
      const random = new Random(seed + 1);
      const weights = Float64Array.from({ length: 3 }, () => random.next() - 0.5);
      const direction = weights.map((_, i) => (axis < 3 ? Number(i === axis) : random.next() - 0.5));
      const bleuAt = (step) => pool.bleu(weights.map((weight, i) => weight + step * direction[i]));

      const crossings = [-1e6, 1e6];
      for (let a = 0; a < pool.size; a++) {
        for (let b = 0; b < a; b++) {
          const step =
            (pool.score(a, weights) - pool.score(b, weights)) / (pool.dot(b, direction) - pool.dot(a, direction));
          if (Math.abs(step) < 1e6) crossings.push(step);
        }
      }
      crossings.sort((a, b) => a - b);
      const best = Math.max(...crossings.slice(1).map((step, i) => bleuAt((step + crossings[i]) / 2)));

      const found = new LineSearch(pool, weights.slice()).search(direction);
      expect(found.bleu).toBeCloseTo(best, 9);
      expect(bleuAt(found.step)).toBeCloseTo(best, 9);
    }),
  ));

describe.each(TUNING_METHODS)('%s', (method) => {
  const start = Float64Array.of(0.05, 0.05, 0.3);
  const attempt = { pool: randomPool(1, 300, 20), method, start, seed: 1, restart: false, lengthFeature: 1 };

  it('finds weights that also do better on other sentences', () => {
    const { weights } = optimize(attempt);
    const unseen = new CandidatePool(randomPool(2, 300, 20));
    expect(unseen.bleu(weights)).toBeGreaterThan(unseen.bleu(start) + 10);
    expect(weights.reduce((sum, weight) => sum + Math.abs(weight), 0)).toBeCloseTo(1);
  });

  it('gives the same weights for the same seed', () => expect(optimize(attempt)).toEqual(optimize(attempt)));

  it('gives finite weights when there is nothing to choose', () => {
    expect([...optimize({ ...attempt, pool: randomPool(3, 5, 1) }).weights].every(Number.isFinite)).toBe(true);
  });
});

it('merging keeps one of equal candidates', () => {
  const builder = new CandidatePoolBuilder(1, 1);
  const list = (...values) => ({
    values: Float32Array.from(values),
    offsets: new Float32Array(values.length),
    statistics: new Int32Array(values.length * BLEU_STATISTICS),
  });
  builder.add(0, list(1, 2, 2));
  builder.add(0, list(3, 1));
  expect([...builder.finish().values]).toEqual([1, 2, 3]);
});

it("recovers the weights behind a list's totals, whatever each sentence adds to all of them", () => {
  const random = new Random(5);
  const lists = [0, -100, -300].map((shared) =>
    Array.from({ length: 5 }, () => [random.next(), random.next(), 7]).map((values) => ({
      values,
      total: shared + 0.5 * values[0] - 2 * values[1],
    })),
  );
  expect([...impliedWeights(lists, 3)].map((weight) => Number(weight.toFixed(3)))).toEqual([0.5, -2, 0]);
});
