import type { Fst } from './fst';
import { cheapestArcs, type Neighbourhood } from './neighbourhood';

/** A chain, such as the words of a phrase, is followed for this many arcs. */
const LONGEST_CHAIN = 8;

/** A part of a machine that grows step by step, small enough to be read as a picture. */
export class Excerpt {
  readonly states = new Set<number>();
  readonly arcs = new Set<number>();

  constructor(private readonly fst: Fst) {}

  addArc(arc: number): void {
    this.arcs.add(arc);
    this.states.add(this.fst.data.from[arc]).add(this.fst.data.to[arc]);
  }

  addAll(): void {
    for (let state = 0; state < this.fst.stateCount; state++) this.states.add(state);
    for (let arc = 0; arc < this.fst.arcCount; arc++) this.arcs.add(arc);
  }

  /** Adds the `count` cheapest of `arcs` that are new, each with the chain that it leads into. */
  addCheapest(arcs: Int32Array, count: number): void {
    const { firstArc, to } = this.fst.data;
    const unseen = arcs.filter((arc) => !this.arcs.has(arc));
    for (let arc of cheapestArcs(this.fst, unseen, count)) {
      for (let length = 0; length < LONGEST_CHAIN && !this.arcs.has(arc); length++) {
        this.addArc(arc);
        if (firstArc[to[arc] + 1] - firstArc[to[arc]] === 1) arc = firstArc[to[arc]];
      }
    }
  }

  /**
   * Adds about `budget` arcs, breadth first from `centres` and at most `fanOut` from a state. It goes against the arcs
   * only from a centre or where few enter, since the thousands that return to a hub say nothing about the centre.
   */
  addAround(centres: readonly number[], budget: number, fanOut: number): void {
    const { from, to } = this.fst.data;
    const limit = this.arcs.size + budget;
    // A Set's iteration reaches what is added during it, so it is also the queue.
    const queue = new Set(centres);
    for (const state of centres) this.states.add(state);
    for (const state of queue) {
      const entering = this.fst.arcsInto(state);
      const backwards = entering.length <= fanOut ? fanOut : centres.length === 1 && state === centres[0] ? 1 : 0;
      const leaving = cheapestArcs(this.fst, this.fst.arcsFrom(state), fanOut);
      for (const arc of backwards > 0 ? [...leaving, ...cheapestArcs(this.fst, entering, backwards)] : leaving) {
        if (this.arcs.size >= limit) return;
        this.addArc(arc);
        queue.add(to[arc]).add(from[arc]);
      }
    }
  }

  /** States and arcs in the order of the file, so that the same part is always laid out alike. */
  part(): Neighbourhood {
    const { line } = this.fst.data;
    return { states: [...this.states].sort((a, b) => a - b), arcs: [...this.arcs].sort((a, b) => line[a] - line[b]) };
  }
}
