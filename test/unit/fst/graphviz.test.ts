import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { Graphviz } from '../../../client/src/fst/graphviz';
import { cliScript } from '../../support';

it('answers each graph in turn, and a graph that fails takes no other with it', async () => {
  const graphviz = new Graphviz(join(dirname(cliScript), 'graphviz.js'));
  onTestFinished(() => graphviz.dispose());
  const graphs = ['digraph { 0 }', 'digraph { 0 ->', 'digraph { 0 -> 1 }', 'digraph { 0 -> 1 -> 2 }'];
  const nodes = (dot: string) =>
    graphviz.place(dot).then(
      (placement) => JSON.parse(placement).objects.length,
      (error) => error.message,
    );
  expect(await Promise.all(graphs.map(nodes))).toEqual([1, expect.stringContaining('syntax error'), 2, 3]);
});
