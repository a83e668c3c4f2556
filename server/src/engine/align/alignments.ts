import { IntList, shared } from '../base/sharedArrays';

export interface AlignmentsData {
  /** The links of all sentence pairs, end to end, each made by `packLink` and ascending within its pair. */
  links: Int32Array;
  /** Pair `i` has `links[starts[i] .. starts[i + 1])`. */
  starts: Int32Array;
}

/** The largest word position that a packed link can hold. */
export const MAX_LINK_POSITION = 0x7fff;

/** Packs 0-based positions so that numeric order is by source, then by target. */
export function packLink(source: number, target: number): number {
  return (source << 16) | target;
}

export function linkSource(link: number): number {
  return link >> 16;
}

export function linkTarget(link: number): number {
  return link & 0xffff;
}

/** The word links of a parallel corpus, one set for each sentence pair. */
export class Alignments {
  readonly links: Int32Array;
  readonly starts: Int32Array;

  constructor(readonly data: AlignmentsData) {
    this.links = data.links;
    this.starts = data.starts;
  }

  get size(): number {
    return this.starts.length - 1;
  }

  of(pair: number): Int32Array {
    return this.links.subarray(this.starts[pair], this.starts[pair + 1]);
  }
}

export class AlignmentsBuilder {
  private readonly links = new IntList();
  private readonly starts = new IntList();

  constructor() {
    this.starts.push(0);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  /** Adds a link to the current pair. Links may come in any order; a repeated one counts once. */
  add(source: number, target: number): void {
    const link = packLink(source, target);
    const first = this.starts.values[this.size];
    let place = this.links.length;
    while (place > first && this.links.values[place - 1] > link) place--;
    if (place > first && this.links.values[place - 1] === link) return;
    this.links.push(link);
    const values = this.links.values;
    for (let i = this.links.length - 1; i > place; i--) values[i] = values[i - 1];
    values[place] = link;
  }

  endPair(): void {
    this.starts.push(this.links.length);
  }

  finish(): AlignmentsData {
    return { links: this.links.toShared(), starts: this.starts.toShared() };
  }
}

/** The alignments of consecutive runs of pairs, end to end. */
export function joinAlignments(parts: readonly AlignmentsData[]): AlignmentsData {
  if (parts.length === 1) return parts[0];
  const linkCount = parts.reduce((sum, part) => sum + part.links.length, 0);
  const pairCount = parts.reduce((sum, part) => sum + part.starts.length - 1, 0);
  const joined = { links: shared(Int32Array, linkCount), starts: shared(Int32Array, pairCount + 1) };
  let pair = 0;
  for (const { links, starts } of parts) {
    const offset = joined.starts[pair];
    joined.links.set(links, offset);
    for (let i = 1; i < starts.length; i++) joined.starts[++pair] = offset + starts[i];
  }
  return joined;
}
