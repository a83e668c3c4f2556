import { linkSource, linkTarget } from '../../align/alignments';
import { splitTokens } from '../../text/tokens';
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
      tally.add(3, splitTokens(source).length - new Set(links.map(linkSource)).size);
      tally.add(4, target.length - new Set(links.map(linkTarget)).size);
    },
  };
}
