import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BLEU_STATISTICS, BleuReferences, sentenceBleu } from '../../../server/src/engine/metrics/bleu';
import { confidenceInterval, significance } from '../../../server/src/engine/metrics/bootstrap';
import { EditBand } from '../../../server/src/engine/metrics/editBand';
import { markMatches } from '../../../server/src/engine/metrics/matches';
import { ROW_SIZE, SentenceScorer, sentenceScores } from '../../../server/src/engine/metrics/statistics';
import { countEdits, terWords } from '../../../server/src/engine/metrics/ter';
import { METRIC_TOKENIZERS, metricTokens } from '../../../server/src/engine/metrics/tokenizers';
import { tallyUnknownWords } from '../../../server/src/engine/metrics/unknownWords';
import { bleuOfLines, formatBleu } from '../../../server/src/model/score/bleuOfLines';
import { fileLines } from '../../support';

/** Random strings of awkward characters and randomly edited word lists, each with sacreBLEU 2.6.0's answer. */
const cases = fileLines('test/unit/metrics/sacrebleuCases.jsonl').map((line) => JSON.parse(line));
const casesOf = (kind: string) => {
  const chosen = cases.filter((one) => one.kind === kind);
  expect(chosen.length).toBeGreaterThan(10);
  return chosen;
};

const words = (maxLength = 12) => fc.array(fc.integer({ min: 0, max: 3 }), { maxLength, size: 'max' });

describe('on awkward input, as sacreBLEU', () => {
  it.each(METRIC_TOKENIZERS)('tokenises under %s', (tokenize) => {
    for (const one of casesOf('tokens')) {
      expect(metricTokens(one.line, { tokenize, lowercase: true }).join(' ')).toBe(one[tokenize]);
    }
  });

  it('scores sentences against several references', () => {
    for (const { hypothesis, references, ...expected } of casesOf('scores')) {
      const row = new Float64Array(ROW_SIZE);
      const scorer = new SentenceScorer(references, { tokenize: '13a', lowercase: false, chrfLowercase: false });
      scorer.writeRows(hypothesis, row, new Float64Array(references.length * ROW_SIZE));
      for (const [metric, score] of Object.entries(sentenceScores(row))) expect(score).toBeCloseTo(expected[metric], 3);
    }
  });

  it('counts edits where the beam and the limits on shifts decide', () => {
    for (const { hypothesis, reference, edits } of casesOf('edits')) {
      expect(countEdits(terWords(hypothesis), terWords(reference)), hypothesis).toBe(edits);
    }
  });
});

describe('BLEU', () => {
  it('clips each n-gram to its count in any one reference, and writes only its own part of the array', () => {
    const ngrams = (tokens: number[], n: number) => tokens.slice(n - 1).map((_, i) => tokens.slice(i, i + n).join());
    const count = (list: string[], ngram: string) => list.filter((one) => one === ngram).length;
    fc.assert(
      fc.property(words(), fc.array(words(), { minLength: 1, maxLength: 3 }), (hypothesis, references) => {
        const matches = [1, 2, 3, 4].map((n) => {
          const own = ngrams(hypothesis, n);
          const limit = (ngram: string) => Math.max(...references.map((one) => count(ngrams(one, n), ngram)));
          return [...new Set(own)].reduce((sum, ngram) => sum + Math.min(count(own, ngram), limit(ngram)), 0);
        });
        const totals = [1, 2, 3, 4].map((n) => ngrams(hypothesis, n).length);
        const gap = (length: number) => Math.abs(length - hypothesis.length);
        const [closest] = references.map((one) => one.length).sort((a, b) => gap(a) - gap(b) || a - b);

        const statistics = new Int32Array(BLEU_STATISTICS + 2).fill(-7);
        const padded = Int32Array.from([0, ...hypothesis, 0]);
        new BleuReferences(references).writeStatistics(padded, statistics, 1, 1, padded.length - 1);
        expect([...statistics]).toEqual([-7, ...matches, ...totals, hypothesis.length, closest, -7]);
      }),
    );
  });

  it('takes words that are properties of objects', () => {
    const statistics = new Float64Array(BLEU_STATISTICS);
    new BleuReferences([['__proto__', 'constructor']]).writeStatistics(['__proto__', 'toString'], statistics);
    expect(sentenceBleu(statistics)).toBeCloseTo(50);
  });

  it.each([
    ['', 'the translation is empty'],
    ['w x y z', 'no token of the translation is in its reference'],
    ['a b c', 'the translation has no 4-grams'],
  ])('says why "%s" scores 0', (hypothesis, reason) => {
    expect(formatBleu(bleuOfLines([hypothesis], [['a b c d']]))).toContain(`BLEU 0.00 (${reason}; `);
  });
});

