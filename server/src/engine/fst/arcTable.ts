import { IntList, sharedCopy, withRoom } from '../base/sharedArrays';
import { Vocabulary, type VocabularyData } from '../text/vocabulary';

/** The label that reads or writes nothing. Both tapes share one vocabulary, in which it comes first. */
export const EPSILON = 0;
export const EPSILON_NAME = '<eps>';
/** No state, or no arc. */
export const NONE = -1;

/**
 * A machine in the tropical semiring, with its arcs in columns and in any order. Weights are costs, -ln p.
 * States are numbered from 0, which is the start; a machine with no states accepts nothing.
 */
export interface ArcTable {
  from: Int32Array;
  to: Int32Array;
  input: Int32Array;
  output: Int32Array;
  weight: Float64Array;
  /** The 1-based line that each arc was read from, or 0. */
  line: Int32Array;
  /** For each state; Infinity where it is not final. */
  finalWeight: Float64Array;
  finalLine: Int32Array;
  symbols: VocabularyData;
}

export function newSymbols(): Vocabulary {
  const symbols = new Vocabulary();
  symbols.add(EPSILON_NAME);
  return symbols;
}

export class ArcTableBuilder {
  private readonly from = new IntList();
  private readonly to = new IntList();
  private readonly input = new IntList();
  private readonly output = new IntList();
  private readonly line = new IntList();
  private readonly finalLine = new IntList();
  private weight: Float64Array = new Float64Array(64);
  private finalWeight: Float64Array = new Float64Array(64);

  constructor(readonly symbols: Vocabulary = newSymbols()) {}

  get stateCount(): number {
    return this.finalLine.length;
  }

  /** Adds `count` states and returns the first. */
  addStates(count = 1): number {
    const first = this.stateCount;
    this.finalWeight = withRoom(this.finalWeight, first + count);
    for (let state = first; state < first + count; state++) {
      this.finalWeight[state] = Infinity;
      this.finalLine.push(0);
    }
    return first;
  }

  addArc(from: number, to: number, input: number, output: number, weight = 0, line = 0): void {
    const arc = this.from.length;
    if (arc === this.weight.length) this.weight = withRoom(this.weight, arc + 1);
    this.weight[arc] = weight;
    this.from.push(from);
    this.to.push(to);
    this.input.push(input);
    this.output.push(output);
    this.line.push(line);
  }

  setFinal(state: number, weight = 0, line = 0): void {
    this.finalWeight[state] = weight;
    this.finalLine.values[state] = line;
  }

  finish(): ArcTable {
    return {
      from: this.from.toShared(),
      to: this.to.toShared(),
      input: this.input.toShared(),
      output: this.output.toShared(),
      weight: sharedCopy(this.weight, this.from.length),
      line: this.line.toShared(),
      finalWeight: sharedCopy(this.finalWeight, this.stateCount),
      finalLine: this.finalLine.toShared(),
      symbols: this.symbols.share(),
    };
  }
}

/** For each of `symbolCount` labels, 1 if it is on the tape and 0 if not. */
export function alphabetOf(tape: Int32Array, symbolCount: number): Uint8Array {
  const used = new Uint8Array(symbolCount);
  for (let arc = 0; arc < tape.length; arc++) used[tape[arc]] = 1;
  return used;
}
