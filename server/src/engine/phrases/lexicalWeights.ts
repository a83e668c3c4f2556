import { shared } from '../base/sharedArrays';
import type { LinkedText } from './phraseIndex';
import { BOUNDARY } from './suffixArray';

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
  const text = own.words.text;
  const { starts, partners } = own.links;
  const otherText = other.words.text;
  const { unlinked } = countLinks(own);
  const unlinkedTotal = Math.max(
    1,
    unlinked.reduce((sum, count) => sum + count, 0),
  );
  const otherTotals = countLinks(other).totals;
  const { together, next } = countWordPairs(own, other);

  const factors = shared(Float32Array, text.length);
  for (let position = 0; position < text.length; position++) {
    const symbol = text[position];
    if (symbol === BOUNDARY) continue;
    let sum = 0;
    for (let link = starts[position]; link < starts[position + 1]; link++) {
      sum += rounded(together[next[symbol]++] / otherTotals[otherText[partners[link]]]);
    }
    const links = starts[position + 1] - starts[position];
    factors[position] = links > 0 ? sum / links : rounded(unlinked[symbol] / unlinkedTotal);
  }
  return factors;
}

/**
 * For each link, how often its two words are linked in the corpus. The links of symbol `s` are in corpus order from
 * `together[next[s]]`. Grouping them so reads memory in order, which a hash table of word pairs would not.
 */
function countWordPairs(own: LinkedText, other: LinkedText): { together: Int32Array; next: Int32Array } {
  const { text, wordIds } = own.words;
  const { starts, partners } = own.links;
  const otherText = other.words.text;
  const next = new Int32Array(wordIds.length + 1);
  for (let position = 0; position < text.length; position++)
    next[text[position]] += starts[position + 1] - starts[position];
  for (let symbol = 1; symbol < next.length; symbol++) next[symbol] += next[symbol - 1];
  const together = new Int32Array(partners.length);
  for (let position = text.length - 1; position >= 0; position--) {
    for (let link = starts[position + 1] - 1; link >= starts[position]; link--) {
      together[--next[text[position]]] = otherText[partners[link]];
    }
  }

  const counts = new Int32Array(other.words.wordIds.length);
  for (let symbol = 0; symbol < wordIds.length; symbol++) {
    for (let i = next[symbol]; i < next[symbol + 1]; i++) counts[together[i]] = 0;
    for (let i = next[symbol]; i < next[symbol + 1]; i++) counts[together[i]]++;
    for (let i = next[symbol]; i < next[symbol + 1]; i++) together[i] = counts[together[i]];
  }
  return { together, next };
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
