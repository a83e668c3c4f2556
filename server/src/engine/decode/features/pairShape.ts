import { linkSource, linkTarget } from '../../align/alignments';
import type { Feature } from '../feature';

/**
 * Signs that a pair is less reliable than its probabilities say. The values count the pairs seen once, twice, and
 * three or four times in training, then the source words and the target words that have no link.
 */
export function pairShape(name: string): Feature {
  return {
    name,
    size: 5,
    scorePair({ kind, source, target, links, count }, tally) {
      if (kind !== 'table') return;
      if (count > 0 && count < 5) tally.add(count < 1.5 ? 0 : count < 2.5 ? 1 : 2, 1);
      if (links.length === 0) return;
      let sourceLength = 1;
      for (let at = source.indexOf(' '); at >= 0; at = source.indexOf(' ', at + 1)) sourceLength++;
      tally.add(3, sourceLength - countDistinct(links, linkSource));
      tally.add(4, target.length - countDistinct(links, linkTarget));
    },
  };
}

function countDistinct(links: readonly number[], positionOf: (link: number) => number): number {
  let distinct = 0;
  for (let i = 0; i < links.length; i++) {
    let first = 0;
    while (positionOf(links[first]) !== positionOf(links[i])) first++;
    if (first === i) distinct++;
  }
  return distinct;
}
