import { linkSource, linkTarget, type AlignmentsData } from '../align/alignments';
import { shared } from '../base/sharedArrays';

export type Side = 'source' | 'target';

/**
 * The links of a corpus as seen from one side, over the positions of its suffix array. Each sentence boundary is
 * linked to its counterpart, so spans stop growing there, and a phrase in a corner is monotone, with no special case.
 */
export interface WordLinks {
  /** Position `p` is linked to `partners[starts[p] .. starts[p + 1])`. */
  starts: Int32Array;
  /** Positions on the other side, ascending for each word. */
  partners: Int32Array;
}

/** `sentenceStarts` are those of each side's `CorpusData`. */
export function linkWords(alignments: AlignmentsData, sentenceStarts: Record<Side, Int32Array>, side: Side): WordLinks {
  const own = sentenceStarts[side];
  const other = sentenceStarts[side === 'source' ? 'target' : 'source'];
  const [ownWord, otherWord] = side === 'source' ? [linkSource, linkTarget] : [linkTarget, linkSource];
  const pairs = own.length - 1;
  const forEachLinkBackwards = (visit: (position: number, partner: number) => void): void => {
    visit(own[pairs] + pairs, other[pairs] + pairs);
    for (let pair = pairs - 1; pair >= 0; pair--) {
      for (let i = alignments.starts[pair + 1] - 1; i >= alignments.starts[pair]; i--) {
        const link = alignments.links[i];
        visit(own[pair] + pair + 1 + ownWord(link), other[pair] + pair + 1 + otherWord(link));
      }
      visit(own[pair] + pair, other[pair] + pair);
    }
  };
  const starts = shared(Int32Array, own[pairs] + pairs + 2);
  const partners = shared(Int32Array, alignments.starts[pairs] + pairs + 1);
  forEachLinkBackwards((position) => starts[position]++);
  for (let position = 1; position < starts.length; position++) starts[position] += starts[position - 1];
  forEachLinkBackwards((position, partner) => (partners[--starts[position]] = partner));
  return { starts, partners };
}
