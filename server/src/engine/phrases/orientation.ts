import type { PhraseIndex } from './phraseIndex';
import { BOUNDARY } from './suffixArray';
import type { WordLinks } from './wordLinks';

/** Named as in Moses. */
export const REORDERING_MODELS = [
  'wbe-msd-bidirectional-fe',
  'hier-msd-bidirectional-fe',
  'hier-mslr-bidirectional-fe',
] as const;
export type ReorderingModel = (typeof REORDERING_MODELS)[number];

/** The columns of each half of a reordering table. `msd` models have one for both kinds of jump. */
const MONOTONE = 0;
const SWAP = 1;
const DISCONTINUOUS = 2;
const JUMP_LEFT = 2;
const JUMP_RIGHT = 3;

/** By which corners of a pair touch a link: neither, the one in order, the swapped one, or both. */
const BY_CORNERS = Uint8Array.of(DISCONTINUOUS, MONOTONE, SWAP, DISCONTINUOUS);

/** Added to the count of each orientation. */
const SMOOTHING = 0.5;

/** Counts how the instances of a phrase pair lie against what comes before and after them in the target. */
export class Orientations {
  /** Towards the previous phrase, then towards the next: monotone, swap, and discontinuous or its left and right. */
  readonly counts: Int32Array;
  total = 0;
  private readonly kinds: number;
  private readonly hierarchical: boolean;
  private readonly links: WordLinks;

  constructor(
    private readonly index: PhraseIndex,
    model: ReorderingModel,
  ) {
    this.links = index.target.links;
    this.kinds = model.includes('mslr') ? 4 : 3;
    this.hierarchical = model.startsWith('hier');
    this.counts = new Int32Array(2 * this.kinds);
  }

  clear(): void {
    for (let i = 0; i < this.counts.length; i++) this.counts[i] = 0;
    this.total = 0;
  }

  add(sourceStart: number, sourceLength: number, targetStart: number, targetLength: number): void {
    const left = sourceStart - 1;
    const right = sourceStart + sourceLength;
    this.counts[this.orientation(targetStart - 1, -1, left, right)]++;
    this.counts[this.kinds + this.orientation(targetStart + targetLength, 1, right, left)]++;
    this.total++;
  }

  probability(column: number): number {
    return (this.counts[column] + SMOOTHING) / (this.total + this.kinds * SMOOTHING);
  }

  /**
   * `neighbour` is the target position beside the pair in the direction `step`. `inOrder` and `swapped` are the source
   * positions beside the pair where its counterpart would be in either case.
   */
  private orientation(neighbour: number, step: number, inOrder: number, swapped: number): number {
    if (this.hierarchical) return Math.min(this.kinds - 1, this.ofBlock(neighbour, step, inOrder, swapped));
    const { starts, partners } = this.links;
    let corners = 0;
    for (let link = starts[neighbour], end = starts[neighbour + 1]; link < end; link++) {
      corners |= +(partners[link] === inOrder) | (+(partners[link] === swapped) << 1);
    }
    return BY_CORNERS[corners];
  }

  /** Galley and Manning (2008): grows a target span from `neighbour` until it is a consistent block beside the pair. */
  private ofBlock(neighbour: number, step: number, inOrder: number, swapped: number): number {
    const { starts, partners } = this.links;
    const text = this.index.target.words.text;
    const sourceStarts = this.index.source.links.starts;
    const left = Math.min(inOrder, swapped);
    const right = Math.max(inOrder, swapped);
    if (text[neighbour] === BOUNDARY) return partners[starts[neighbour]] === inOrder ? MONOTONE : JUMP_RIGHT;

    let jump = -1;
    let low = 0x7fffffff;
    let high = 0;
    let links = 0;
    for (let position = neighbour; text[position] !== BOUNDARY; position += step) {
      if (starts[position] === starts[position + 1]) continue;
      low = Math.min(low, partners[starts[position]]);
      high = Math.max(high, partners[starts[position + 1] - 1]);
      links += starts[position + 1] - starts[position];
      if (low <= left && high >= right) break;
      if (sourceStarts[high + 1] - sourceStarts[low] !== links) continue;
      const onLeft = high <= left;
      const forwards = onLeft === step < 0;
      // Words without links between the block and the pair can join the block.
      const touches = onLeft
        ? sourceStarts[high + 1] === sourceStarts[left + 1]
        : sourceStarts[low] === sourceStarts[right];
      if (touches) return forwards ? MONOTONE : SWAP;
      jump = forwards ? JUMP_RIGHT : JUMP_LEFT;
    }
    if (jump >= 0) return jump;
    // No block begins here, so the nearest link tells the direction.
    let nearest = neighbour;
    while (starts[nearest] === starts[nearest + 1]) nearest += step;
    return partners[starts[nearest]] <= left === step < 0 ? JUMP_RIGHT : JUMP_LEFT;
  }
}
