import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compose } from '../../../server/src/engine/fst/compose';
import { Fst } from '../../../server/src/engine/fst/fst';
import { neighbourhood } from '../../../server/src/engine/fst/neighbourhood';
import { summarize } from '../../../server/src/engine/fst/summary';
import { readFst } from '../../../server/src/formats/fst/readFst';
import { formatDot } from '../../../server/src/formats/fst/writeDot';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { explainStuck } from '../../../server/src/model/fst/formatPaths';
import { InputRunner } from '../../../server/src/model/fst/inputRunner';
import { machineOfPaths } from '../../../server/src/model/fst/operations';
import { bestPathsOf } from '../../../server/src/model/fst/paths';
import { machine, textOf } from './support';

const costs = async (text: string, count = 10) => bestPathsOf(await machine(text), count).map(({ cost }) => cost);
const apply = async (text: string, input: string, settings = {}, options = {}) =>
  new InputRunner(await machine(text, options)).apply(input, settings);

describe('reading', () => {
  it('starts at the first state, takes an omitted weight as 0, and Infinity as no arc', async () => {
    expect(bestPathsOf(await machine('5 0 a b\n5 0 c d Infinity\n0'), 5)).toEqual([
      {
        cost: 0,
        input: 'a',
        output: 'b',
        arcs: [{ from: 5, to: 0, input: 'a', output: 'b', cost: 0, line: 1 }],
        final: { state: 0, cost: 0, line: 3 },
      },
    ]);
  });

  it.each([
    ['an acceptor', '0 1 a\n1 2 <eps>\n2', 'a', 'a'],
    ['integer labels', '0 1 3 0 0.5\n1 2 0 7 1\n2', '3', '7'],
    ["foma's epsilon", '0\t1\ta\t@0@\n1\t2\t@0@\tb\n2', 'a', 'b'],
    ['the largest state', '2147483647 9 a b\n9', 'a', 'b'],
  ])('reads %s', async (_, text, input, output) => {
    expect(bestPathsOf(await machine(text), 1)).toMatchObject([{ input, output }]);
  });

  it('splits machines at "--", with the lines of the whole file', async () => {
    const { machines } = await readFst({ source: inlineSource('0 1 a b\n1\n--\n3 4 c d\n4\n--\n') }, () => undefined);
    expect(machines.map(({ line }) => [...line])).toEqual([[1], [4]]);
  });

  it('says how it read four ambiguous columns, and can be told', async () => {
    const notices = [];
    await readFst({ source: inlineSource('0 1 2 3\n1') }, (notice) => notices.push(notice));
    expect(notices).toMatchObject([{ code: 'fst/ambiguous-columns', message: expect.stringContaining('transducer') }]);
    expect(bestPathsOf(await machine('0 1 2 3\n1', { kind: 'acceptor' }), 1)[0].cost).toBe(3);
  });

  it('names labels by symbol tables, and refuses one that is missing', async () => {
    const symbols = inlineSource('<eps> 0\nhaus 1\nhouse 2\n', 'a.syms');
    const tables = { inputSymbols: symbols, outputSymbols: symbols };
    expect((await apply('0 1 1 2 0.5\n1', 'haus', {}, tables)).paths).toMatchObject([{ output: 'house' }]);
    await expect(machine('0 1 haus home\n1', tables)).rejects.toThrow(/a.fst.txt:1:10: .*"home" is not in a.syms/);
  });

  it('warns of a word with id 0', async () => {
    const notices = [];
    const request = { source: inlineSource('0 1 the\n1'), inputSymbols: inlineSource('the 0\n') };
    await readFst(request, (notice) => notices.push(notice));
    expect(notices).toMatchObject([{ code: 'symbols/zero-not-epsilon' }]);
  });

  it('stops at a bad line, or leaves it out for an editor', async () => {
    const text = '0 1 a b 1\n0 1 c d 0,5\n1';
    await expect(machine(text)).rejects.toThrow(/a.fst.txt:2:9/);
    expect([...(await machine(text, { skipBadLines: true })).data.line]).toEqual([1]);
    await expect(machine('das ||| the ||| 0.5')).rejects.toThrow(/from-phrases/);
  });

  it('reads back what it writes, when labels look like weights', async () => {
    const paths = bestPathsOf(await machine('0 1 a 3 0\n1 2 b 2.5 0\n2'), 1);
    expect(bestPathsOf(await machine(await textOf(machineOfPaths(paths))), 1)).toMatchObject([{ output: '3 2.5' }]);
  });
});

