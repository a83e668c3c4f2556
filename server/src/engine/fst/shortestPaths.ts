import { MaxHeap } from '../base/maxHeap';
import { IntList, withRoom } from '../base/sharedArrays';
import { NONE } from './arcTable';
import { Components } from './components';
import { Expansion, type Machine } from './machine';
import { settleCycles } from './settleCycles';

export interface Path {
  /** With the final weight. */
  cost: number;
  /** Places in the search's `graph.arcs`. */
  arcs: number[];
  lastState: number;
}

/**
 * Finds cheapest paths, with weights of any sign. States get their distance to the end one strongly connected
 * component at a time, last first, so a machine without cycles takes one pass and no queue, and a negative cycle
 * matters only if a complete path can go through it.
 */
export class ShortestPaths {
  readonly graph = new Expansion();
  private readonly components = new Components();
  private distance: Float64Array = new Float64Array(256);
  /** The first arc of the best way to the end; `NONE` if that is to stop. */
  private bestArc: Int32Array = new Int32Array(256);

  /** Up to `count` paths, cheapest first, which are valid until the next search. Throws `NegativeCycle`. */
  find(machine: Machine, count = 1): Path[] {
    this.components.explore(this.graph.reset(machine), machine.start, this.settle);
    if (machine.start === NONE || this.distance[machine.start] === Infinity) return [];
    return count === 1 ? [this.best(machine.start)] : this.several(machine.start, count);
  }

  private readonly settle = (states: Int32Array, from: number, to: number): void => {
    const { graph } = this;
    if (graph.stateLimit > this.distance.length) {
      this.distance = withRoom(this.distance, graph.stateLimit);
      this.bestArc = withRoom(this.bestArc, graph.stateLimit);
    }
    const { distance, bestArc } = this;
    const { to: next, weight } = graph.arcs;
    for (let i = from; i < to; i++) distance[states[i]] = Infinity;
    let isCyclic = to - from > 1;
    for (let i = from; i < to; i++) {
      const state = states[i];
      let least = graph.machine.finalWeight(state);
      let best = NONE;
      for (let arc = graph.begin[state], end = graph.end[state]; arc < end; arc++) {
        if (next[arc] === state) isCyclic = true;
        const cost = weight[arc] + distance[next[arc]];
        if (cost < least) {
          least = cost;
          best = arc;
        }
      }
      distance[state] = least;
      bestArc[state] = best;
    }
    if (isCyclic) settleCycles(graph, states.subarray(from, to), distance, bestArc);
  };

  private best(start: number): Path {
    const arcs: number[] = [];
    let state = start;
    for (; this.bestArc[state] !== NONE; state = this.graph.arcs.to[this.bestArc[state]]) {
      arcs.push(this.bestArc[state]);
    }
    return { cost: this.distance[start], arcs, lastState: state };
  }

  /**
   * A* over partial paths, with the distances as an exact estimate (Mohri and Riley 2002). No state is left more
   * than `count` times, which also ends the search on cycles that cost nothing.
   */
  private several(start: number, count: number): Path[] {
    const { graph, distance } = this;
    const { to, weight } = graph.arcs;
    const visits = new Int32Array(graph.stateLimit);
    const queue = new MaxHeap();
    /** Two integers for each partial path: the one that it extends, and its last arc or `NONE` once it has stopped. */
    const partials = new IntList();
    const offer = (previous: number, arc: number, total: number): void => {
      if (total === Infinity) return;
      queue.push(partials.length, -total);
      partials.push(previous);
      partials.push(arc);
    };
    const leave = (partial: number, state: number, total: number): void => {
      if (visits[state]++ >= count) return;
      const spent = total - distance[state];
      offer(partial, NONE, spent + graph.machine.finalWeight(state));
      for (let arc = graph.begin[state]; arc < graph.end[state]; arc++) {
        offer(partial, arc, spent + weight[arc] + distance[to[arc]]);
      }
    };

    const paths: Path[] = [];
    leave(NONE, start, distance[start]);
    while (paths.length < count && queue.size > 0) {
      const total = -queue.topPriority;
      const partial = queue.pop();
      const { values } = partials;
      if (values[partial + 1] !== NONE) {
        leave(partial, to[values[partial + 1]], total);
        continue;
      }
      const arcs: number[] = [];
      for (let at = values[partial]; at !== NONE; at = values[at]) arcs.push(values[at + 1]);
      const lastState = arcs.length > 0 ? to[arcs[0]] : start;
      const cost = arcs.reduce((sum, arc) => sum + weight[arc], graph.machine.finalWeight(lastState));
      paths.push({ cost, arcs: arcs.reverse(), lastState });
    }
    return paths;
  }
}
