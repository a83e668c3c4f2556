import { describe, expect, test } from 'vitest';
import { Findings } from '../../../server/src/language/core/findings';
import { TablePass } from '../../../server/src/language/table/pass';
import { lines, open } from './support';

const table = (text: string, options = {}) => open('t.phrases', text, options);
const GOOD = 'b ||| y ||| 1 1 1 1';
const HAUS = lines(
  'das ||| the ||| 1 0.9 1 0.8 ||| 0-0 ||| 12 12 12',
  'ein haus ||| a home ||| 1 0.3 0.25 0.2 ||| 0-0 1-1 ||| 1 4 1',
  'ein haus ||| a house ||| 1 0.7 0.75 0.6 ||| 0-0 1-1 ||| 3 4 3',
);
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

describe('diagnostics', () => {
  test.each([
    ['a ||| x', 'field-count «a ||| x»'],
    ['a ||| x ||| 1 1 1', 'score-count «1 1 1»'],
    ['a ||| x ||| 1 1 1 1 0.5', 'score-count «0.5»'],
    ['a ||| x ||| 1 0,5 1 1', 'bad-number «0,5»'],
    ['😀 家 ||| 👩‍👩‍👧 ||| 1 NaN 1 1', 'bad-number «NaN»'],
    ['a ||| x ||| 1 1 1.5 1', 'out-of-scale «1.5»'],
    ['a ||| x ||| 1 -0.5 1 1', 'out-of-scale «-0.5»'],
    [' ||| x ||| 1 1 1 1', 'empty-phrase « |||»'],
    ['a ||| ||| 1 1 1 1', 'empty-phrase «||| |||»'],
    ['a b ||| x ||| 1 1 1 1 ||| 0-0 2-0', 'link-out-of-range «2-0»'],
    ['a ||| x ||| 1 1 1 1 ||| 0:0', 'bad-link «0:0»'],
    ['a ||| x ||| 1 1 1 1 ||| 0-0 ||| 1 x 1', 'bad-count «x»'],
    ['a ||| x ||| 1 1 0.9 1 ||| 0-0 ||| 2 4 2', 'count-mismatch «0.9»'],
    ['a ||| x ||| 1 1 1 1 ||| 0-0 ||| 3 2 3', 'count-too-large «3»'],
    ['b  |||  y ||| 0.5 1 1 1', 'duplicate «b  |||  y»'],
    ['b ||| z ||| 1 1 0.25 1', 'sum-above-one «0.25»'],
    ['a ||| y ||| 0.25 1 1 1', 'sum-above-one «0.25»'],
  ])('%s', async (line, problem) => {
    expect(await table(lines(GOOD, 'c ||| w ||| 1 1 1 1', line)).problems()).toEqual([`3 phrase-table/${problem}`]);
  });

  test.each([
    ['odd scores', 'a ||| x ||| 2.5e-05 0 1 1 2.718 ||| ||| |||'],
    ['negative logs', 'a ||| x ||| -0.69 -inf\na ||| y ||| -1.2 -3'],
    ['a sum below 1', 'a ||| x ||| 0.1\na ||| y ||| 0.2'],
    ['rounded scores', 'a ||| x ||| 1 1 0.33 1 ||| 0-0 ||| 1 3 1'],
    ['smoothed scores', 'a ||| x ||| 0.2 1 0.1 1 ||| 0-0 ||| 1 2 1\na ||| y ||| 0.2 1 0.1 1 ||| 0-0 ||| 1 2 1'],
    ['words that break plain objects', '__proto__ ||| constructor ||| 1\nconstructor ||| __proto__ ||| 1'],
  ])('allow %s', async (_, text) => {
    expect(await table(text).problems()).toEqual([]);
  });

  test('give the whole sum, and take a decomposed accent for the composed one', async () => {
    const text = lines('é ||| x ||| 0.7', 'e\u0301 ||| y ||| 0.5', 'é ||| z ||| 0.3');
    expect(await table(text).messages()).toEqual([expect.stringContaining('sum to 1.5.')]);
  });

  test('sum the cost format by target, as it holds φ(source|target)', async () => {
    expect(await table(lines('a\tx\t0.0000', 'a\ty\t0.0000', 'b\ty\t0.6931')).problems()).toEqual([
      '3 phrase-table/sum-above-one «0.6931»',
    ]);
  });

  test('are capped with errors first, and count the rest', async () => {
    const capped = table(lines(...Array(30).fill(GOOD), 'c ||| z ||| 1 1 1 x'), { settings: { problemLimit: 2 } });
    expect(await capped.problems()).toEqual([
      '2 phrase-table/duplicate «b ||| y»',
      '31 phrase-table/bad-number «x»',
      '31 check/more-problems «x»',
    ]);
    expect((await capped.messages())[2]).toContain('28 more warnings');
  });

  test('of a streamed table say when they compare it in parts, and lose no sum', async () => {
    const text = ['a ||| x ||| 0.9', 'a ||| y ||| 0.9', 'b ||| x ||| 1', 'b ||| x ||| 1', 'c ||| x ||| 1'];
    const { rules } = (await table(text[0]).file.read()).analysis;
    const findings = new Findings(10);
    const pass = new TablePass(rules as never, findings, true, 2);
    const row = new Float64Array(rules.width);
    text.forEach((line, index) => (rules.read(line, row, 0), pass.add(line, index, row, 0)));
    pass.finish();
    expect(findings.list().map(({ line, code }) => `${line} ${code}`)).toEqual([
      '1 check/compared-in-parts',
      '1 phrase-table/sum-above-one',
      '3 phrase-table/duplicate',
    ]);
    expect(findings.list()[1].message).toMatch(/sum to 1.8\.$/);
  });

  test('of a reordering table cover each group of orientations', async () => {
    const reordering = open('reordering-table', 'a ||| x ||| 0.6 0.2 0.2 ¦0.8 0.4 0.4\n');
    expect(await reordering.problems()).toEqual(['1 reordering-table/sum-above-one «0.8 0.4 0.4»']);
    expect(await reordering.fixed(/Change/)).toBe('a ||| x ||| 0.6 0.2 0.2 0.5 0.25 0.25\n');
    expect(await reordering.hover()).toContain('P(monotone) with the next phrase');
  });
});

