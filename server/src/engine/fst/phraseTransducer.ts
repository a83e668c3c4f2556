import { TupleTable } from '../base/tupleTable';
import { SENTENCE_END, UNKNOWN } from '../lm/specialWords';
import { ArcTableBuilder, EPSILON, type ArcTable } from './arcTable';

/** Builds a trie that reads a source phrase, writes a target phrase, and returns to the start at the pair's cost. */
export class PhraseTransducerBuilder {
  private readonly machine = new ArcTableBuilder();
  /** (state, input, output), so that a source word and a target word of one spelling are different branches. */
  private readonly branches = new TupleTable(3);

  constructor() {
    this.machine.setFinal(this.machine.addStates());
  }

  addPair(source: readonly string[], target: readonly string[], cost: number): void {
    const { symbols } = this.machine;
    let state = 0;
    for (const word of source) state = this.follow(state, symbols.add(word), EPSILON);
    for (const word of target) state = this.follow(state, EPSILON, symbols.add(word));
    this.machine.addArc(state, 0, EPSILON, EPSILON, cost);
  }

  finish(): ArcTable {
    for (const word of [SENTENCE_END, UNKNOWN]) {
      const label = this.machine.symbols.add(word);
      this.machine.addArc(0, 0, label, label);
    }
    return this.machine.finish();
  }

  private follow(state: number, input: number, output: number): number {
    const next = this.branches.internValues(state, input, output) + 1;
    if (next === this.machine.stateCount) this.machine.addArc(state, this.machine.addStates(), input, output);
    return next;
  }
}
