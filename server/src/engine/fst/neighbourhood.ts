import { MaxHeap } from '../base/maxHeap';
import type { Fst } from './fst';

export interface NeighbourhoodLimits {
  maxStates: number;
  /** Of the arcs that leave a state, and of those that enter it, only this many of the cheapest are followed. */
  maxArcs: number;
}

export interface Neighbourhood {
  states: number[];
  arcs: number[];
}

/** The `count` cheapest of some arcs, cheapest first. */
export function cheapestArcs(fst: Fst, arcs: Int32Array, count: number): number[] {
  const { weight } = fst.data;
  const kept = new MaxHeap();
  for (const arc of arcs) {
    if (kept.size === count && weight[arc] >= kept.topPriority) continue;
    kept.push(arc, weight[arc]);
    if (kept.size > count) kept.pop();
  }
  return Array.from({ length: kept.size }, () => kept.pop()).sort((a, b) => weight[a] - weight[b] || a - b);
}

/** The states nearest to `centres`, breadth first along arcs in both directions, and the arcs that join them. */
export function neighbourhood(fst: Fst, centres: readonly number[], limits: NeighbourhoodLimits): Neighbourhood {
  const { from, to } = fst.data;
  const states = new Set(centres);
  const arcs = new Set<number>();
  // A Set's iteration reaches what is added during it, so it is also the queue.
  for (const state of states) {
    for (const side of [fst.arcsFrom(state), fst.arcsInto(state)]) {
      for (const arc of cheapestArcs(fst, side, limits.maxArcs)) {
        const other = from[arc] === state ? to[arc] : from[arc];
        if (states.size < limits.maxStates) states.add(other);
        if (states.has(other)) arcs.add(arc);
      }
    }
  }
  return { states: [...states], arcs: [...arcs] };
}