describe('hovers', () => {
  test('name a score and give it in each scale', async () => {
    const hover = await table(HAUS.replace('0.25', '0.¦25')).hover();
    expect(hover).toContain('φ(target|source)');
    expect(hover).toContain('| 0.25 | -1.386 | -0.6021 | 1.386 |');
    expect(await table('a\tx\t¦1.3863').hover()).toMatch(/φ\(source\|target\)[^]*\| 0.25 \|/);
    expect(await table('a ||| x ||| 1 1 1 1 ¦2.718').hover()).toContain('Phrase penalty');
  });

  test('rank the translations of a phrase, with sum, entropy, joint probability and alignment', async () => {
    const hover = await table(HAUS.replace('ein haus', 'ein ¦haus')).hover();
    expect(hover).toContain('| 1 | a house | 0.75 | ███████▌ |\n| 2 | **a home** | 0.25 | ██▌ |');
    expect(hover).toContain('Sum 1, entropy 0.81 bits');
    expect(hover).toContain("1 of the table's 16 counted pairs = 0.0625");
    expect(hover).toContain('ein ↔ a, haus ↔ home');
  });

  test('list the entry under the cursor even when it ranks low', async () => {
    const many = Array.from({ length: 30 }, (_, i) => `a ||| t${i} ||| 0.03`);
    expect(await table(lines(...many, '¦a ||| rare ||| 0.001')).hover()).toMatch(/\| 31 \| \*\*rare\*\*[^]*20 more/);
  });

  test('show the words of a link and the meaning of a count', async () => {
    expect(await table(HAUS.replace('1-1', '1¦-1')).hover()).toBe('haus ↔ home');
    expect(await table(HAUS.replace('1 4 1', '1 ¦4 1')).hover()).toContain('c(source)');
  });

  test('keep text as text', async () => {
    const markdown = await table('¦<s> ||| <img src=x> [a](command:x) *b* | ||| 1').markdown();
    expect(markdown).toContain('\\<s\\>');
    expect(markdown).toContain('\\<img src\\=x\\> \\[a\\]\\(command\\:x\\) \\*b\\* \\|');
  });
});

