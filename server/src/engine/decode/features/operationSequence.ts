import type { NumberList } from '../../base/sharedArrays';
import type { NgramModel } from '../../lm/ngramModel';
import { jumpOperation, LONGEST_JUMP, operationsOf } from '../../phrases/operations';
import type { Feature, Step, Tally } from '../feature';
import type { PhrasePair } from '../phrasePair';
import { continueWith, notePhrase } from '../scoredPhrase';

/** The notes: where the pair's first operation needs the cursor, where its last leaves it, then the operations. */
const ENTRY = 0;
const EXIT = 1;
const OPERATIONS = 2;

const MODEL_STATE = 0;
const CURSOR = 1;

/** The natural log probability of the translation's operations (see `operations.ts`) under an n-gram model. */
export class OperationSequence implements Feature {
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

  prepare({ source, target, links }: PhrasePair, notes: NumberList, guess: Tally): void {
    const { sequence, entry, exit } = operationsOf(source === '' ? [] : source.split(' '), target, links);
    const words: number[] = [];
    for (let i = 0; i < sequence.length; i++) words.push(this.model.wordId(sequence[i]));
    notes.push(entry);
    notes.push(exit);
    guess.add(0, notePhrase(this.model, words, notes) * Math.LN10);
  }

  scoreStep(step: Step, tally: Tally): void {
    const { model } = this;
    const distance = step.start + (step.note(ENTRY) | 0) - step.state(CURSOR);
    let state = step.state(MODEL_STATE);
    let log10 = 0;
    if (distance !== 0) {
      log10 = model.score(state, this.jumps[Math.max(-LONGEST_JUMP, Math.min(LONGEST_JUMP, distance)) + LONGEST_JUMP]);
      state = model.nextState;
    }
    log10 += continueWith(model, state, step.notes, step.notesAt + OPERATIONS, step.isLast);
    tally.add(0, log10 * Math.LN10);
    step.setState(MODEL_STATE, model.nextState);
    step.setState(CURSOR, step.start + step.note(EXIT));
  }
}
