import { shared } from '../base/sharedArrays';
import type { LinkedText } from './phraseIndex';

/** Moses keeps word translation probabilities to seven decimals. The floor keeps a seen link from scoring 0. */
function rounded(probability: number): number {
  return Math.max(1, Math.round(probability * 1e7)) / 1e7;
}

/**
 * Each word's factor in the lexical weight lex(own | other) (Koehn et al. 2003): the mean of w(word | partner) over its
 * links, or w(word | NULL) if it has none. A consistent pair holds all the links of its words, so the factor is the
 * same in every pair, and a phrase's weight is the product over its positions.
 */
export function lexicalFactors(own: LinkedText, other: LinkedText): Float32Array {
  const { text, suffixes, buckets } = own.words;
  const { starts, partners } = own.links;
  const otherText = other.words.text;
  const { unlinked } = countLinks(own);
  const unlinkedTotal = unlinked.reduce((sum, count) => sum + count, 0);
  const otherTotals = countLinks(other).totals;

  const factors = shared(Float32Array, text.length);
  const together = new Int32Array(otherTotals.length);
  const countedFor = new Int32Array(otherTotals.length);
  for (let symbol = 1; symbol < buckets.length - 1; symbol++) {
    for (let i = buckets[symbol]; i < buckets[symbol + 1]; i++) {
      for (let link = starts[suffixes[i]]; link < starts[suffixes[i] + 1]; link++) {
        const partner = otherText[partners[link]];
        together[partner] = countedFor[partner] === symbol ? together[partner] + 1 : 1;
        countedFor[partner] = symbol;
      }
    }
    for (let i = buckets[symbol]; i < buckets[symbol + 1]; i++) {
      const position = suffixes[i];
      let sum = 0;
      for (let link = starts[position]; link < starts[position + 1]; link++) {
        const partner = otherText[partners[link]];
        sum += rounded(together[partner] / otherTotals[partner]);
      }
      const links = starts[position + 1] - starts[position];
      factors[position] = links > 0 ? sum / links : rounded(unlinked[symbol] / Math.max(1, unlinkedTotal));
    }
  }
  return factors;
}

/** By symbol: how often a word has no link, and its links with those to NULL included. */
function countLinks({ words, links: { starts } }: LinkedText): { unlinked: Int32Array; totals: Int32Array } {
  const { text, boundaries, wordIds } = words;
  const unlinked = new Int32Array(wordIds.length);
  const totals = new Int32Array(wordIds.length);
  for (let sentence = 0; sentence < boundaries.length - 1; sentence++) {
    const first = boundaries[sentence] + 1;
    const end = boundaries[sentence + 1];
    // A pair with no link at all was skipped by the aligner, and says nothing about NULL.
    if (starts[first] === starts[end]) continue;
    for (let position = first; position < end; position++) {
      const links = starts[position + 1] - starts[position];
      if (links === 0) unlinked[text[position]]++;
      totals[text[position]] += Math.max(1, links);
    }
  }
  return { unlinked, totals };
}
