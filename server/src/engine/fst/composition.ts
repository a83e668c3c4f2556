import { EPSILON, NONE } from './arcTable';
import { lowerBound, type FstData } from './fst';
import { Expansion, type ArcList, type Machine } from './machine';
import { StatePairs } from './statePairs';

/** The states of the epsilon filter. */
const FREE = 0;
const RIGHT_HAS_MOVED = 1;

/**
 * The lazy composition of any machine with a stored one. Both must number their labels alike.
 *
 * Between two matched labels each side may take epsilon arcs, and every interleaving of them would be a path of its
 * own. The filter admits one: all of the left machine's, then all of the right's (the sequence filter of Allauzen,
 * Riley and Schalkwyk). So each pair of paths appears exactly once, which n-best lists depend on.
 */
export class Composition implements Machine {
  start = NONE;
  /** The left machine as far as it was needed, each state's arcs sorted by output label. */
  readonly left = new Expansion(true);
  /** A state is (left state, right state * 2 + filter state). */
  private readonly states = new StatePairs();

  constructor(private readonly right: FstData) {}

  /** Starts afresh with this left machine. */
  reset(left: Machine): this {
    this.left.reset(left);
    this.states.clear();
    const isEmpty = left.start === NONE || this.right.finalWeight.length === 0;
    this.start = isEmpty ? NONE : this.states.intern(left.start, FREE);
    return this;
  }

  /** The states that have been reached so far. */
  get stateCount(): number {
    return this.states.size;
  }

  leftState(state: number): number {
    return this.states.values[2 * state];
  }

  rightState(state: number): number {
    return this.states.values[2 * state + 1] >> 1;
  }

  finalWeight(state: number): number {
    const right = this.right.finalWeight[this.rightState(state)];
    return right === Infinity ? right : right + this.left.machine.finalWeight(this.leftState(state));
  }

  expand(state: number, arcs: ArcList): void {
    const { states, right } = this;
    const leftState = this.leftState(state);
    const rightState = this.rightState(state);
    const filter = states.values[2 * state + 1] & 1;
    this.left.open(leftState);
    const left = this.left.arcs;
    const leftBegin = this.left.begin[leftState];
    const leftEnd = this.left.end[leftState];
    const rightBegin = right.firstArc[rightState];
    const rightEnd = right.firstArc[rightState + 1];

    let l = leftBegin;
    for (; l < leftEnd && left.output[l] === EPSILON; l++) {
      if (filter === RIGHT_HAS_MOVED) continue;
      arcs.push(states.intern(left.to[l], rightState * 2), left.input[l], EPSILON, left.weight[l], l, NONE);
    }
    // With nothing to match and no way to stop here, a move of the right machine would lead nowhere.
    if (l === leftEnd && this.left.machine.finalWeight(leftState) === Infinity) return;
    const nextFilter = l > leftBegin ? RIGHT_HAS_MOVED : FREE;
    let labelled = rightBegin;
    while (labelled < rightEnd && right.input[labelled] === EPSILON) labelled++;

    // The side that is behind leaps ahead, so the work follows the smaller of the two.
    for (let r = labelled; l < leftEnd && r < rightEnd;) {
      const label = left.output[l];
      if (right.input[r] < label) r = lowerBound(right.input, r + 1, rightEnd, label);
      else if (right.input[r] > label) l = lowerBound(left.output, l + 1, leftEnd, right.input[r]);
      else {
        for (let match = r; match < rightEnd && right.input[match] === label; match++) {
          const to = states.intern(left.to[l], right.to[match] * 2);
          arcs.push(to, left.input[l], right.output[match], left.weight[l] + right.weight[match], l, match);
        }
        l++;
      }
    }
    for (let r = rightBegin; r < labelled; r++) {
      const to = states.intern(leftState, right.to[r] * 2 + nextFilter);
      arcs.push(to, EPSILON, right.output[r], right.weight[r], NONE, r);
    }
  }
}
