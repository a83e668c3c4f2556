import { withRoom } from '../base/sharedArrays';
import { Coverages } from './coverage';
import { Step } from './feature';
import type { Scorer } from './scorer';
import type { TranslationOption } from './translationOption';

export const NONE = -1;
/** The empty hypothesis. */
export const ROOT = 0;

/** Enough for most sentences. V8 compiles the search anew when an array first grows. */
const ROOM_AT_FIRST = 1 << 14;

/** One phrase of a translation. */
export interface Segment {
  start: number;
  end: number;
  option: TranslationOption;
}

/**
 * All hypotheses of one sentence, each known by a number, in columns. With the links of recombination they form the
 * search lattice. The arrays are replaced as they grow and are reused for the next sentence.
 */
export class Hypotheses {
  size = 0;
  /** The model score so far. */
  score: Float64Array = new Float64Array(ROOM_AT_FIRST);
  /** The future cost of the words that are left. */
  future: Float64Array = new Float64Array(ROOM_AT_FIRST);
  /** What pruning compares: score, future cost, and the cost of jumping back to the first gap. */
  promise: Float64Array = new Float64Array(ROOM_AT_FIRST);
  previous: Int32Array = new Int32Array(ROOM_AT_FIRST);
  start: Int32Array = new Int32Array(ROOM_AT_FIRST);
  /** The next in the list of worse hypotheses that were recombined into the head of the list. */
  alternative: Int32Array = new Int32Array(ROOM_AT_FIRST);
  readonly options: TranslationOption[] = [];
  /** The key for recombination, `keyWidth` integers each: coverage, last position, then the features' states. */
  keys: Int32Array;
  readonly keyWidth: number;
  readonly coverages = new Coverages();
  private readonly step = new Step(this.coverages);
  private length = 0;

  constructor(private readonly scorer: Scorer) {
    this.keyWidth = 2 + scorer.startState.length;
    this.keys = new Int32Array(ROOM_AT_FIRST * this.keyWidth);
  }

  /** Starts a sentence of `length` words, with the empty hypothesis alone. */
  reset(length: number, window: number, future: number): void {
    this.scorer.beginSentence();
    this.coverages.reset(window);
    this.length = length;
    this.size = 1;
    this.keys.set([0, 0, ...this.scorer.startState]);
    this.score[ROOT] = 0;
    this.future[ROOT] = this.promise[ROOT] = future;
    this.previous[ROOT] = this.alternative[ROOT] = NONE;
  }

  coverage(hypothesis: number): number {
    return this.keys[hypothesis * this.keyWidth];
  }

  /** The position after the last source phrase. */
  end(hypothesis: number): number {
    return this.keys[hypothesis * this.keyWidth + 1];
  }

  /** A new hypothesis: `previous` with `option` for the words `start .. end - 1`. The caller sets its outlook. */
  extend(previous: number, start: number, end: number, option: TranslationOption, coverage: number): number {
    const id = this.size++;
    if (id === this.score.length) this.grow();
    this.previous[id] = previous;
    this.start[id] = start;
    this.alternative[id] = NONE;
    this.options[id] = option;
    this.keys[id * this.keyWidth] = coverage;
    this.keys[id * this.keyWidth + 1] = end;
    this.score[id] = this.score[previous] + this.scorer.scoreStep(this.stepTo(id), option);
    return id;
  }

  /** The last phrase of a hypothesis. */
  segment(hypothesis: number): Segment {
    return { start: this.start[hypothesis], end: this.end(hypothesis), option: this.options[hypothesis] };
  }

  /** Adds the unweighted feature values of the last phrase of a hypothesis to `values`. */
  addValues(hypothesis: number, values: Float64Array): void {
    this.scorer.addValues(this.stepTo(hypothesis), this.options[hypothesis], values);
  }

  /** The hypotheses on the way to this one, from the first phrase on. */
  path(hypothesis: number): number[] {
    const path: number[] = [];
    for (let at = hypothesis; at !== ROOT; at = this.previous[at]) path.push(at);
    return path.reverse();
  }

  private stepTo(hypothesis: number): Step {
    const { step, keys } = this;
    const previous = this.previous[hypothesis];
    const before = previous * this.keyWidth;
    const after = hypothesis * this.keyWidth;
    step.start = this.start[hypothesis];
    step.end = keys[after + 1];
    step.previousEnd = keys[before + 1];
    step.coverage = keys[before];
    step.isFirst = previous === ROOT;
    step.isLast = step.end > step.start && this.coverages.firstGap(keys[after]) === this.length;
    step.states = keys;
    step.before = before + 2;
    step.after = after + 2;
    return step;
  }

  private grow(): void {
    this.score = withRoom(this.score, this.size);
    this.future = withRoom(this.future, this.size);
    this.promise = withRoom(this.promise, this.size);
    this.previous = withRoom(this.previous, this.size);
    this.start = withRoom(this.start, this.size);
    this.alternative = withRoom(this.alternative, this.size);
    this.keys = withRoom(this.keys, this.score.length * this.keyWidth);
  }
}