describe('quick fixes', () => {
  test.each([
    ['a ||| x ||| ¦0,5\n', /Change/, 'a ||| x ||| 0.5\n'],
    ['a ||| x ||| ¦0,5\nb ||| x ||| 0,2\n', /all 2/, 'a ||| x ||| 0.5\nb ||| x ||| 0.2\n'],
    ['a ||| x ||| 0.9\na ||| y ||| ¦0.6\n', /Renormalise the source/, 'a ||| x ||| 0.6\na ||| y ||| 0.4\n'],
    ['a ||| x ||| 0.3\r\n¦a ||| x ||| 0.2\r\n', /Merge the/, 'a ||| x ||| 0.5\r\n'],
    ['a ||| x ||| 0.3\n¦a ||| x ||| 0.2', /Delete/, 'a ||| x ||| 0.3\n'],
    ['a ||| x ||| 1 1 ¦0.9 1 ||| 0-0 ||| 2 4 2', /Change/, 'a ||| x ||| 1 1 0.5 1 ||| 0-0 ||| 2 4 2'],
  ])('%j', async (text, title, expected) => {
    expect(await table(text).fixed(title)).toBe(expected);
  });
});

describe('commands', () => {
  test('renormalise one phrase or all, in the scale of the table', async () => {
    const text = lines('a ||| x ||| 0.1', 'b ||| x ||| 0.5', 'a ||| y ||| 0.3');
    expect(await table(text).run('edit.renormalize', { line: 2 })).toBe(
      lines('a ||| x ||| 0.25', 'b ||| x ||| 0.5', 'a ||| y ||| 0.75'),
    );
    expect(await table(lines('a\tx\t2.0000', 'b\tx\t2.0000')).run('edit.renormalize')).toBe(
      lines('a\tx\t0.6931', 'b\tx\t0.6931'),
    );
  });

  test('renormalise a pruned table without making its counts contradict it', async () => {
    const pruned = table(HAUS);
    await pruned.run('edit.prune', { keep: 1 });
    expect(await pruned.run('edit.renormalize')).toContain('a house ||| 1 0.7 1 0.6 ||| 0-0 1-1 ||| 3 3 3');
    expect(await pruned.problems()).toEqual([]);
  });

  test('merge duplicates by adding probabilities and counts, and count exact copies once', async () => {
    const text = lines(
      'a ||| x ||| 0.25 0.1 0.25 0.1 ||| 0-0 ||| 4 4 1',
      GOOD,
      'a ||| x ||| 0.5 0.3 0.5 0.3 ||| 0-0 ||| 4 4 2',
      GOOD,
    );
    expect(await table(text).run('edit.mergeDuplicates')).toBe(
      lines('a ||| x ||| 0.75 0.3 0.75 0.3 ||| 0-0 ||| 4 4 3', GOOD),
    );
  });

  test('convert the scale and back, and refuse to leave a table in two scales', async () => {
    const converted = table('a ||| x ||| 0.1 0 ||| 0-0\n');
    expect(await converted.run('edit.convertScale', { scale: 'log10' })).toBe('a ||| x ||| -1 -inf ||| 0-0\n');
    expect(await converted.run('edit.convertScale', { scale: 'cost' })).toBe('a ||| x ||| 2.30259 inf ||| 0-0\n');
    expect(await converted.run('edit.convertScale', { scale: 'probability' })).toMatch(/ 0.0999995 0 /);
    await expect(table('a ||| x ||| 1\nb ||| x ||| 0,5').run('edit.convertScale', { scale: 'ln' })).rejects.toThrow(
      'Line 2',
    );
  });

  test('sort as LC_ALL=C does, best first, and keep broken lines', async () => {
    const text = lines(
      '😀 ||| x ||| 1',
      'a ||| x ||| 0.2',
      'broken',
      '，||| x ||| 1',
      'a ||| y ||| 0.8',
      'a b ||| x ||| 1',
    );
    expect(await table(text).run('edit.sort')).toBe(
      lines('a b ||| x ||| 1', 'a ||| y ||| 0.8', 'broken', 'a ||| x ||| 0.2', '，||| x ||| 1', '😀 ||| x ||| 1'),
    );
  });

  test('prune by rank and by probability, in a table of any length', async () => {
    const text = lines(...Array.from({ length: 900 }, (_, i) => `a ||| t${i} ||| ${i / 1e6}`), 'b ||| x ||| 0.0001');
    expect(await table(text).run('edit.prune', { keep: 1 })).toBe(
      lines('a ||| t899 ||| 0.000899', 'b ||| x ||| 0.0001'),
    );
    expect(await table(text).run('edit.prune', { minProbability: 0.000899 })).toBe('a ||| t899 ||| 0.000899\n');
  });

  test('filter to a text, and refuse to empty the table', async () => {
    const fromFile = table(HAUS, { beside: { 'test.de': 'haus das\nein\n' } });
    expect(await fromFile.run('edit.filter', { textUri: fromFile.uriOf('test.de') })).toBe(lines(HAUS.split('\n')[0]));
    expect(await table(HAUS).run('edit.filter', { text: 'so ein  haus' })).toBe(HAUS.replace(/.*\n/, ''));
    await expect(table(HAUS).run('edit.filter', { text: 'The house' })).rejects.toThrow('No source phrase occurs');
  });

  test('explain a bad argument', async () => {
    await expect(table(HAUS).run('edit.prune')).rejects.toThrow('Give keep, minProbability or both');
    await expect(open('a.att', '0').run('edit.sort')).rejects.toThrow('works on a phrase');
  });

  test('set the scale, which is shown', async () => {
    const logs = table('a ||| x ||| ¦-1\n');
    expect(await logs.lenses()).toEqual(['Phrase table: 1 score, read as natural logs', 'Read as base-10 logs']);
    await logs.run('read.scale', { scale: 'log10' });
    expect(await logs.hover()).toContain('| 0.1 |');
  });
});

