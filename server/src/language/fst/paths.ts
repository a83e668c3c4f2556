import type { Adjacency, Graph } from './graph';

/** A path must be this much cheaper to count as better, so that rounding cannot make a cycle of cost 0 negative. */
const TOLERANCE = 1e-9;

/** Marks what can be reached from `seeds` and is not marked yet, and returns how many states that was. */
export function mark({ offsets, arcs, heads }: Adjacency, seeds: readonly number[], marked: Uint8Array): number {
  const stack = seeds.filter((seed) => !marked[seed]);
  for (const seed of stack) marked[seed] = 1;
  let count = 0;
  for (let state = stack.pop(); state !== undefined; state = stack.pop(), count++) {
    for (let at = offsets[state]; at < offsets[state + 1]; at++) {
      const head = heads[arcs[at]];
      if (!marked[head]) stack.push(head);
      marked[head] = 1;
    }
  }
  return count;
}

export interface BestPaths {
  costs: Float64Array;
  /** The last arc of the best path to each state, or -1. */
  via: Int32Array;
  /** The arcs of a negative cycle. If there is one, the costs mean nothing. */
  cycle?: number[];
}

/**
 * Bellman-Ford with a queue, from the states whose `initial` cost is finite. A cycle among the best arcs is always a
 * negative one, so looking for it now and then ends the search long before the |states| rounds of the textbook.
 */
export function bestPaths(graph: Graph, direction: 'forward' | 'backward', initial: Float64Array): BestPaths {
  const { offsets, arcs, heads } = graph[direction];
  const tails = direction === 'forward' ? graph.arcFrom : graph.arcTo;
  const { stateCount, arcCosts } = graph;
  const costs = initial.slice();
  const via = new Int32Array(stateCount).fill(-1);
  const queued = Uint8Array.from(costs, (cost) => Number(cost < Infinity));
  let round = [...costs.keys()].filter((state) => queued[state]);
  for (let improvements = 0; round.length > 0;) {
    const next: number[] = [];
    for (const state of round) {
      queued[state] = 0;
      for (let at = offsets[state]; at < offsets[state + 1]; at++) {
        const arc = arcs[at];
        const head = heads[arc];
        if (!(costs[state] + arcCosts[arc] < costs[head] - TOLERANCE)) continue;
        costs[head] = costs[state] + arcCosts[arc];
        via[head] = arc;
        improvements++;
        if (!queued[head]) next.push(head);
        queued[head] = 1;
      }
    }
    round = next;
    if (improvements < stateCount && round.length > 0) continue;
    improvements = 0;
    const cycle = cycleAmong(via, tails);
    if (cycle) return { costs, via, cycle };
  }
  return { costs, via };
}

function cycleAmong(via: Int32Array, tails: number[]): number[] | undefined {
  const walkOf = new Int32Array(via.length).fill(-1);
  for (let first = 0; first < via.length; first++) {
    let state = first;
    for (; via[state] >= 0 && walkOf[state] < 0; state = tails[via[state]]) walkOf[state] = first;
    if (walkOf[state] !== first) continue;
    const cycle = [via[state]];
    for (let before = tails[via[state]]; before !== state; before = tails[via[before]]) cycle.push(via[before]);
    return cycle.reverse();
  }
  return undefined;
}
