import { IntList, sharedCopy, withRoom } from '../../base/sharedArrays';
import type { ParallelCorpusData } from '../../text/corpus';
import { packLink } from '../alignments';
import type { Origins } from '../direction';

/** The likely links of a run of sentence pairs, each with its probability. They are all that training remembers. */
export interface SoftLinks {
  /** The first pair. */
  from: number;
  /** Pair `from + k` has the links `starts[k] .. starts[k + 1]`. */
  starts: Int32Array;
  links: Int32Array;
  weights: Float32Array;
}

export class SoftLinksBuilder {
  private readonly starts = new IntList();
  private readonly links = new IntList();
  private weights: Float32Array = new Float32Array(64);

  constructor(private readonly from: number) {
    this.starts.push(0);
  }

  add(source: number, target: number, weight: number): void {
    this.weights = withRoom(this.weights, this.links.length + 1);
    this.weights[this.links.length] = weight;
    this.links.push(packLink(source, target));
  }

  endPair(): void {
    this.starts.push(this.links.length);
  }

  finish(): SoftLinks {
    const { from, starts, links, weights } = this;
    return { from, starts: starts.toShared(), links: links.toShared(), weights: sharedCopy(weights, links.length) };
  }
}

/** The weight of a link that only one direction of the simpler model makes. */
const ONE_SIDED = 0.3;

/** Where training starts: the links of a simpler model, trusted fully where its two directions agree. */
export function seedLinks(
  { source, target }: ParallelCorpusData,
  forward: Origins,
  reverse: Origins,
  from: number,
  to: number,
): SoftLinks {
  const builder = new SoftLinksBuilder(from);
  for (let pair = from; pair < to; pair++) {
    const sourceStart = source.starts[pair];
    const targetStart = target.starts[pair];
    for (let j = 0; j < target.starts[pair + 1] - targetStart; j++) {
      const i = forward[targetStart + j] - 1;
      if (i >= 0) builder.add(i, j, reverse[sourceStart + i] - 1 === j ? 1 : ONE_SIDED);
    }
    for (let i = 0; i < source.starts[pair + 1] - sourceStart; i++) {
      const j = reverse[sourceStart + i] - 1;
      if (j >= 0 && forward[targetStart + j] - 1 !== i) builder.add(i, j, ONE_SIDED);
    }
    builder.endPair();
  }
  return builder.finish();
}