describe('shortest paths', () => {
  it('is not misled by a negative arc late on a dear path', async () => {
    expect(await costs('0 1 a a 1\n0 2 b b 5\n2 1 c c -7\n1 0 d d 3\n1', 3)).toEqual([-2, -1, 0]);
  });

  it('names the lines of a negative cycle', async () => {
    await expect(costs('0 1 a a 1\n1 2 b b -3\n2 1 c c 1\n2')).rejects.toThrow(/:2: .*lines 2, 3 costs -2/);
    await expect(costs('0 0 a a -1\n0')).rejects.toThrow(/line 1 costs -1/);
  });

  it('ignores a negative cycle that no complete path meets, and rounding in a cycle of cost 0', async () => {
    expect(await costs('0 1 a a 1\n0 2 b b 1\n2 2 c c -1\n3 3 c c -1\n3 1 c c 1\n1')).toEqual([1]);
    expect(await costs('0 1 a a 0.3\n1 2 a a -0.1\n2 0 a a -0.2\n0', 3)).toHaveLength(3);
  });

  it('finds nothing in an empty machine', async () => {
    expect(await costs('')).toEqual([]);
  });

  const label = fc.constantFrom('<eps>', 'a', 'b');
  const arcs = (arc) => fc.array(arc, { minLength: 1, maxLength: 9 });
  const weight = fc.integer({ min: -3, max: 9 });
  const write = (list, finals: number[]) =>
    [`0 0 a a Infinity`, ...list.map((arc) => arc.join(' ')), ...finals].join('\n');

  it('agrees with Floyd-Warshall on machines with negative arcs and cycles', () =>
    fc.assert(
      fc.asyncProperty(arcs(fc.tuple(fc.nat(4), fc.nat(4), label, label, weight)), async (list) => {
        const states = [0, 1, 2, 3, 4];
        const d = states.map((i) => states.map((j): number => (i === j ? 0 : Infinity)));
        for (const [from, to, , , cost] of list as never[][]) d[from][to] = Math.min(d[from][to], cost);
        for (const k of states)
          for (const i of states) for (const j of states) d[i][j] = Math.min(d[i][j], d[i][k] + d[k][j]);
        const found = costs(write(list, [2]), 1);
        if (states.some((k) => d[k][k] < 0 && d[0][k] + d[k][2] < Infinity))
          await expect(found).rejects.toThrow(/cycle/);
        else expect(await found).toEqual(d[0][2] === Infinity ? [] : [d[0][2]]);
      }),
      { numRuns: 300 },
    ));

  it('has one path in a composition for each pair of paths that fit', () => {
    const forward = fc
      .tuple(fc.nat(2), fc.nat(1), label, label, weight)
      .map(([a, b, ...rest]) => [a, a + b + 1, ...rest]);
    const all = (list, state = 0) => [
      ...(state === 0 || state >= 2 ? [{ input: '', output: '', cost: 0 }] : []),
      ...list
        .filter(([from]) => from === state)
        .flatMap(([, to, input, output, cost]) =>
          all(list, to).map((rest) => ({
            input: input.replace('<eps>', '') + rest.input,
            output: output.replace('<eps>', '') + rest.output,
            cost: cost + rest.cost,
          })),
        ),
    ];
    return fc.assert(
      fc.asyncProperty(arcs(forward), arcs(forward), async (a, b) => {
        const expected = all(a).flatMap((x) =>
          all(b).flatMap((y) => (x.output === y.input ? [`${x.input}:${y.output}:${x.cost + y.cost}`] : [])),
        );
        const [first, second] = await Promise.all([a, b].map((list) => machine(write(list, [0, 2, 3, 4]))));
        const paths = bestPathsOf(await machine(await textOf(compose(first.data, second.data))), 10_000);
        const found = paths.map(({ input, output, cost }) => `${input}:${output}:${cost}`.replaceAll(' ', ''));
        expect(found.sort()).toEqual(expected.sort());
        expect(paths.map(({ cost }) => cost)).toEqual(paths.map(({ cost }) => cost).sort((x, y) => x - y));
      }),
    );
  });
});

