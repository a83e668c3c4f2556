/** Joins the links of the two directions (Koehn, Och and Marcu 2003). */
import { IntList, withRoom } from '../base/sharedArrays';
import { AlignmentsBuilder, linkSource, linkTarget, MAX_LINK_POSITION, packLink } from './alignments';
import type { AlignmentsData } from './alignments';

export const HEURISTICS = ['intersect', 'union', 'grow-diag', 'grow-diag-final', 'grow-diag-final-and'] as const;
export type Heuristic = (typeof HEURISTICS)[number];

const FORWARD = 1;
const REVERSE = 2;
const CHOSEN = 4;
const NO_LINK = 0x7fffffff + 1;

/** Symmetrises the pairs `from .. to`. */
export function symmetrize(
  forward: AlignmentsData,
  reverse: AlignmentsData,
  heuristic: Heuristic,
  from = 0,
  to = forward.starts.length - 1,
): AlignmentsData {
  const builder = new AlignmentsBuilder();
  const union = new LinkUnion();
  for (let pair = from; pair < to; pair++) {
    union.load(forward, reverse, pair);
    if (heuristic.startsWith('grow-diag')) union.growDiagonally();
    if (heuristic.startsWith('grow-diag-final')) {
      const freeWords = heuristic === 'grow-diag-final-and' ? 2 : 1;
      union.addRemaining(FORWARD, freeWords);
      union.addRemaining(REVERSE, freeWords);
    }
    union.emit(builder, heuristic === 'union' ? FORWARD | REVERSE : CHOSEN);
  }
  return builder.finish();
}

/** The links of either direction for one pair, ascending. That order decides between links that compete for a word. */
class LinkUnion {
  private readonly links = new IntList();
  private flags: Uint8Array = new Uint8Array(64);
  /** A word is linked when its entry is `stamp`, which spares clearing between pairs. */
  private readonly sourceLinked = new Int32Array(MAX_LINK_POSITION + 1);
  private readonly targetLinked = new Int32Array(MAX_LINK_POSITION + 1);
  private stamp = 0;

  /** Merges the two directions and chooses their intersection. */
  load(forward: AlignmentsData, reverse: AlignmentsData, pair: number): void {
    let inForward = forward.starts[pair];
    let inReverse = reverse.starts[pair];
    const forwardEnd = forward.starts[pair + 1];
    const reverseEnd = reverse.starts[pair + 1];
    this.flags = withRoom(this.flags, forwardEnd - inForward + reverseEnd - inReverse);
    this.links.length = 0;
    this.stamp++;
    while (inForward < forwardEnd || inReverse < reverseEnd) {
      const nextForward = inForward < forwardEnd ? forward.links[inForward] : NO_LINK;
      const nextReverse = inReverse < reverseEnd ? reverse.links[inReverse] : NO_LINK;
      const at = this.links.length;
      this.links.push(Math.min(nextForward, nextReverse));
      this.flags[at] = (nextForward <= nextReverse ? FORWARD : 0) | (nextReverse <= nextForward ? REVERSE : 0);
      if (nextForward <= nextReverse) inForward++;
      if (nextReverse <= nextForward) inReverse++;
      if (nextForward === nextReverse) this.choose(at);
    }
  }

  /** Adds links that touch a chosen one and have a free word, until none is left. */
  growDiagonally(): void {
    for (let grown = true; grown;) {
      grown = false;
      for (let at = 0; at < this.links.length; at++) {
        if (this.freeWords(at) === 0 || !this.touchesChosen(at)) continue;
        this.choose(at);
        grown = true;
      }
    }
  }

  addRemaining(direction: number, freeWords: number): void {
    for (let at = 0; at < this.links.length; at++) {
      if (this.flags[at] & direction && this.freeWords(at) >= freeWords) this.choose(at);
    }
  }

  emit(builder: AlignmentsBuilder, wanted: number): void {
    const links = this.links.values;
    for (let at = 0; at < this.links.length; at++) {
      if (this.flags[at] & wanted) builder.add(linkSource(links[at]), linkTarget(links[at]));
    }
    builder.endPair();
  }

  private choose(at: number): void {
    this.flags[at] |= CHOSEN;
    this.sourceLinked[linkSource(this.links.values[at])] = this.stamp;
    this.targetLinked[linkTarget(this.links.values[at])] = this.stamp;
  }

  private freeWords(at: number): number {
    const link = this.links.values[at];
    const sourceFree = this.sourceLinked[linkSource(link)] === this.stamp ? 0 : 1;
    return sourceFree + (this.targetLinked[linkTarget(link)] === this.stamp ? 0 : 1);
  }

  private touchesChosen(at: number): boolean {
    const links = this.links.values;
    const source = linkSource(links[at]);
    const target = linkTarget(links[at]);
    let other = at;
    while (other > 0 && links[other - 1] >= packLink(source - 1, 0)) other--;
    for (; other < this.links.length && linkSource(links[other]) <= source + 1; other++) {
      if (this.flags[other] & CHOSEN && Math.abs(linkTarget(links[other]) - target) <= 1) return true;
    }
    return false;
  }
}
