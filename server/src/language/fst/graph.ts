import { PairIds } from '../core/ids';

/** Where each number is in the row of an FST's line. */
export const ROW = { kind: 0, from: 1, to: 2, weight: 3, fromStart: 4, fromEnd: 5, toStart: 6, toEnd: 7 } as const;
export const KIND = { nothing: 0, arc: 1, final: 2, separator: 3 } as const;

export interface Place {
  line: number;
  start: number;
  end: number;
}

/** The arcs of each state: those of `state` are `arcs[offsets[state] .. offsets[state + 1])`. */
export interface Adjacency {
  offsets: Int32Array;
  arcs: Int32Array;
  /** For each arc, the state that it leads to in this direction. */
  heads: number[];
}

/** The machines of one file as a single graph. States have dense indexes; `numbers` has what the file calls them. */
export class Graph {
  readonly numbers: number[] = [];
  readonly machineOf: number[] = [];
  /** Infinity for a state that is not final. */
  readonly finalCosts: number[] = [];
  /** The line that makes each state final, or -1. */
  readonly finalLines: number[] = [];
  /** The start state of each machine. */
  readonly starts: number[] = [];
  readonly arcFrom: number[] = [];
  readonly arcTo: number[] = [];
  readonly arcCosts: number[] = [];
  readonly arcLines: number[] = [];
  /** Line, start and end of the first mention of each state. */
  private readonly mentions: number[] = [];
  private readonly indexes = new PairIds();
  private readonly machineLines: number[] = [];
  private inMachine = false;
  private forwardArcs: Adjacency | undefined;
  private backwardArcs: Adjacency | undefined;

  get stateCount(): number {
    return this.numbers.length;
  }

  addRow(line: number, rows: Float64Array, at: number): void {
    const kind = rows[at + ROW.kind];
    if (kind === KIND.separator) this.inMachine = false;
    if (kind !== KIND.arc && kind !== KIND.final) return;
    if (!this.inMachine) {
      this.inMachine = true;
      this.starts.push(this.stateCount);
      this.machineLines.push(line);
    }
    const from = this.addState(rows[at + ROW.from], line, rows[at + ROW.fromStart], rows[at + ROW.fromEnd]);
    if (kind === KIND.final) {
      this.finalCosts[from] = rows[at + ROW.weight];
      this.finalLines[from] = line;
    } else {
      this.arcFrom.push(from);
      this.arcTo.push(this.addState(rows[at + ROW.to], line, rows[at + ROW.toStart], rows[at + ROW.toEnd]));
      this.arcCosts.push(rows[at + ROW.weight]);
      this.arcLines.push(line);
    }
  }

  /** The index of the state that a line calls `number`, or -1. */
  stateAt(line: number, number: number): number {
    return this.indexes.find(
      this.machineLines.findLastIndex((first) => first <= line),
      number,
    );
  }

  firstMention(state: number): Place {
    const [line, start, end] = this.mentions.slice(3 * state, 3 * state + 3);
    return { line, start, end };
  }

  isStart(state: number): boolean {
    return this.starts[this.machineOf[state]] === state;
  }

  /** To be asked for only once all rows are in. */
  get forward(): Adjacency {
    return (this.forwardArcs ??= adjacency(this.stateCount, this.arcFrom, this.arcTo));
  }

  get backward(): Adjacency {
    return (this.backwardArcs ??= adjacency(this.stateCount, this.arcTo, this.arcFrom));
  }

  private addState(number: number, line: number, start: number, end: number): number {
    const machine = this.starts.length - 1;
    const state = this.indexes.add(machine, number);
    if (state === this.stateCount) {
      this.numbers.push(number);
      this.machineOf.push(machine);
      this.finalCosts.push(Infinity);
      this.finalLines.push(-1);
      this.mentions.push(line, start, end);
    }
    return state;
  }
}

export function arcsOf({ offsets, arcs }: Adjacency, state: number): Int32Array {
  return arcs.subarray(offsets[state], offsets[state + 1]);
}

function adjacency(stateCount: number, tails: number[], heads: number[]): Adjacency {
  const offsets = new Int32Array(stateCount + 1);
  for (const tail of tails) offsets[tail + 1]++;
  for (let state = 0; state < stateCount; state++) offsets[state + 1] += offsets[state];
  const next = offsets.slice();
  const arcs = new Int32Array(tails.length);
  for (let arc = 0; arc < tails.length; arc++) arcs[next[tails[arc]]++] = arc;
  return { offsets, arcs, heads };
}
