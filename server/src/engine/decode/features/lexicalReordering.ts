import { NumberList } from '../../base/sharedArrays';
import { TupleTable } from '../../base/tupleTable';
import type { Feature, Step, Tally } from '../feature';
import type { PhrasePair } from '../phrasePair';

const MONOTONE = 0;
const SWAP = 1;
const LEFT = 2;
const RIGHT = 3;

/** For each set of orientations, the score that stands for monotone, swap, a jump left and a jump right. */
export const ORIENTATION_SETS = {
  msd: [0, 1, 2, 2],
  mslr: [0, 1, 2, 3],
  monotonicity: [0, 1, 1, 1],
  leftright: [0, 1, 1, 0],
} as const;

/** The parts of a Moses reordering type such as `wbe-msd-bidirectional-fe`. */
export interface ReorderingType {
  /** Orientation is towards the largest block of phrases next to this one (Galley and Manning 2008). */
  hierarchical: boolean;
  orientations: keyof typeof ORIENTATION_SETS;
  /** Scores a phrase's orientation towards the one before it. */
  backward: boolean;
  /** Scores its orientation towards the one after it. */
  forward: boolean;
}

export function reorderingSize({ orientations, backward, forward }: ReorderingType): number {
  return (Math.max(...ORIENTATION_SETS[orientations]) + 1) * (Number(backward) + Number(forward));
}

/**
 * The notes: the sentence that last used the pair, the number of its forward scores among those met in that sentence,
 * and its scores. They are natural logs, backward then forward, and all 0 for a pair that the table lacks.
 */
const MET_IN = 0;
const FORWARD_ID = 1;
const SCORES = 2;

/** The state: where the last phrase starts, the number of its forward scores, and the stack of blocks. */
const LAST_START = 0;
const LAST_FORWARD = 1;
const BLOCKS = 2;
const NONE = -1;

/** Lexicalised reordering (Koehn 2010, section 5.4): how likely each pair is to follow on, swap or jump. */
export class LexicalReordering implements Feature {
  readonly size: number;
  readonly startState: number[];
  private readonly columns: Int32Array;
  private readonly forwardOffset: number;
  /** Pairs with equal forward scores share a number, so that their hypotheses can be recombined. */
  private readonly forwardIds: TupleTable;
  private readonly forwardKey: Float32Array;
  private readonly forwardBits: Int32Array;
  /** For each of those numbers, all scores of the first pair that had it. */
  private readonly forwardScores = new NumberList();
  /** Stacks of source blocks: start, end, and the rest of the stack. */
  private readonly blocks = new TupleTable(3);
  private sentence = 0;

  constructor(
    readonly name: string,
    private readonly type: ReorderingType,
    private readonly scoresOf: (pair: PhrasePair) => readonly number[] | undefined,
  ) {
    this.size = reorderingSize(type);
    this.startState = type.hierarchical ? [0, NONE, NONE] : [0, NONE];
    this.columns = Int32Array.from(ORIENTATION_SETS[type.orientations]);
    this.forwardOffset = !type.backward ? 0 : type.forward ? this.size / 2 : this.size;
    this.forwardKey = new Float32Array(Math.max(1, this.size - this.forwardOffset));
    this.forwardBits = new Int32Array(this.forwardKey.buffer);
    this.forwardIds = new TupleTable(this.forwardKey.length);
  }

  beginSentence(): void {
    this.sentence++;
    this.forwardIds.clear();
    this.forwardScores.length = 0;
    this.blocks.clear();
  }

  prepare(pair: PhrasePair, notes: NumberList, guess: Tally): void {
    const scores = this.scoresOf(pair);
    const at = notes.extend(SCORES + this.size);
    const { values } = notes;
    values[at + MET_IN] = values[at + FORWARD_ID] = NONE;
    for (let i = 0; i < this.size; i++) values[at + SCORES + i] = scores ? scores[i] : 0;
    // Most steps are monotone.
    if (this.type.backward) guess.add(0, values[at + SCORES]);
    if (this.type.forward) guess.add(this.forwardOffset, values[at + SCORES + this.forwardOffset]);
  }

  scoreStep(step: Step, tally: Tally): void {
    const { type, columns } = this;
    const lastStart = step.state(LAST_START);
    const towardsLast = orientation(lastStart, step.previousEnd, step);
    if (type.backward) {
      const column = columns[type.hierarchical ? this.towardsBlock(step) : towardsLast];
      tally.add(column, step.note(SCORES + column));
    }
    if (type.forward && !step.isFirst) {
      const column = this.forwardOffset + columns[type.hierarchical ? acrossGap(lastStart, step) : towardsLast];
      tally.add(column, this.forwardScores.values[step.state(LAST_FORWARD) * this.size + column]);
    }
    // The start matters only to a later swap, which needs the word before it to be still uncovered.
    const canSwap = type.hierarchical || (step.start > 0 && !step.isCovered(step.start - 1));
    step.setState(LAST_START, canSwap ? step.start : NONE);
    if (step.note(MET_IN) !== this.sentence) this.numberForwardScores(step.notes, step.notesAt);
    step.setState(LAST_FORWARD, step.note(FORWARD_ID));
    if (type.hierarchical) step.setState(BLOCKS, this.shiftAndReduce(step));
  }

  private numberForwardScores(notes: Float64Array, at: number): void {
    const { size, forwardOffset, forwardScores } = this;
    for (let i = forwardOffset; i < size; i++) this.forwardKey[i - forwardOffset] = notes[at + SCORES + i];
    const id = this.forwardIds.intern(this.forwardBits, 0);
    if (id * size === forwardScores.length) for (let i = 0; i < size; i++) forwardScores.push(notes[at + SCORES + i]);
    notes[at + MET_IN] = this.sentence;
    notes[at + FORWARD_ID] = id;
  }

  private towardsBlock(step: Step): number {
    const top = step.state(BLOCKS) * 3;
    return top < 0 ? orientation(0, 0, step) : orientation(this.blocks.values[top], this.blocks.values[top + 1], step);
  }

  /** Pushes the step's span, and merges it with the blocks below for as long as they touch. */
  private shiftAndReduce(step: Step): number {
    const { values } = this.blocks;
    let { start, end } = step;
    let rest = step.state(BLOCKS);
    while (rest !== NONE && (values[rest * 3 + 1] === start || values[rest * 3] === end)) {
      start = Math.min(start, values[rest * 3]);
      end = Math.max(end, values[rest * 3 + 1]);
      rest = values[rest * 3 + 2];
    }
    return this.blocks.internValues(start, end, rest);
  }
}

function orientation(lastStart: number, lastEnd: number, step: Step): number {
  if (step.start === lastEnd) return MONOTONE;
  if (step.end === lastStart) return SWAP;
  return step.start > lastEnd ? RIGHT : LEFT;
}

/** The next block is not known yet. If no word between the two phrases is covered, it may well grow to touch. */
function acrossGap(lastStart: number, step: Step): number {
  const rightwards = step.start >= step.previousEnd;
  const gapEnd = rightwards ? step.start : lastStart;
  for (let position = rightwards ? step.previousEnd : step.end; position < gapEnd; position++) {
    if (step.isCovered(position)) return rightwards ? RIGHT : LEFT;
  }
  return rightwards ? MONOTONE : SWAP;
}
