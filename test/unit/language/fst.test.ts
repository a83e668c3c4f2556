import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applied, lines, open } from './support';

const fst = (text: string, beside = undefined) => open('m.fst.txt', text, { beside });
const PHRASES = lines(
  '0 1 das <eps>',
  '1 2 <eps> the',
  '2 0 <eps> <eps> 0.2231',
  '1 3 <eps> that',
  '3 0 <eps> <eps> 1.6094',
  '0',
);
const SYMBOLS = { 'm.isym': lines('<eps> 0', 'das 1'), 'm.osym': '<eps>\t0\nthe\t1\nthat\t2' };

describe('diagnostics', () => {
  test.each([
    ['a start state other than 0', '5 0 a b\n0', []],
    ['infinite weights', '0 1 a b Infinity\n1 0.5', []],
    ['an acceptor', '0 1 a\n1 2 b 0.5\n2', []],
    ['integer labels', '0 1 3 0\n1', []],
    ["foma's spaces and epsilon", '0\t1\t \t@0@\n1\t2\ta b\tc\n2', []],
    ['several machines', '0 1 a b\n1\n--\n3 0 a b\n0', []],
    ['a negative arc on a cycle that is not negative', '0 1 a a -0.3\n1 2 a a 0.1\n2 0 a a 0.2\n0', []],
    ['too few columns', '0 1 a b 1\n0 1 a b\n1 2 c\n2', ['3 fst/column-count «c»']],
    ['too many columns', '0 1 a b 1 2\n1', ['1 fst/column-count «2»']],
    ['a bad state', '0 1 a b\n1 x a b\n1', ['2 fst/bad-state «x»']],
    ['a bad weight', '0 1 😀 家 0,5\n1 -inf', ['1 fst/bad-weight «0,5»', '2 fst/bad-weight «-inf»']],
    ['no final state', '0 1 a b\n1\n--\n7 8 a b', ['4 fst/no-final-state «7»']],
    ['unreachable states', '0 1 a b\n6 1 a b\n5 6 a b\n1', ['3 fst/unreachable-state «5»']],
    ['dead ends', '0 1 a b\n0 2 a b\n2 3 a b\n1', ['3 fst/dead-end-state «3»']],
    ['a negative cycle', '0 1 a b 1\n1 0 a b -1.5\n1', ['2 fst/negative-cycle «-1.5»']],
  ])('%s', async (_, text, problems) => {
    expect(await fst(text).problems()).toEqual(problems);
  });

  test('find a negative cycle exactly when Floyd-Warshall does', () => {
    const state = fc.nat(5);
    const arcs = fc.array(fc.tuple(state, state, fc.integer({ min: -3, max: 6 })), { minLength: 1, maxLength: 12 });
    return fc.assert(
      fc.asyncProperty(arcs, async (all) => {
        const cost = Array.from({ length: 6 }, () => Array(6).fill(Infinity));
        for (const [from, to, weight] of all) cost[from][to] = Math.min(cost[from][to], weight);
        for (const k of cost.keys())
          for (const row of cost) for (const j of cost.keys()) row[j] = Math.min(row[j], row[k] + cost[k][j]);
        const problems = await fst(lines(...all.map(([from, to, weight]) => `${from} ${to} a b ${weight}`))).problems();
        expect(problems.join().includes('negative-cycle')).toBe(cost.some((row, i) => row[i] < 0));
      }),
      { numRuns: 300 },
    );
  });

  test('mark each use of a label that its table lacks, with a fix that adds it', async () => {
    const machine = fst(lines('0 1 das ¦a', '1 0 die a', '0'), SYMBOLS);
    expect(await machine.problems()).toEqual([
      '1 fst/unknown-label «a»',
      '2 fst/unknown-label «die»',
      '2 fst/unknown-label «a»',
    ]);
    expect(await machine.fixed(/Add "a" to m.osym/, 'm.osym')).toBe(`${SYMBOLS['m.osym']}\na\t3`);
  });

  test('look integer labels up as ids', async () => {
    const machine = fst('0 1 ¦1 2\n1 0 7 0\n0', SYMBOLS);
    expect(await machine.problems()).toEqual(['2 fst/unknown-label «7»']);
    expect(await machine.hover()).toContain('**das** in m.isym');
  });

  test('offer to make a state final', async () => {
    expect(await fst('¦0 1 a b\n1 2 c d\n').fixed(/Make state 2 final/)).toBe('0 1 a b\n1 2 c d\n2\n');
  });

  test('show the reading of four ambiguous columns, which can be set', async () => {
    const machine = fst('0 1 4 ¦2\n1');
    expect(await machine.lenses()).toEqual(['Transducer: from to input output [weight]', 'Read as an acceptor']);
    await machine.run('read.fstKind', { kind: 'acceptor' });
    expect(await machine.hover()).toContain('| 0.1353 |');
  });
});

