import { MaxHeap } from '../base/maxHeap';
import { IntList } from '../base/sharedArrays';
import { NONE } from './arcTable';
import type { Expansion } from './machine';

/** A smaller gain is rounding: 0.3 - 0.1 - 0.2 must not make a cycle negative. */
const LEAST_GAIN = 1e-9;

/** There is no cheapest path, since each turn of a cycle makes a path cheaper. */
export class NegativeCycle extends Error {
  constructor(
    /** Places in the search's `graph.arcs`, in order. */
    readonly arcs: number[],
    readonly cost: number,
  ) {
    super('A cycle has a negative cost.');
  }
}

/**
 * Lowers the distances of one strongly connected component until no arc within it improves them: in Dijkstra's order
 * when none is negative, and otherwise first in, first out (Bellman-Ford).
 */
export function settleCycles(graph: Expansion, states: Int32Array, distance: Float64Array, bestArc: Int32Array): void {
  const { to, weight } = graph.arcs;
  const places = new Map<number, number>();
  states.forEach((state, place) => places.set(state, place));
  // For each state a linked list of the arcs that enter it, three integers each: arc, place of its origin, next.
  const firstEntry = new Int32Array(states.length).fill(NONE);
  const entries = new IntList();
  let hasNegative = false;
  states.forEach((state, place) => {
    for (let arc = graph.begin[state]; arc < graph.end[state]; arc++) {
      const entered = places.get(to[arc]);
      if (entered === undefined) continue;
      hasNegative ||= weight[arc] < 0;
      entries.push(arc);
      entries.push(place);
      entries.push(firstEntry[entered]);
      firstEntry[entered] = entries.length - 3;
    }
  });

  const queue = new MaxHeap();
  const waiting = new Uint8Array(states.length);
  let clock = 0;
  const enqueue = (place: number): void => {
    if (!hasNegative) queue.push(place, -distance[states[place]]);
    else if (!waiting[place]) queue.push(place, clock--);
    waiting[place] = 1;
  };
  /** The best arcs close a cycle only if it is negative, and sooner or later they do if there is one. */
  const refuseCycle = (): void => {
    const walks = new Int32Array(states.length).fill(NONE);
    for (let walk = 0; walk < states.length; walk++) {
      let place: number | undefined = walk;
      while (place !== undefined && walks[place] === NONE) {
        walks[place] = walk;
        const arc: number = bestArc[states[place]];
        place = arc === NONE ? undefined : places.get(to[arc]);
      }
      if (place === undefined || walks[place] !== walk) continue;
      const arcs = [bestArc[states[place]]];
      for (let state = to[arcs[0]]; state !== states[place]; state = to[bestArc[state]]) arcs.push(bestArc[state]);
      throw new NegativeCycle(
        arcs,
        arcs.reduce((sum, arc) => sum + weight[arc], 0),
      );
    }
  };

  states.forEach((state, place) => distance[state] < Infinity && enqueue(place));
  const { values } = entries;
  for (let turns = 1; queue.size > 0; turns++) {
    const place = queue.pop();
    if (!waiting[place]) continue;
    waiting[place] = 0;
    for (let entry = firstEntry[place]; entry !== NONE; entry = values[entry + 2]) {
      const origin = states[values[entry + 1]];
      const cost = weight[values[entry]] + distance[states[place]];
      if (!(cost < distance[origin] - LEAST_GAIN)) continue;
      distance[origin] = cost;
      bestArc[origin] = values[entry];
      enqueue(values[entry + 1]);
    }
    if (hasNegative && turns % states.length === 0) refuseCycle();
  }
  if (hasNegative) refuseCycle();
}
