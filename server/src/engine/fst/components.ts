import { IntList, withRoom } from '../base/sharedArrays';
import { NONE } from './arcTable';
import type { Expansion } from './machine';

const FINISHED = 0x7fffffff;

/** Tarjan's strongly connected components, without recursion. It keeps its memory from one machine to the next. */
export class Components {
  /** The lowest place on `pending` that each open state is known to reach, or `FINISHED`. */
  private low: Int32Array = new Int32Array(256);
  private readonly pending = new IntList();
  /** Three integers for each state on the current path: the state, its next arc, and its place on `pending`. */
  private readonly path = new IntList();

  /**
   * Opens every state that `root` reaches and that is not open yet. Each component is visited, as
   * `states[from..to)`, after all those that it leads to.
   */
  explore(graph: Expansion, root: number, visit: (states: Int32Array, from: number, to: number) => void): void {
    if (root === NONE || graph.isOpen(root)) return;
    const { pending, path } = this;
    pending.length = path.length = 0;
    this.enter(graph, root);
    while (path.length > 0) {
      const top = path.length - 3;
      const state = path.values[top];
      const { low } = this;
      const { to } = graph.arcs;
      const end = graph.end[state];
      let arc = path.values[top + 1];
      for (; arc < end && graph.isOpen(to[arc]); arc++) if (low[to[arc]] < low[state]) low[state] = low[to[arc]];
      if (arc < end) {
        path.values[top + 1] = arc;
        this.enter(graph, to[arc]);
        continue;
      }
      path.length = top;
      const place = path.values[top + 2];
      if (low[state] < place) continue;
      visit(pending.values, place, pending.length);
      while (pending.length > place) low[pending.values[--pending.length]] = FINISHED;
    }
  }

  private enter(graph: Expansion, state: number): void {
    graph.open(state);
    if (state >= this.low.length) this.low = withRoom(this.low, state + 1);
    this.low[state] = this.pending.length;
    this.path.push(state);
    this.path.push(graph.begin[state]);
    this.path.push(this.pending.length);
    this.pending.push(state);
  }
}

/** For each state, 1 if it lies on a path from the start to a final state. `graph` must be newly reset. */
export function usefulStates(graph: Expansion): Uint8Array {
  let useful: Uint8Array = new Uint8Array(256);
  new Components().explore(graph, graph.machine.start, (states, from, to) => {
    useful = withRoom(useful, graph.stateLimit);
    let ends = false;
    for (let i = from; i < to && !ends; i++) {
      const state = states[i];
      ends = graph.machine.finalWeight(state) < Infinity;
      for (let arc = graph.begin[state]; arc < graph.end[state]; arc++) ends ||= useful[graph.arcs.to[arc]] === 1;
    }
    if (ends) for (let i = from; i < to; i++) useful[states[i]] = 1;
  });
  return useful.subarray(0, graph.stateLimit);
}
