import { IntList } from '../base/sharedArrays';
import { linkWords, type WordLinks } from './wordLinks';

/** Finds the spans on the other side that are consistent with a span on this one. */
export class SpanFinder {
  /** What has been found since `clear`: triples of this side's start, and the other side's start and length. */
  readonly found = new IntList();

  constructor(
    private readonly own: WordLinks,
    private readonly other: WordLinks,
    private readonly maxLength: number,
  ) {}

  get size(): number {
    return this.found.length / 3;
  }

  clear(): void {
    this.found.length = 0;
  }

  /** Adds the counterparts of the `length` words at `start`, which must lie within one sentence. */
  add(start: number, length: number): void {
    const { starts, partners } = this.own;
    const firstLink = starts[start];
    const links = starts[start + length] - firstLink;
    if (links === 0) return;
    let low = partners[firstLink];
    let high = low;
    for (let i = firstLink + 1; i < firstLink + links; i++) {
      low = Math.min(low, partners[i]);
      high = Math.max(high, partners[i]);
    }
    const { maxLength, found } = this;
    if (high - low >= maxLength) return;
    // Every link of this span lands in low..high, so any further link there leaves the span.
    const otherStarts = this.other.starts;
    const before = otherStarts[low];
    const after = otherStarts[high + 1];
    if (after - before !== links) return;

    for (let from = low; otherStarts[from] === before && high - from < maxLength; from--) {
      for (let to = high + 1; otherStarts[to] === after && to - from <= maxLength; to++) {
        found.push(start);
        found.push(from);
        found.push(to - from);
      }
    }
  }
}

/** Word offsets from 0; each end is exclusive. */
export interface SpanPair {
  sourceStart: number;
  sourceEnd: number;
  targetStart: number;
  targetEnd: number;
}

/** The consistent span pairs of one sentence pair, by source start and then end. `links` are made by `packLink`. */
export function consistentSpans(
  sourceLength: number,
  targetLength: number,
  links: ArrayLike<number>,
  maxLength = Infinity,
): SpanPair[] {
  const alignments = { links: Int32Array.from(links).sort(), starts: Int32Array.of(0, links.length) };
  const sentenceStarts = { source: Int32Array.of(0, sourceLength), target: Int32Array.of(0, targetLength) };
  const finder = new SpanFinder(
    linkWords(alignments, sentenceStarts, 'source'),
    linkWords(alignments, sentenceStarts, 'target'),
    maxLength,
  );
  const pairs: SpanPair[] = [];
  for (let sourceStart = 0; sourceStart < sourceLength; sourceStart++) {
    for (let length = 1; length <= Math.min(maxLength, sourceLength - sourceStart); length++) {
      finder.clear();
      finder.add(sourceStart + 1, length);
      for (let i = 0; i < finder.found.length; i += 3) {
        const targetStart = finder.found.values[i + 1] - 1;
        const targetEnd = targetStart + finder.found.values[i + 2];
        pairs.push({ sourceStart, sourceEnd: sourceStart + length, targetStart, targetEnd });
      }
    }
  }
  return pairs;
}
