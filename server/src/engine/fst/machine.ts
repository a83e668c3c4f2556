import { withRoom } from '../base/sharedArrays';
import { NONE } from './arcTable';

/** A machine whose arcs are worked out when they are asked for. Its states are small numbers, from 0. */
export interface Machine {
  /** `NONE` if there are no states. */
  readonly start: number;
  finalWeight(state: number): number;
  /** Appends the arcs that leave a state. */
  expand(state: number, arcs: ArcList): void;
}

/** About 2 GB with their states. A search that needs more stops, and leaves the computer its memory. */
export const MAX_SEARCH_ARCS = 1 << 25;

export class SearchTooLarge extends Error {}

/** Arcs in columns, which are replaced as they grow. */
export class ArcList {
  size = 0;
  to: Int32Array = new Int32Array(256);
  input: Int32Array = new Int32Array(256);
  output: Int32Array = new Int32Array(256);
  weight: Float64Array = new Float64Array(256);
  /** In a composition, the arc that the left machine takes, or `NONE` if it stays where it is. */
  left: Int32Array = new Int32Array(256);
  /** The arc that the stored machine takes, which in a composition is the right one; or `NONE`. */
  stored: Int32Array = new Int32Array(256);

  push(to: number, input: number, output: number, weight: number, left: number, stored: number): void {
    if (weight === Infinity) return;
    const arc = this.size++;
    if (arc === this.to.length) this.grow();
    this.to[arc] = to;
    this.input[arc] = input;
    this.output[arc] = output;
    this.weight[arc] = weight;
    this.left[arc] = left;
    this.stored[arc] = stored;
  }

  /** Sorts the arcs from `start` on. They are usually in order already. */
  sortByOutput(start: number): void {
    const { output, size } = this;
    let sorted = start + 1;
    while (sorted < size && output[sorted - 1] <= output[sorted]) sorted++;
    if (sorted >= size) return;
    const order = Array.from({ length: size - start }, (_, i) => start + i).sort((a, b) => output[a] - output[b]);
    for (const column of [this.to, this.input, this.output, this.weight, this.left, this.stored]) {
      column.set(
        order.map((arc) => column[arc]),
        start,
      );
    }
  }

  private grow(): void {
    if (this.size > MAX_SEARCH_ARCS) throw new SearchTooLarge();
    this.to = withRoom(this.to, this.size);
    this.input = withRoom(this.input, this.size);
    this.output = withRoom(this.output, this.size);
    this.weight = withRoom(this.weight, this.size);
    this.left = withRoom(this.left, this.size);
    this.stored = withRoom(this.stored, this.size);
  }
}

export const NO_MACHINE: Machine = { start: NONE, finalWeight: () => Infinity, expand: () => undefined };

/** The part of a machine that has been visited. Resetting it keeps its memory. */
export class Expansion {
  machine = NO_MACHINE;
  readonly arcs = new ArcList();
  /** The arcs of an open state `s` are `begin[s] .. end[s]`. */
  begin: Int32Array = new Int32Array(256).fill(NONE);
  end: Int32Array = new Int32Array(256);
  /** One more than the highest open state. */
  stateLimit = 0;

  constructor(private readonly byOutput = false) {}

  reset(machine: Machine): this {
    this.machine = machine;
    this.begin.fill(NONE, 0, this.stateLimit);
    this.arcs.size = this.stateLimit = 0;
    return this;
  }

  isOpen(state: number): boolean {
    return state < this.stateLimit && this.begin[state] !== NONE;
  }

  open(state: number): void {
    if (this.isOpen(state)) return;
    const room = this.begin.length;
    if (state >= room) {
      this.begin = withRoom(this.begin, state + 1).fill(NONE, room);
      this.end = withRoom(this.end, state + 1);
    }
    if (state >= this.stateLimit) this.stateLimit = state + 1;
    const first = (this.begin[state] = this.arcs.size);
    this.machine.expand(state, this.arcs);
    if (this.byOutput) this.arcs.sortByOutput(first);
    this.end[state] = this.arcs.size;
  }
}
