import type { NgramModel } from '../../lm/ngramModel';
import { jumpOperation, LONGEST_JUMP, operationsOf } from '../../phrases/operations';
import type { Feature, Step, Tally } from '../feature';
import type { PhrasePair } from '../phrasePair';
import { continueWith, scorePhrase, type ScoredPhrase } from '../scoredPhrase';

interface ScoredOperations extends ScoredPhrase {
  entry: number;
  exit: number;
}

const MODEL_STATE = 0;
const CURSOR = 1;

/** The natural log probability of the translation's operations (see `operations.ts`) under an n-gram model. */
export class OperationSequence implements Feature<ScoredOperations> {
  readonly size = 1;
  readonly startState: number[];
  /** The model's word for each distance, from the longest jump back. */
  private readonly jumps: Int32Array;

  constructor(
    readonly name: string,
    private readonly model: NgramModel,
  ) {
    this.startState = [model.beginState, 0];
    this.jumps = Int32Array.from({ length: 2 * LONGEST_JUMP + 1 }, (_, i) =>
      model.wordId(jumpOperation(i - LONGEST_JUMP)),
    );
  }

  prepare({ source, target, links }: PhrasePair): ScoredOperations {
    const { sequence, entry, exit } = operationsOf(source === '' ? [] : source.split(' '), target, links);
    const { words, states, rest } = scorePhrase(
      this.model,
      sequence.map((operation) => this.model.wordId(operation)),
    );
    return { words, states, rest, entry, exit };
  }

  guessStep(operations: ScoredOperations, tally: Tally): void {
    tally.add(0, operations.rest[0] * Math.LN10);
  }

  scoreStep(step: Step, operations: ScoredOperations, tally: Tally): void {
    const { model } = this;
    const distance = step.start + operations.entry - step.state(CURSOR);
    let state = step.state(MODEL_STATE);
    let log10 = 0;
    if (distance !== 0) {
      log10 = model.score(state, this.jumps[Math.max(-LONGEST_JUMP, Math.min(LONGEST_JUMP, distance)) + LONGEST_JUMP]);
      state = model.nextState;
    }
    tally.add(0, (log10 + continueWith(model, state, operations, step.isLast)) * Math.LN10);
    step.setState(MODEL_STATE, model.nextState);
    step.setState(CURSOR, step.start + operations.exit);
  }
}
