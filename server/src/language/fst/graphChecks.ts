import { counted } from '../../formats/problem';
import type { Findings } from '../core/findings';
import { short } from '../core/markdown';
import type { Adjacency, Graph, Place } from './graph';
import { bestPaths, mark } from './paths';

const LISTED_STATES = 8;

/** `weightOf` finds the weight of an arc whose cost is negative. */
export function checkGraph(graph: Graph, findings: Findings, weightOf: (arc: number) => Place): void {
  const states = [...graph.numbers.keys()];
  const finals = states.filter((state) => graph.finalCosts[state] < Infinity);
  const accepting = new Set(finals.map((state) => graph.machineOf[state]));
  graph.starts.forEach((start, machine) => {
    if (accepting.has(machine)) return;
    const { line, ...range } = graph.firstMention(start);
    findings.add(line, {
      code: 'fst/no-final-state',
      severity: 'error',
      ...range,
      message: 'This machine has no final state, so it accepts nothing.',
      remedy: 'Add a line that holds only the number of a final state.',
    });
  });

  const reached = new Uint8Array(graph.stateCount);
  mark(graph.forward, graph.starts, reached);
  const productive = new Uint8Array(graph.stateCount);
  mark(graph.backward, finals, productive);
  // Each state gets one finding at most, and a machine that accepts nothing needs no more.
  for (const state of states) if (!reached[state] || !accepting.has(graph.machineOf[state])) productive[state] = 1;

  for (const [state, others] of regions(states, reached, graph.forward, graph.backward)) {
    const { line, ...range } = graph.firstMention(state);
    const start = graph.numbers[graph.starts[graph.machineOf[state]]];
    const more = others > 0 ? `, nor to ${counted(others, 'state')} after it` : '';
    findings.add(line, {
      code: 'fst/unreachable-state',
      severity: 'warning',
      ...range,
      message: `No path leads from the start state, ${start}, to state ${graph.numbers[state]}${more}.`,
      remedy: 'Add an arc to it, or delete its lines. The start state is the first one in the file.',
    });
  }
  for (const [state, others] of regions(states, productive, graph.backward, graph.forward)) {
    const { line, ...range } = graph.firstMention(state);
    const more = others > 0 ? `, nor from ${counted(others, 'state')} before it` : '';
    findings.add(line, {
      code: 'fst/dead-end-state',
      severity: 'warning',
      ...range,
      message: `No path leads to a final state from state ${graph.numbers[state]}${more}.`,
      remedy: 'Add an arc from it, make it final, or delete the arcs to it.',
    });
  }
  checkCycles(graph, findings, weightOf);
}

/**
 * One missing arc cuts off many states, and makes one finding. This yields the unmarked states from which the others
 * follow, each with the number that do. Those that nothing leads to go first, as the likely causes.
 */
function* regions(
  states: number[],
  marked: Uint8Array,
  along: Adjacency,
  against: Adjacency,
): Generator<[state: number, others: number]> {
  const unmarked = states.filter((state) => !marked[state]);
  const roots = unmarked.filter((state) => against.offsets[state] === against.offsets[state + 1]);
  for (const state of roots.concat(unmarked)) if (!marked[state]) yield [state, mark(along, [state], marked) - 1];
}

function checkCycles(graph: Graph, findings: Findings, weightOf: (arc: number) => Place): void {
  const { arcCosts, arcFrom, numbers } = graph;
  if (!arcCosts.some((cost) => cost < 0)) return;
  const { cycle } = bestPaths(graph, 'forward', new Float64Array(graph.stateCount));
  if (!cycle) return;
  const cheapest = cycle.reduce((best, arc) => (arcCosts[arc] < arcCosts[best] ? arc : best));
  const at = cycle.indexOf(cheapest);
  const route = [...cycle.slice(at), ...cycle.slice(0, at)].slice(0, LISTED_STATES).map((arc) => numbers[arcFrom[arc]]);
  const shown = [...route, ...(cycle.length > LISTED_STATES ? ['…'] : []), route[0]].join(' → ');
  const cost = cycle.reduce((sum, arc) => sum + arcCosts[arc], 0);
  const { line, ...range } = weightOf(cheapest);
  findings.add(line, {
    code: 'fst/negative-cycle',
    severity: 'error',
    ...range,
    message: `The cycle ${shown} costs ${short(cost)}, so each turn makes a path better and none is best.`,
    remedy: 'Raise a weight on the cycle. Weights are costs, −ln p, not log probabilities.',
  });
}
