import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { directed } from '../../../server/src/engine/align/direction';
import { emptyJumpCounts, JumpTable } from '../../../server/src/engine/align/hmm/jumps';
import { Trellis } from '../../../server/src/engine/align/hmm/trellis';
import { forEachTranslation, weightOf } from '../../../server/src/engine/align/ibm/translationTable';
import { forEachPair, pairValue, sumPairs } from '../../../server/src/engine/align/pairTable';
import { symmetrize } from '../../../server/src/engine/align/symmetrize';
import { Random } from '../../../server/src/engine/base/random';
import { Vocabulary } from '../../../server/src/engine/text/vocabulary';
import { model1Schedule, trainIbm } from '../../../server/src/model/align/trainIbm';
import { corpusOf, linesOfLinks, linksOf, localJob } from './support';

const sentence = (...words) => fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 5 });
const pairs = fc.array(fc.tuple(sentence('a', 'b', 'c', 'd'), sentence('w', 'x', 'y', 'z')), {
  minLength: 1,
  maxLength: 8,
});

function textbookModel1(text, nullWord, iterations) {
  const uniform = 1 / new Set(text.flatMap(([, target]) => target)).size;
  let table;
  const logLikelihoods = [];
  for (let iteration = 0; iteration < iterations; iteration++) {
    const [counts, totals] = [{}, {}];
    const t = (given, word) => (table ? table[`${given} ${word}`] : uniform);
    let logLikelihood = 0;
    for (const [source, target] of text) {
      const givens = nullWord ? ['NULL', ...source] : source;
      for (const word of target) {
        const sum = givens.reduce((total, given) => total + t(given, word), 0);
        logLikelihood += Math.log(sum / givens.length);
        for (const given of givens) {
          counts[`${given} ${word}`] = (counts[`${given} ${word}`] ?? 0) + t(given, word) / sum;
          totals[given] = (totals[given] ?? 0) + t(given, word) / sum;
        }
      }
    }
    table = Object.fromEntries(Object.entries(counts).map(([key, count]) => [key, count / totals[key.split(' ')[0]]]));
    logLikelihoods.push(logLikelihood);
  }
  return { table, logLikelihoods };
}

describe('Model 1', () => {
  test('has the table and the rising likelihood of textbook EM', async () => {
    await fc.assert(
      fc.asyncProperty(pairs, fc.boolean(), async (text, nullWord) => {
        const corpus = corpusOf(...[0, 1].map((side) => text.map((pair) => pair[side].join(' '))));
        const sides = directed(corpus, 'forward');
        const { model, logLikelihoods } = await trainIbm(sides, model1Schedule(nullWord, 4), 100, localJob(), () => {});
        const expected = textbookModel1(text, nullWord, 4);
        const [source, target] = [corpus.source, corpus.target].map((side) => new Vocabulary(side.vocabulary));
        forEachTranslation(model.table, (given, generated, probability) => {
          const key = `${given === source.size ? 'NULL' : source.word(given)} ${target.word(generated)}`;
          expect(probability).toBeCloseTo(expected.table[key] ?? 0, 5);
        });
        expect(logLikelihoods).toEqual(expected.logLikelihoods.map((value) => expect.closeTo(value, 4)));
        for (let i = 1; i < 4; i++) expect(logLikelihoods[i]).toBeGreaterThan(logLikelihoods[i - 1] - 1e-5);
      }),
      { numRuns: 40 },
    );
  });

  test('stops once the likelihood settles', async () => {
    const sides = directed(corpusOf(['a', 'b'], ['x', 'y']), 'forward');
    const { logLikelihoods } = await trainIbm(sides, model1Schedule(false), 100, localJob(), () => {});
    expect(logLikelihoods).toEqual([2 * Math.log(0.5), 0, 0]);
  });
});

test.each([
  [0.5, -1.96351],
  [1, -0.577216],
  [10, 2.251753],
])('the mean-field weight of %d is exp ψ', (x, digamma) => {
  expect(Math.log(weightOf(x - 0.01, 0.01))).toBeCloseTo(digamma, 2);
});

