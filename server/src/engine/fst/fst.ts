import { shared } from '../base/sharedArrays';
import { Vocabulary } from '../text/vocabulary';
import { NONE, type ArcTable } from './arcTable';
import type { ArcList, Machine } from './machine';

/** A machine that is ready to search: its arcs are sorted by state, then input label, then output label. */
export interface FstData extends ArcTable {
  /** The arcs that leave state `s` are `firstArc[s] .. firstArc[s + 1]`. */
  firstArc: Int32Array;
  /** The number that each state has in its file. */
  stateNames: Int32Array;
}

interface Groups {
  /** The items of key `k` are `items[first[k] .. first[k + 1])`. */
  first: Int32Array;
  items: Int32Array;
}

/** A stable counting sort of the indexes of `keys`, taken in the given order. */
function groupBy(keys: Int32Array, keyCount: number, order?: Int32Array): Groups {
  const first = shared(Int32Array, keyCount + 1);
  for (let i = 0; i < keys.length; i++) first[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) first[key + 1] += first[key];
  const next = new Int32Array(first);
  const items = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const item = order ? order[i] : i;
    items[next[keys[item]]++] = item;
  }
  return { first, items };
}

/** Sorts a machine's arcs. `order` gives the place that each had in the table. */
export function sortArcs(table: ArcTable, stateNames?: Int32Array): { data: FstData; order: Int32Array } {
  const labels = table.symbols.offsets.length - 1;
  const states = table.finalWeight.length;
  const byLabels = groupBy(table.input, labels, groupBy(table.output, labels).items).items;
  const { first: firstArc, items: order } = groupBy(table.from, states, byLabels);
  const sorted = (column: Int32Array): Int32Array => {
    const result = shared(Int32Array, order.length);
    for (let arc = 0; arc < order.length; arc++) result[arc] = column[order[arc]];
    return result;
  };
  const weight = shared(Float64Array, order.length);
  for (let arc = 0; arc < order.length; arc++) weight[arc] = table.weight[order[arc]];
  if (!stateNames) {
    stateNames = shared(Int32Array, states);
    for (let state = 0; state < states; state++) stateNames[state] = state;
  }
  const [from, to, input, output, line] = [table.from, table.to, table.input, table.output, table.line].map(sorted);
  return { data: { ...table, from, to, input, output, line, weight, firstArc, stateNames }, order };
}

/** The same machine with its labels numbered as in `symbols`, to which those that it lacks are added. */
export function relabel(table: ArcTable, symbols: Vocabulary): ArcTable {
  const own = new Vocabulary(table.symbols);
  const ids = Int32Array.from({ length: own.size }, (_, label) => symbols.add(own.word(label)));
  const [input, output] = [table.input, table.output].map((tape) => tape.map((label) => ids[label]));
  return { ...table, input, output, symbols: symbols.share() };
}

/** The first place in the sorted `labels[start..end)` that holds `label` or a greater one. */
export function lowerBound(labels: Int32Array, start: number, end: number, label: number): number {
  // Steps that double come first, because in a merge of two lists the place is usually near.
  for (let step = 1; start + step < end; step *= 2) {
    if (labels[start + step - 1] < label) start += step;
    else end = start + step - 1;
  }
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (labels[middle] < label) start = middle + 1;
    else end = middle;
  }
  return start;
}

/** A stored machine. Each thread makes its own of the shared data. */
export class Fst implements Machine {
  readonly symbols: Vocabulary;
  readonly stateCount: number;
  readonly arcCount: number;
  readonly start: number;
  private incoming: Groups | undefined;

  constructor(readonly data: FstData) {
    this.symbols = new Vocabulary(data.symbols);
    this.stateCount = data.finalWeight.length;
    this.arcCount = data.to.length;
    this.start = this.stateCount > 0 ? 0 : NONE;
  }

  finalWeight(state: number): number {
    return this.data.finalWeight[state];
  }

  expand(state: number, arcs: ArcList): void {
    const { firstArc, to, input, output, weight } = this.data;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      arcs.push(to[arc], input[arc], output[arc], weight[arc], NONE, arc);
    }
  }

  arcsFrom(state: number): Int32Array {
    const { firstArc } = this.data;
    return new Int32Array(firstArc[state + 1] - firstArc[state]).map((_, i) => firstArc[state] + i);
  }

  /** The first call indexes all arcs by the state that they enter. */
  arcsInto(state: number): Int32Array {
    const { first, items } = (this.incoming ??= groupBy(this.data.to, this.stateCount));
    return items.subarray(first[state], first[state + 1]);
  }

  /** The state that has this number in the file, or `NONE`. */
  stateNamed(name: number): number {
    return this.data.stateNames.indexOf(name);
  }

  /** What a 1-based line defines: an arc and the state that it leaves, or a final state and `NONE`. */
  atLine(line: number): { state: number; arc: number } | undefined {
    if (line < 1) return undefined;
    const arc = this.data.line.indexOf(line);
    const state = arc === NONE ? this.data.finalLine.indexOf(line) : this.data.from[arc];
    return state === NONE ? undefined : { state, arc };
  }
}