describe('hovers', () => {
  test('give a weight as a probability, with its phrase pair', async () => {
    const hover = await fst(PHRASES.replace('0.2231', '¦0.2231')).hover();
    expect(hover).toContain('| 0.8 | -0.2231 |');
    expect(hover).toMatch(/1 phrase pair:[^]*\| das \| the \| 0.2231 \| 0.8 \|/);
  });

  test('list all the pairs that share an arc', async () => {
    expect(await fst(PHRASES.replace('das', '¦das')).hover()).toMatch(/2 phrase pairs[^]*\| the \|[^]*\| that \|/);
  });

  test("give a state's arcs, best costs and words", async () => {
    const hover = await fst(lines('0 1 a x 2', '0 1 b <eps> 1', '1 ¦2 c z 0.5', '2 3 <s> w 4', '3 0.25')).hover();
    expect(hover).toContain('**State 2**: 1 arc in, 1 out');
    expect(hover).toMatch(/from the start: 1.5 [^]*to the end: 4.25 /);
    expect(hover).toContain('reads **b c** and writes **z**');
    expect(hover).toContain('| 3 | <s> | w | 4 |');
  });

  test('do not hang on a negative cycle', async () => {
    expect(await fst('¦0 0 a a -1\n0').hover()).toContain('because of a negative cycle');
  });
});

describe('navigation', () => {
  const starts = (locations) => locations.map(({ range: { start } }) => `${start.line}:${start.character}`);

  test("goes to a state's arcs and finds its references, in its own machine", async () => {
    const { service, uri, cursor } = fst(`${PHRASES.replace('0 1', '0 ¦1')}--\n1 1 a a\n1`);
    expect(starts(await service.definition(uri, cursor))).toEqual(['1:0', '3:0']);
    expect(starts(await service.references(uri, cursor))).toEqual(['0:2', '1:0', '3:0']);
  });

  test("jumps to a symbol's entry and completes labels", async () => {
    const { service, uri, uriOf, cursor } = fst(PHRASES.replace('that', 'th¦at'), SYMBOLS);
    expect(await service.definition(uri, cursor)).toMatchObject([
      { uri: uriOf('m.osym'), range: { start: { line: 2 } } },
    ]);
    expect((await service.complete(uri, cursor)).items.map(({ label }) => label)).toEqual(['the', 'that']);
    const alone = fst(`${PHRASES}0 0 d¦`);
    expect((await alone.service.complete(alone.uri, alone.cursor)).items.map(({ label }) => label)).toEqual(['das']);
  });

  test('renames a state, unless the number is taken', async () => {
    const { service, uri, cursor } = fst('0 ¦1 1 1 1\n1 1 a b\n1 1');
    expect(applied('0 1 1 1 1\n1 1 a b\n1 1', (await service.rename(uri, cursor, '12')).changes[uri])).toBe(
      '0 12 1 1 1\n12 12 a b\n12 1',
    );
    await expect(service.rename(uri, cursor, '0')).rejects.toThrow('already a state 0');
  });

  test('renames a symbol in the machine and its table, from either', async () => {
    const machine = fst(PHRASES.replace('that', '¦that'), SYMBOLS);
    const symbols = open('m.osym', SYMBOLS['m.osym'].replace('that', '¦that'), {
      beside: { ...SYMBOLS, 'm.fst.txt': PHRASES },
    });
    for (const { service, uri, uriOf, cursor } of [machine, symbols]) {
      const { changes } = await service.rename(uri, cursor, 'this');
      expect(applied(PHRASES, changes[uriOf('m.fst.txt')])).toBe(PHRASES.replace('that', 'this'));
      expect(applied(SYMBOLS['m.osym'], changes[uriOf('m.osym')])).toBe(SYMBOLS['m.osym'].replace('that', 'this'));
      await expect(service.rename(uri, cursor, 'the')).rejects.toThrow('already a symbol');
    }
  });
});

describe('symbol tables', () => {
  test.each([
    ['<eps> 0\na 1\nb ¦1', '3 symbols/duplicate-id «1»', '<eps> 0\na 1\nb 2'],
    ['<eps> 0\na 1\n¦a 2\n', '3 symbols/duplicate-symbol «a»', '<eps> 0\na 1\n'],
    ['¦the 0\na 1', '1 symbols/zero-not-epsilon «the 0»', '<eps> 0\nthe 2\na 1'],
    ['<eps> 0\n¦a', '2 symbols/column-count «a»', '<eps> 0\na 1'],
    ['<eps> 0\n家 ¦x', '2 symbols/bad-id «x»', '<eps> 0\n家 1'],
  ])('%j', async (text, problem, mended) => {
    const symbols = open('m.syms', text);
    expect(await symbols.problems()).toEqual([problem]);
    expect(await symbols.fixed(/./)).toBe(mended);
  });
});
