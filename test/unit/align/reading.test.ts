import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scoreAlignments } from '../../../server/src/engine/align/errorRate';
import { AlignmentFileParser } from '../../../server/src/formats/alignment/alignmentFile';
import { parseAlignmentLine } from '../../../server/src/formats/alignment/links';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { readAlignments, readGold } from '../../../server/src/model/align/readAlignments';
import { corpusOf, linesOfLinks, linksOf, localJob } from './support';

const corpus = corpusOf(['a b c', 'd'], ['x y', 'z w']);
const read = async (text, order = {}, against = corpus, job = localJob()) =>
  linesOfLinks(await readAlignments(inlineSource(text, 'f'), against, order, job));

const A3 = `# Sentence pair (1) source length 3 target length 2 alignment score : 0.1
x y
NULL ({ }) a ({ 1 }) b ({ }) c ({ 2 })
# Sentence pair (2) source length 1 target length 2 alignment score : 0.1
z w
NULL ({ 1 }) ({ ({ 2 })
`;

describe('a line of links', () => {
  test('has sure and possible links, with their ranges', () => {
    expect(parseAlignmentLine(' 0-1\t12?3 4p5 ').links).toEqual([
      { source: 0, target: 1, sure: true, start: 1, end: 4 },
      { source: 12, target: 3, sure: false, start: 5, end: 9 },
      { source: 4, target: 5, sure: false, start: 10, end: 13 },
    ]);
  });

  test('marks a link outside its pair, with both lengths', () => {
    const [problem] = parseAlignmentLine('0-0 2-0', { source: 2, target: 1 }).problems;
    expect(problem).toMatchObject({ code: 'alignment/out-of-range', start: 4, end: 7 });
    expect(problem.message).toContain('the source has 2 words and the target has 1 word');
  });

  test.each(['1-', '-1', '1--2', '1-2-3', 'a-b', '1.0-2', '7'])('refuses %s', (token) => {
    expect(parseAlignmentLine(token)).toMatchObject({ links: [], problems: [{ code: 'alignment/bad-link' }] });
  });

  test.each(['1:2', '1\u20132', '1-2,'])('offers to mend %s', (token) => {
    expect(parseAlignmentLine(token).problems[0].replacement).toBe('1-2');
  });

  test('never throws, and keeps problems within the line, in any format', () => {
    const piece = fc.constantFrom('1', '0', '-', ' ', '?', 'S', '({', '})', '# Sentence pair (1)', 'x', '99999');
    fc.assert(
      fc.property(fc.array(fc.array(piece).map((pieces) => pieces.join(''))), (lines) => {
        const parser = new AlignmentFileParser();
        return lines.every((line) => parser.parse(line).problems.every((p) => p.start >= 0 && p.end <= line.length));
      }),
    );
  });
});

describe('an alignment file', () => {
  test.each([
    ['links in any order', '2-1 0-0 0-0\n0-1\n'],
    ['possible links and blank lines at the end', '0?0 2p1\n0-1\n\n\n'],
    ['A3', A3],
    ['A3 parts out of order', [...A3.split('\n').slice(3, 6), ...A3.split('\n').slice(0, 3)].join('\n')],
    ['NAACL', '0002 1 2 S\n0001 1 1 S 0.5\n0001 3 2 P\n0001 2 0\n'],
  ])('is read from %s', async (_, text) => {
    expect(await read(text)).toEqual(['0-0 2-1', '0-1']);
  });

  test.each([
    ['1-1 3-2\n1-2', /f:1:5: error: The link 3-2 .* 1-based: add --one-based\.$/, { oneBased: true }],
    ['0-0 1-2\n1-0', /target index first: add --swap-links\.$/, { swapLinks: true }],
    ['1-1 2-3\n2-1', /add --one-based and add --swap-links/, { oneBased: true, swapLinks: true }],
  ])('names the option that makes %j fit', async (text, message, order) => {
    await expect(read(text)).rejects.toThrow(message);
    expect(await read(text, order)).toEqual(['0-0 2-1', '0-1']);
  });

  test.each([
    ['0-0\n5-5', {}, /f:2:1: .*source has 1 word and the target has 2 words\. Check that/],
    ['0-0 2-1\n0-1', { swapLinks: true }, /leave out --swap-links/],
    ['0-0\n1-1', { oneBased: true }, /not 1-based/],
    ['0-0', {}, /aligns 1 sentence pair, but the corpus has 2/],
    ['0-0\n0-0\n0-0', {}, /aligns 3 sentence pairs/],
    ['0-0\n0-70000', {}, /positions go up to/],
    ['1 1 1\n1 x 1', {}, /f:2:1: .*NAACL/],
    [A3.split('\n').slice(0, 5).join('\n'), {}, /ends in the middle/],
    [A3.slice(0, -4), {}, /f:6:1: .*cut short/],
  ])('refuses %j', async (text, order, message) => {
    await expect(read(text, order)).rejects.toThrow(message);
  });

  test('warns when it fits but never uses position 0', async () => {
    const notices = [];
    const lines = (line) => Array(30).fill(line);
    await read(lines('1-1').join('\n'), {}, corpusOf(lines('a b'), lines('x y')), localJob(notices));
    expect(notices).toMatchObject([{ code: 'alignment/maybe-one-based' }]);
  });
});

describe('a gold standard', () => {
  test('scores only the pairs that it covers, whatever blank lines end it', async () => {
    const gold = await readGold(inlineSource('0-0 2-1 1?0\n\n'), corpus, {}, localJob());
    const score = scoreAlignments(linksOf(['0-0 1-0 1-1', '0-0']), gold);
    expect(score).toEqual({ aer: 40, precision: 200 / 3, recall: 50, pairs: 1 });
  });

  test('must have links', async () => {
    await expect(readGold(inlineSource('\n'), corpus, {}, localJob())).rejects.toThrow('has no links');
  });
});
