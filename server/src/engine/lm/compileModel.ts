import { shared } from '../base/sharedArrays';
import {
  ARC_CELLS,
  ARCS,
  BACKOFF,
  BACKOFF_STATE,
  cellsFor,
  EMPTY_STATE,
  FREE,
  homeSlot,
  IMPLIED,
  KEY_SHIFT,
  LAST,
  LOG_PROBABILITY,
  NARROW_ARCS,
  NEXT_STATE,
  slotsFor,
} from './layout';
import { NgramModel, type NgramModelData } from './ngramModel';
import type { NgramLevel } from './ngramTrie';

export type ModelWords = Pick<NgramModelData, 'vocabulary' | 'unknownWord' | 'beginWord' | 'endWord'>;

const NOT_A_STATE = -1;
const MAX_CELLS = 2 ** 31 - 1;

/**
 * Lays n-grams out as the automaton of layout.ts, or returns undefined if state numbers would not fit in 32 bits.
 * Back-off states are the failure links of Aho and Corasick (1975), so suffixes that the file lacks are skipped.
 */
export function compileModel(levels: readonly NgramLevel[], words: ModelWords): NgramModelData | undefined {
  const order = levels.length;
  const arcCounts = levels.slice(1).map((longer, n) => countArcs(levels[n], longer));
  const firstStates = [EMPTY_STATE];
  let size = ARCS + levels[0].size * ARC_CELLS;
  const states = arcCounts.map((arcs, n) => {
    firstStates.push(size);
    const { backoffs } = levels[n];
    const offsets = new Int32Array(arcs.length).fill(NOT_A_STATE);
    for (let i = 0; i < arcs.length; i++) {
      if (arcs[i] === 0 && backoffs[i] === 0) continue;
      offsets[i] = size;
      size += cellsFor(arcs[i]);
    }
    return offsets;
  });
  if (size > MAX_CELLS) return undefined;

  const ngramCounts = levels.map((level) => level.size);
  const data = { ...words, order, ngramCounts, firstStates, cells: shared(Int32Array, size) };
  const writer = new AutomatonWriter(data);
  for (let n = 0; n < order; n++) ngramCounts[n] -= writer.addLevel(levels[n], states[n - 1], states[n], arcCounts[n]);
  return data;
}

function countArcs(level: NgramLevel, longer: NgramLevel): Int32Array {
  const counts = new Int32Array(level.size);
  for (let i = 0; i < longer.size; i++) counts[longer.prefixes[i]]++;
  return counts;
}

/** Fills the cells order by order. The orders already written answer the questions that the next one raises. */
class AutomatonWriter {
  private readonly cells: Int32Array;
  private readonly weights: Float32Array;
  private readonly shorter: NgramModel;

  constructor(data: NgramModelData) {
    this.cells = data.cells;
    this.weights = new Float32Array(data.cells.buffer);
    this.shorter = new NgramModel(data);
  }

  /** Unigrams have no `prefixStates`, and the highest order has no `states`. Returns the number of implied n-grams. */
  addLevel(level: NgramLevel, prefixStates?: Int32Array, states?: Int32Array, arcCounts?: Int32Array): number {
    const { cells, weights, shorter } = this;
    let implied = 0;
    for (let i = 0; i < level.size; i++) {
      const word = level.words[i];
      let logProbability = level.logProbabilities[i];
      let key = word << KEY_SHIFT;
      let suffix = EMPTY_STATE;
      let arc = ARCS + word * ARC_CELLS;
      if (prefixStates) {
        const from = prefixStates[level.prefixes[i]];
        const backedOff = weights[from + BACKOFF] + shorter.score(cells[from + BACKOFF_STATE], word);
        suffix = shorter.nextState;
        if (Number.isNaN(logProbability)) {
          logProbability = backedOff;
          key |= IMPLIED;
          implied++;
        }
        arc = cells[from + ARCS] < 0 ? this.makeRoom(from, word) : this.firstFree(from);
        if (cells[from + ARCS] >= 0) key |= cells[arc] & LAST;
      }
      const state = states ? states[i] : NOT_A_STATE;
      cells[arc] = key;
      weights[arc + LOG_PROBABILITY] = logProbability;
      cells[arc + NEXT_STATE] = state === NOT_A_STATE ? suffix : state;
      if (arcCounts && state !== NOT_A_STATE) this.openState(state, level.backoffs[i], suffix, arcCounts[i]);
    }
    return implied;
  }

  private openState(state: number, backoff: number, backoffState: number, arcs: number): void {
    const { cells } = this;
    this.weights[state + BACKOFF] = backoff;
    cells[state + BACKOFF_STATE] = backoffState;
    const slots = slotsFor(arcs);
    let arc = state + ARCS;
    if (arcs > NARROW_ARCS) cells[arc++] = ~slots;
    const free = arcs > NARROW_ARCS ? FREE : FREE - LAST;
    for (let slot = 1; slot < slots; slot++, arc += ARC_CELLS) cells[arc] = free;
    cells[arc] = FREE;
  }

  private firstFree(narrowState: number): number {
    let arc = narrowState + ARCS;
    while ((this.cells[arc] | LAST) !== FREE) arc += ARC_CELLS;
    return arc;
  }

  /** The slot for `word` in an ordered table. Larger words are moved further along their probes. */
  private makeRoom(wideState: number, word: number): number {
    const { cells } = this;
    const capacity = ~cells[wideState + ARCS];
    const table = wideState + ARCS + 1;
    const end = table + capacity * ARC_CELLS;
    let place = table + homeSlot(word, capacity) * ARC_CELLS;
    while (cells[place] >> KEY_SHIFT < word) place = place + ARC_CELLS === end ? table : place + ARC_CELLS;
    // `place` holds the displaced arc until a free slot takes it.
    for (let arc = place; cells[place] !== FREE;) {
      arc = arc + ARC_CELLS === end ? table : arc + ARC_CELLS;
      if (cells[arc] <= cells[place]) continue;
      for (let cell = 0; cell < ARC_CELLS; cell++) {
        const displaced = cells[arc + cell];
        cells[arc + cell] = cells[place + cell];
        cells[place + cell] = displaced;
      }
    }
    return place;
  }
}
