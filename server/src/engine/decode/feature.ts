import type { NumberList } from '../base/sharedArrays';
import type { Coverages } from './coverage';
import type { PhrasePair } from './phrasePair';

/**
 * One part of the model score. A feature gives `size` values, each a natural log or a count, and the decoder
 * maximises their weighted sum. Every method is optional; docs/decoder.md walks through an example.
 */
export interface Feature {
  /** Its label in n-best lists and `moses.ini`, such as `LM0`. */
  readonly name: string;
  readonly size: number;

  /** Adds the values that depend on the pair alone. */
  scorePair?(pair: PhrasePair, tally: Tally): void;

  /** Adds the values that depend on what came before, and sets the state after the step. It must not allocate. */
  scoreStep?(step: Step, tally: Tally): void;
  /**
   * Works out, once for each pair, whatever `scoreStep` needs, and appends it to `notes`. It may add to `guess` what
   * `scoreStep` is likely to, which guides pruning and never enters a final score.
   */
  prepare?(pair: PhrasePair, notes: NumberList, guess: Tally): void;
  /** Whether that guess also helps to choose which of a phrase's pairs are considered at all. */
  readonly ranksPairs?: boolean;

  /**
   * The integers that `scoreStep` remembers, as they are before the first step. Hypotheses that agree on them, on
   * coverage and on the last position are recombined, so the state must hold all that can affect later values.
   */
  readonly startState?: readonly number[];
  /** Called before each sentence, for features whose states point into tables of their own. */
  beginSentence?(): void;
}

/** Takes a feature's values. The search needs only their weighted sum; n-best lists need the values too. */
export class Tally {
  total = 0;
  /** Where the current feature's values begin. */
  offset = 0;
  values: Float64Array | undefined = undefined;

  constructor(readonly weights: Float64Array) {}

  /** Adds `value` to the feature's value number `index`. */
  add(index: number, value: number): void {
    this.total += this.weights[this.offset + index] * value;
    if (this.values !== undefined) this.values[this.offset + index] += value;
  }
}

/** The extension of a hypothesis by one phrase pair. The search reuses a single instance. */
export class Step {
  /** The source words `start .. end - 1` are being translated. */
  start = 0;
  end = 0;
  /** The `end` of the step before; 0 for the first. */
  previousEnd = 0;
  isFirst = false;
  /** Whether this step completes the translation. */
  isLast = false;
  /** The coverage before the step. */
  coverage = 0;
  /** The current feature's state is at `states[before..]`, and its new one goes to `states[after..]`. */
  states: Int32Array = new Int32Array(0);
  before = 0;
  after = 0;
  /** What the current feature prepared for the pair is at `notes[notesAt..]`. */
  notes: Float64Array = new Float64Array(0);
  notesAt = 0;

  constructor(private readonly coverages: Coverages) {}

  note(index: number): number {
    return this.notes[this.notesAt + index];
  }

  state(index: number): number {
    return this.states[this.before + index];
  }

  setState(index: number, value: number): void {
    this.states[this.after + index] = value;
  }

  /** Whether an earlier step translated this source word. */
  isCovered(position: number): boolean {
    return this.coverages.isCovered(this.coverage, position);
  }
}