test('forward-backward agrees with summing over every path', () => {
  const length = fc.integer({ min: 1, max: 4 });
  fc.assert(
    fc.property(length, length, fc.integer(), (givenLength, generatedLength, seed) => {
      const random = new Random(seed);
      const counts = emptyJumpCounts().map(() => 50 + 50 * random.next());
      const jumps = new JumpTable(counts, 4);
      const trellis = new Trellis(counts, 4);
      for (const array of [trellis.emissions, trellis.nullEmissions]) array.set(array.map(() => 1 + random.next()));
      trellis.jumpClasses.set([3, 0, 7, 3]);
      trellis.run(givenLength, generatedLength);

      const jump = (jumpClass, from, to) => {
        const weight = (state) => jumps.weights[jumps.origin(jumpClass) + state - from];
        return weight(to) / Array.from({ length: givenLength + 1 }, (_, i) => weight(i + 1)).reduce((a, b) => a + b);
      };
      const mass = new Float64Array(givenLength * generatedLength);
      const walk = (j, state, probability) => {
        if (j === generatedLength) return probability * jump(0, state, givenLength + 1);
        let sum = walk(j + 1, state, probability * trellis.nullEmissions[j]);
        for (let i = 0; i < givenLength; i++) {
          const step = jump(trellis.jumpClasses[j], state, i + 1) * trellis.emissions[j * givenLength + i];
          const through = walk(j + 1, i + 1, probability * step);
          mass[j * givenLength + i] += through;
          sum += through;
        }
        return sum;
      };
      const total = walk(0, 0, 1);
      expect(trellis.logLikelihood).toBeCloseTo(Math.log(total), 6);
      mass.forEach((part, cell) => expect(trellis.posteriors[cell]).toBeCloseTo(part / total, 5));
    }),
  );
});

test('a pair table sums what it is given, and has nothing else', () => {
  const entry = fc.tuple(fc.nat(19), fc.nat(19), fc.integer({ min: 1, max: 9 }));
  fc.assert(
    fc.property(fc.array(entry, { maxLength: 300, size: 'max' }), (entries) => {
      const table = sumPairs(40, (visit) => entries.forEach(([a, b, value]) => visit(2 * a, 2 * b + 1, value)));
      const [expected, listed] = [Array(400).fill(0), Array(400).fill(0)];
      for (const [a, b, value] of entries) expected[20 * a + b] += value;
      forEachPair(table, (source, target, value) => (listed[10 * source + (target - 1) / 2] += value));
      expect(listed).toEqual(expected);
      expect(expected.map((_, at) => pairValue(table, 2 * Math.floor(at / 20), 2 * (at % 20) + 1))).toEqual(expected);
    }),
  );
});

describe('symmetrisation', () => {
  const join = (forward, reverse, heuristic) =>
    linesOfLinks(symmetrize(linksOf([forward]), linksOf([reverse]), heuristic))[0];

  test.each([
    ['intersect', '0-0'],
    ['grow-diag', '0-0 1-1'],
    ['grow-diag-final-and', '0-0 1-1 4-4'],
    ['grow-diag-final', '0-0 1-1 4-4 6-0'],
    ['union', '0-0 1-1 4-0 4-4 6-0'],
  ])('%s', (heuristic, expected) => {
    expect(join('0-0 1-1 4-4', '0-0 4-0 6-0', heuristic)).toBe(expected);
  });

  test('each heuristic holds the links of the stricter ones', () => {
    const line = fc.array(fc.tuple(fc.nat(6), fc.nat(6))).map((links) => links.map((link) => link.join('-')).join(' '));
    fc.assert(
      fc.property(line, line, fc.constantFrom('grow-diag-final', 'grow-diag-final-and'), (forward, reverse, final) => {
        const chain = ['intersect', 'grow-diag', final, 'union'].map(
          (h) => join(forward, reverse, h).match(/\S+/g) ?? [],
        );
        for (let i = 1; i < chain.length; i++) expect(chain[i]).toEqual(expect.arrayContaining(chain[i - 1]));
      }),
    );
  });
});