describe('navigation', () => {
  test('outlines and folds by source phrase, and finds the same phrase', async () => {
    const { service, uri, cursor } = table(HAUS.replace('ein', '¦ein'));
    expect((await service.outline(uri)).map(({ name, detail }) => `${name}: ${detail}`)).toEqual([
      'das: 1 entry',
      'ein haus: 2 entries',
    ]);
    expect(await service.folds(uri)).toEqual([{ startLine: 1, endLine: 2 }]);
    expect((await service.references(uri, cursor)).map(({ range }) => range.start.line)).toEqual([1, 2]);
  });

  test('completes the words of the side that is being typed', async () => {
    const complete = async (line: string) => {
      const { service, uri, cursor } = table(HAUS + line);
      return (await service.complete(uri, cursor))?.items.map(({ label }) => label);
    };
    expect(await complete('h¦')).toEqual(['haus']);
    expect(await complete('haus |||h¦')).toEqual(['home', 'house']);
    expect(await complete('haus ||| house ||| ¦')).toBeUndefined();
  });

  test('names the scores inline and dims unlikely entries', async () => {
    const { service, uri } = table(lines('a ||| x ||| 1 1 0.9 1', 'a ||| y ||| 1 1 0.001 1'));
    const hints = (await service.inlayHints(uri, WHOLE)).slice(0, 4);
    expect(hints.map(({ label, position }) => `${position.character} ${label}`)).toEqual([
      '12 φ(s|t)',
      '14 lex(s|t)',
      '16 φ(t|s)',
      '20 lex(t|s)',
    ]);
    expect(await service.tokens(uri, WHOLE)).toEqual([{ line: 1, start: 0, end: 23, type: 'unlikelyEntry' }]);
  });
});