describe('applying a machine', () => {
  const words = '0 1 das the 1\n0 1 das that 2\n1 2 haus house 0.5\n2 3 <eps> . 0\n3';
  const letters = '0 1 c c\n1 2 a a\n2 3 t t\n3 4 +Pl s\n4';

  it('gives the best paths with the line of each arc', async () => {
    const { paths } = await apply(words, 'das haus', { count: 5 });
    expect(paths.map(({ output, cost, arcs }) => [output, cost, arcs.map(({ line }) => line)])).toEqual([
      ['the house .', 1.5, [1, 3, 4]],
      ['that house .', 2.5, [2, 3, 4]],
    ]);
  });

  it('splits into characters and longer symbols for a machine of letters', async () => {
    expect(await apply(letters, 'cat+Pl')).toMatchObject({
      tokens: ['c', 'a', 't', '+Pl'],
      paths: [{ output: 'cats' }],
    });
    expect((await apply(letters, 'c a t +Pl')).paths).toMatchObject([{ output: 'c a t s' }]);
  });

  it('copies what the identity symbol matches', async () => {
    const text = '0 0 a b\n0 0 @_SPACE_@ _\n0 0 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@\n0';
    expect((await apply(text, 'a 😀x')).paths).toMatchObject([{ output: 'b_😀x' }]);
    expect((await apply(text, 'b')).paths).toEqual([]);
  });

  it('tells how far an input got', async () => {
    const result = await apply(words, 'das auto');
    expect(result.stuck).toMatchObject({ read: 1, expected: ['haus'], path: { output: 'the', arcs: [{ line: 1 }] } });
    expect(explainStuck(result).message).toMatch(/1 of 2 tokens .*line 1.*"auto"/);
    expect(explainStuck(await apply(words, 'das')).message).toMatch(/no final state/);
    expect((await apply('', 'das')).stuck.read).toBe(0);
  });
});

describe('inspecting', () => {
  it('sums a machine up', async () => {
    const { data } = await machine('7 1 a x 1\n7 2 a <eps> 0\n1 3 <eps> <eps> -1\n4 5 b b 0\n5 4 b b 0\n3');
    expect(summarize(data)).toMatchObject({ states: 6, arcs: 5, startState: 7, inputEpsilons: 1, outputEpsilons: 2 });
    expect(summarize(data)).toMatchObject({ negativeArcs: 1, uselessStates: 3, cyclic: true, deterministic: false });
    const plain = summarize((await machine('0 1 a\n0 1 b\n1')).data);
    expect(plain).toMatchObject({ cyclic: false, deterministic: true, acceptor: true, weighted: false });
  });

  it('finds the cheapest arcs around a state, in both directions', async () => {
    const fan = Array.from({ length: 100 }, (_, i) => `1 ${i + 2} w${i} w${i} ${100 - i}`);
    const fst = new Fst((await machine(['0 1 a a 1', ...fan].join('\n'))).data);
    const { arcs } = neighbourhood(fst, [fst.atLine(2).state], { maxStates: 10, maxArcs: 2 });
    expect(arcs.map((arc) => fst.data.line[arc])).toEqual([101, 100, 1]);
  });

  it('keeps labels as text in DOT', async () => {
    const fst = new Fst((await machine('0 1 "\\N &lt; 0.6931\n1')).data);
    expect(formatDot(fst, { states: [0, 1], arcs: [0] }, 'probability')).toContain('label="\\"\\\\N:&amp;lt;/0.5"');
  });
});