describe('TER', () => {
  it('prices a swap as it would measure the swapped words', () => {
    const cuts = fc.array(fc.nat(), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(words(120), words(120), cuts, (hypothesis, reference, positions) => {
        const [start, middle, end] = positions.map((cut) => cut % (hypothesis.length + 1)).sort((a, b) => a - b);
        fc.pre(start < end);
        const band = new EditBand();
        band.reset(Int32Array.from(hypothesis), Int32Array.from(reference));
        band.measure();
        const priced = band.distanceAfterSwap(start, middle, end);
        const part = (from: number, to?: number) => hypothesis.slice(from, to);
        const swapped = [...part(0, start), ...part(middle, end), ...part(start, middle), ...part(end)];
        band.reset(Int32Array.from(swapped), Int32Array.from(reference));
        expect(priced).toBe(band.measure());
      }),
    );
  });

  it('takes a line of 50,000 words', () => {
    const reference = Array.from({ length: 50_000 }, (_, i) => `w${i}`);
    const hypothesis = [...reference];
    hypothesis.splice(30_010, 0, ...hypothesis.splice(30_000, 4));
    hypothesis[7] = 'other';
    expect(countEdits(hypothesis, reference)).toBe(2);
    expect(countEdits(['w25000', 'other'], reference)).toBe(49_999);
  });
});

describe('marking matches', () => {
  const marked = (line: string, reference: string, tokenize, lowercase = false) =>
    markMatches(line, [reference], { tokenize, lowercase })
      .map(({ start, end, order }) => `${line.slice(start, end)}:${order}`)
      .join(' ');

  it('gives each token its longest match, and none to a repeat beyond the reference', () => {
    expect(marked('the green witch, the end', 'the green witch slapped end', '13a')).toBe(
      'the:3 green:3 witch:3 ,:0 the:0 end:1',
    );
  });

  it('keeps ranges in the original line through entities, case and astral characters', () => {
    expect(marked('İİ <skipped>&amp;lt;B&GT; 😀', '< b > 😀', '13a', true)).toBe('İİ:0 &amp;lt;:4 B:4 &GT;:4 😀:4');
    expect(marked('𠀀 好', '𠀀', 'char')).toBe('𠀀:1 好:0');
  });

  it('finds every token at a range that holds it', () => {
    for (const { line } of casesOf('tokens').filter((one) => !/&\w+;|<skipped>/.test(one.line))) {
      for (const tokenize of METRIC_TOKENIZERS) {
        const tokenization = { tokenize, lowercase: false };
        const found = markMatches(line, [line], tokenization).map(({ start, end }) => line.slice(start, end));
        expect(found).toEqual(metricTokens(line, tokenization));
      }
    }
  });
});

describe('the bootstrap', () => {
  it('drops 2.5% at each end', () => {
    expect(confidenceInterval(Array.from({ length: 1000 }, (_, i) => 1000 - i))).toEqual({ low: 26, high: 975 });
  });

  it('counts a lower TER as a win, and a tie against the leader', () => {
    expect(significance('bleu', 1, [2, 1, 0, -1])).toMatchObject({ wins: 0.5, pValue: 3 / 5 });
    expect(significance('ter', -1, [-2, -1, -1, 1])).toMatchObject({ wins: 0.75, pValue: 2 / 5 });
  });
});

it('lists unknown words by frequency, with their lines', () => {
  expect(tallyUnknownWords([['b'], [], ['constructor', 'constructor'], ['constructor']])).toEqual([
    { word: 'constructor', count: 3, lines: [3, 4] },
    { word: 'b', count: 1, lines: [1] },
  ]);
});
