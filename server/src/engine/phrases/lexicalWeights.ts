import { IntList, shared } from '../base/sharedArrays';
import type { LinkedText, PhraseIndex } from './phraseIndex';
import { BOUNDARY } from './suffixArray';
import type { Side } from './wordLinks';

/** By symbol: how often a word has no link, and its links with those to NULL included. */
interface WordCounts {
  unlinked: Int32Array;
  totals: Int32Array;
  unlinkedTotal: number;
}

/** How often each two words are linked. */
export interface LinkCounts extends Record<Side, WordCounts> {
  /** Source symbol `s` is linked to `partners[starts[s] .. starts[s + 1])`, which ascend, each `counts[i]` times. */
  starts: Int32Array;
  partners: Int32Array;
  counts: Int32Array;
}

/** Moses keeps word translation probabilities to seven decimals. The floor keeps a seen link from scoring 0. */
function rounded(probability: number): number {
  return Math.max(1, Math.round(probability * 1e7)) / 1e7;
}

/**
 * The lexical weight lex(own | other) (Koehn et al. 2003). Each word has a factor: the mean of w(word | partner) over
 * its links, or w(word | NULL) if it has none. A consistent pair holds all the links of its words, so the factor is the
 * same in every pair, and a phrase's weight is the product over its positions.
 */
export class LexicalWeights {
  private readonly own: LinkedText;
  private readonly otherText: Int32Array;
  private readonly ownCounts: WordCounts;
  private readonly otherTotals: Int32Array;
  private readonly linkCounts: LinkCounts;
  private readonly factors: Float32Array | undefined;

  constructor(
    index: PhraseIndex,
    private readonly side: Side,
  ) {
    const other = side === 'source' ? 'target' : 'source';
    this.own = index[side];
    this.otherText = index[other].words.text;
    this.linkCounts = index.linkCounts;
    this.ownCounts = index.linkCounts[side];
    this.otherTotals = index.linkCounts[other].totals;
    this.factors = index[side].lexical;
  }

  of(start: number, length: number): number {
    const { factors } = this;
    let weight = 1;
    for (let position = start; position < start + length; position++) {
      weight *= factors ? factors[position] : this.factor(position);
    }
    return weight;
  }

  /** The factor of every position, to save working it out for each pair. */
  allFactors(): Float32Array {
    const { text } = this.own.words;
    const factors = shared(Float32Array, text.length);
    for (let position = 0; position < text.length; position++) {
      if (text[position] !== BOUNDARY) factors[position] = this.factor(position);
    }
    return factors;
  }

  /** In single precision, so that it is the same whether it was stored or not. */
  private factor(position: number): number {
    const { starts, partners } = this.own.links;
    const symbol = this.own.words.text[position];
    const links = starts[position + 1] - starts[position];
    if (links === 0) return Math.fround(rounded(this.ownCounts.unlinked[symbol] / this.ownCounts.unlinkedTotal));
    let sum = 0;
    for (let link = starts[position]; link < starts[position + 1]; link++) {
      const partner = this.otherText[partners[link]];
      const count = this.side === 'source' ? this.together(symbol, partner) : this.together(partner, symbol);
      sum += rounded(count / this.otherTotals[partner]);
    }
    return Math.fround(sum / links);
  }

  /** For two words that are linked somewhere. */
  private together(source: number, target: number): number {
    const { starts, partners, counts } = this.linkCounts;
    let at = starts[source];
    for (let size = starts[source + 1] - at; size > 1;) {
      const half = size >>> 1;
      // No branch, since it could not be predicted: the mask is all ones if the middle partner is not past `target`.
      at += half & ((partners[at + half] - target - 1) >> 31);
      size -= half;
    }
    return counts[at];
  }
}

/** Groups the links by source word first. That reads memory in order, which a hash table of word pairs would not. */
export function countLinks({ source, target }: Record<Side, LinkedText>): LinkCounts {
  const { text, wordIds } = source.words;
  const { links } = source;
  const targetText = target.words.text;
  const groups = new Int32Array(wordIds.length + 1);
  for (let position = 0; position < text.length; position++) {
    groups[text[position]] += links.starts[position + 1] - links.starts[position];
  }
  for (let symbol = 1; symbol < groups.length; symbol++) groups[symbol] += groups[symbol - 1];
  const grouped = new Int32Array(links.partners.length);
  for (let position = 0; position < text.length; position++) {
    for (let link = links.starts[position]; link < links.starts[position + 1]; link++) {
      grouped[--groups[text[position]]] = targetText[links.partners[link]];
    }
  }

  const starts = shared(Int32Array, groups.length);
  const partners = new IntList();
  const counts = new IntList();
  const seen = new Int32Array(target.words.wordIds.length);
  for (let symbol = 0; symbol < wordIds.length; symbol++) {
    for (let i = groups[symbol]; i < groups[symbol + 1]; i++) if (seen[grouped[i]]++ === 0) partners.push(grouped[i]);
    starts[symbol + 1] = partners.length;
    for (const partner of partners.values.subarray(starts[symbol], partners.length).sort()) {
      counts.push(seen[partner]);
      seen[partner] = 0;
    }
  }
  const words = { source: countWords(source), target: countWords(target) };
  return { ...words, starts, partners: partners.toShared(), counts: counts.toShared() };
}

function countWords({ words, links: { starts } }: LinkedText): WordCounts {
  const { text, boundaries, wordIds } = words;
  const unlinked = shared(Int32Array, wordIds.length);
  const totals = shared(Int32Array, wordIds.length);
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
  return { unlinked, totals, unlinkedTotal: unlinked.reduce((sum, count) => sum + count, 0) || 1 };
}
