import { describe, expect, test } from 'vitest';
import { detectDialect, parsePhraseLine, PhraseEntry, toNaturalLog } from '../../../server/src/formats/phraseTable';
import { detectReorderingDialect } from '../../../server/src/formats/reorderingTable';

function parse(line: string, dialect = detectDialect([line])) {
  const entry = new PhraseEntry();
  const usable = parsePhraseLine(line, dialect, entry);
  const numbers = (field) => [...field.values.subarray(0, field.length)];
  return {
    usable,
    source: line.slice(entry.sourceStart, entry.sourceEnd),
    target: line.slice(entry.targetStart, entry.targetEnd),
    lengths: [entry.sourceLength, entry.targetLength],
    scores: numbers(entry.scores),
    links: numbers(entry.links),
    counts: numbers(entry.counts),
    problems: entry.problems.map(({ code }) => code),
  };
}

describe('a line of a table', () => {
  test('has phrases, scores, links and counts, and may end in empty fields', () => {
    expect(parse('10\u00a0km  weit|||far ||| 2.5e-05 0 1 .5 ||| 1-0 ||| 4 2 1 ||| |||')).toEqual({
      usable: true,
      source: '10\u00a0km  weit',
      target: 'far',
      lengths: [2, 1],
      scores: [2.5e-5, 0, 1, 0.5],
      links: [1, 0],
      counts: [4, 2, 1],
      problems: [],
    });
  });

  test('may be in the cost format, have the old fields of links, or have many scores', () => {
    expect(parse('a b\tx\t0.6931')).toMatchObject({ source: 'a b', target: 'x', scores: [0.6931], problems: [] });
    expect(parse('a ||| x y ||| (0,1) ||| (0) (0) ||| 0.5 1')).toMatchObject({ scores: [0.5, 1], problems: [] });
    expect(parse(`a ||| x ||| ${'0.5 '.repeat(20)}`).scores).toEqual(Array(20).fill(0.5));
  });

  test('stays usable with a bad link, and is not with a bad score', () => {
    expect(parse('a ||| x ||| 1 ||| 0-0 0-1')).toMatchObject({ usable: true, links: [0, 0] });
    expect(parse('a ||| x ||| NaN')).toMatchObject({ usable: false, problems: ['phrase-table/bad-number'] });
    expect(parse(' \t')).toMatchObject({ usable: false, problems: [] });
  });

  test('of a reordering table may lack the target', () => {
    const line = 'a b ||| 0.6 0.2 0.2';
    expect(parse(line, detectReorderingDialect([line]))).toMatchObject({ usable: true, scores: [0.6, 0.2, 0.2] });
  });
});

describe('the dialect', () => {
  const table = (scores: unknown[], separator = ' ||| ') =>
    scores.map((score, i) => [`s${i}`, 't', score].join(separator));

  test.each([
    ['probability', table([0.5, 0, 1, 2.5e-5])],
    ['probability', table([0.5, 0.25, 1.5, -0.1])],
    ['ln', table([-0.693147, 0, -1.09861])],
    ['ln', table([-1.234, -7.7])],
    ['log10', table([-0.30103, 0, -0.477121])],
    ['cost', table([0, 2.3026, 4.1, 0.69])],
    ['cost', table(['-0.0000', '0.6931'], '\t')],
    ['probability', table([1, 0.5], '\t')],
  ])('has the scale %s for %j', (scale, lines) => {
    expect(detectDialect(lines).scale).toBe(scale);
  });

  test('knows the old constant, and goes by the majority', () => {
    const lines = table(['1 1', '1 1 1 1 2.718', '0.5 1 1 1 2.718']);
    expect(detectDialect(lines)).toMatchObject({ scoreCount: 5, hasConstant: true, scale: 'probability' });
  });

  test('converts each scale to a natural log', () => {
    expect(toNaturalLog(0.1, 'probability')).toBeCloseTo(-2.302585);
    expect(toNaturalLog(-1, 'log10')).toBeCloseTo(-2.302585);
    expect([toNaturalLog(-2, 'ln'), toNaturalLog(2, 'cost'), toNaturalLog(0, 'probability')]).toEqual([
      -2,
      -2,
      -Infinity,
    ]);
  });
});
