/** The thread that runs Graphviz. It answers each graph in DOT with its placement, in order. */
import { instance } from '@viz-js/viz';
import { parentPort } from 'node:worker_threads';

/** Has what the viewer's graphs have, so that laying it out compiles the code that they need. */
const REHEARSAL = `digraph { rankdir=LR; node [fixedsize=true, label=""];
  0 -> { 0 1 2 } -> 3 -> 0 [label=<<table fixedsize="true" width="40" height="16"><tr><td></td></tr></table>>] }`;

void instance().then((viz) => {
  const place = (dot: string): string => viz.renderString(dot, { format: 'json0' });
  place(REHEARSAL);
  parentPort?.on('message', (dot: string) => parentPort?.postMessage(place(dot)));
});
