import { instance } from '@viz-js/viz';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { exportSvg } from '../../../client/src/webviews/fstViewer/exportSvg';
import { formatWeight } from '../../../client/src/webviews/fstViewer/labels';
import { sketch } from '../../../client/src/webviews/fstViewer/layout';
import { itemAt, neighbour } from '../../../client/src/webviews/fstViewer/selection';
import { readFst } from '../../../server/src/formats/fst/readFst';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { FstView } from '../../../server/src/model/fst/view/fstView';
import { inJob } from '../../support';

async function viewOf(text: string, line = 1) {
  return new FstView(await readFst({ source: inlineSource(text), skipBadLines: true }, () => undefined), 'a', line);
}
async function ask(view: FstView, name, params) {
  let answer;
  await inJob(async (job) => (answer = await view.answer({ name, params }, job)));
  return answer;
}
const linesOf = ({ arcs }) => arcs.map(({ line }) => line);

const viz = await instance();
function layOut(view: FstView) {
  const notation = { weights: 'cost', epsilon: view.description.epsilon } as const;
  const { dot, complete } = sketch(view.scene({}), notation, (text) => 6 * text.length);
  return complete(viz.renderString(dot, { format: 'json0' }));
}

function textsOf(svg: string) {
  const texts: string[] = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => text.trim() && texts.push(text));
  parser.write(svg).close();
  return texts;
}

/** Word `i` is on line `2i + 1`, and the last is the cheapest. */
const hub = await viewOf(
  `${Array.from({ length: 10_000 }, (_, i) => `0 ${i + 1} w${i} v${i} ${10_000 - i}\n${i + 1} 0 <eps> <eps>\n`).join('')}0\n`,
);

describe('the part of a machine that is drawn', () => {
  it('is all of a small one, unreachable states included', async () => {
    const scene = (await viewOf('5 6 a b Infinity\n8 9 @0@ c\n6 0.5\n')).scene({ centre: { line: 1 } });
    expect(scene.states.map(({ state, line }) => [state, line])).toEqual([
      [5, 1],
      [6, 3],
      [8, 2],
      [9, 2],
    ]);
    expect(scene.arcs.map(({ input, cost }) => [input, cost])).toEqual([
      ['a', null],
      ['', 0],
    ]);
  });

  it("is the cursor's arc and the best of a hub, with a count of the rest", () => {
    const scene = hub.scene({ centre: { line: 201 } });
    expect(linesOf(scene)).toEqual(expect.arrayContaining([201, 202, 19_999]));
    expect(scene.arcs.length).toBeLessThan(20);
    expect(scene.states[0].hidden.out).toBe(10_000 - scene.arcs.filter(({ from }) => from === 0).length);
  });

  it('only grows with an expansion, which a filter narrows', () => {
    const drawn = (...expansions) => linesOf(hub.scene({ centre: { state: 0 }, expansions }));
    const more = { state: 0, side: 'out' };
    expect(drawn(more, more)).toEqual(expect.arrayContaining(drawn(more)));
    expect(drawn(more, more).length).toBe(drawn(more).length + 12);
    expect(drawn({ ...more, filter: 'V1234' }).filter((line) => !drawn().includes(line))).toEqual([2469, 2470]);
  });

  it('is near a line that is half typed or past the end', async () => {
    const lines = Array.from({ length: 200 }, (_, i) => (i === 150 ? '150 151 a' : `${i} ${i + 1} a b`));
    const view = await viewOf(lines.join('\n'));
    expect(view.description).toMatchObject({ skippedLines: 1, firstError: { line: 151 } });
    expect(linesOf(view.scene({ centre: { line: 151 } }))).toContain(150);
    expect(linesOf(view.scene({ centre: { line: 999 } }))).toContain(200);
  });

  it("belongs to the cursor's machine", async () => {
    const text = '0 1 a a\n1\n--\n--\n0 1 b b\n1\n';
    expect((await viewOf(text, 2)).description).toMatchObject({ machine: 1, machines: 3 });
    expect((await viewOf(text, 6)).scene({}).arcs[0].input).toBe('b');
  });

  it('can be laid out whatever has been typed', async () => {
    const token = fc.constantFrom('0', '1', '2', '7', 'a', '<eps>', '0.5', '-1', '--', 'Infinity');
    const line = fc.array(token, { maxLength: 5 }).map((tokens) => tokens.join(' '));
    await fc.assert(
      fc.asyncProperty(fc.array(line, { maxLength: 12 }), async (lines) => {
        const view = await viewOf(lines.join('\n'));
        const layout = layOut(view);
        expect(layout.edges.flatMap(({ arcs }) => arcs)).toHaveLength(view.description.arcs);
        expect(exportSvg(layout, new Set())).not.toMatch(/NaN|undefined/);
      }),
      { numRuns: 60 },
    );
  });
});

describe('questions', () => {
  it('finds states, lines, and whole labels before parts of labels', async () => {
    expect((await ask(hub, 'search', { text: '77' })).place).toEqual({ state: 77 });
    expect((await ask(hub, 'search', { text: ':77' })).place).toEqual({ line: 77 });
    const found = await ask(hub, 'search', { text: 'W12' });
    expect([found.total, ...found.arcs.slice(0, 2).map(({ input }) => input)]).toEqual([111, 'w12', 'w1299']);
  });

  it('tells how far an input got', async () => {
    const { stuck } = await ask(hub, 'paths', { input: 'w1 w2 nope w3', count: 3 });
    expect(stuck).toMatchObject({ read: 2, explanation: expect.stringContaining('"nope"') });
  });

  it('names a negative cycle', async () => {
    await expect(ask(await viewOf('0 0 a a -1\n0\n'), 'paths', { count: 1 })).rejects.toThrow('cycle through line 1');
  });
});

describe('the picture', () => {
  it('shows labels as typed, in SVG and in DOT', async () => {
    const labels = ['@0@', '<s>', '"', '\\', '\\N', 'a\\l', '&amp;', '</text>', '家'];
    const view = await viewOf(labels.map((label) => `0 1 ${label} ${label}\n`).join(''));
    expect(textsOf(exportSvg(layOut(view), new Set()))).toEqual([...labels, '0', '1']);
    const dot = await ask(view, 'dot', { scene: {}, weights: 'cost' });
    expect(textsOf(viz.renderString(dot, { format: 'svg' }))).toEqual(expect.arrayContaining(labels));
  });

  it('writes probabilities that are too small for a double', () => {
    expect([Math.LN2, 20, 1000 * Math.LN10, null].map((cost) => formatWeight(cost, 'probability'))).toEqual([
      '0.5',
      '2.06e-9',
      '1e-1000',
      '0',
    ]);
  });

  it('is walked by the arrow keys', async () => {
    const layout = layOut(await viewOf('0 1 a a\n0 1 b b\n1 2 c c\n2\n'));
    const walk = (...keys: string[]) =>
      keys.reduce((item, key) => neighbour(layout, item, `Arrow${key}`), itemAt(layout, { state: 0 }));
    expect(walk('Right', 'Down')).toMatchObject({ input: 'b' });
    expect(walk('Right', 'Right', 'Right')).toMatchObject({ input: 'c' });
    expect(walk('Up', 'Left', 'Left')).toMatchObject({ state: 1 });
  });
});
