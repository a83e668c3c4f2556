import { packLink } from '../align/alignments';
import { PhraseScorer, type PhraseStatistics, type ScoredPair, type ScoringOptions } from './phraseScorer';
import { SuffixArray } from './suffixArray';

/** Pruning goes by the counts in the sample. */
export interface SamplerOptions extends Partial<ScoringOptions> {
  /** The most occurrences of a phrase to look at. */
  sampleSize?: number;
}

/** What a line of each table would hold. */
export interface SampledTranslation {
  /** Ids in the target corpus's vocabulary. */
  target: number[];
  /** φ(source | target), lex(source | target), φ(target | source), lex(target | source). */
  scores: number[];
  /** Made by `packLink` from offsets in the two phrases, by target word. */
  links: number[];
  /** Of the target phrase, the source phrase and the pair; the last two are scaled up from the sample. */
  counts: number[];
  reordering: number[];
}

/**
 * Stands in for a phrase table by scoring a source phrase when it is asked for (Callison-Burch et al. 2005).
 * The sample is spread evenly over the suffix array, so it is always the same, and it keeps the proportions of the
 * phrase's contexts. A phrase with no more occurrences than the sample gets exactly its entries in the table.
 */
export class PhraseSampler {
  private readonly array: SuffixArray;
  private readonly scorer: PhraseScorer;
  private readonly sampleSize: number;

  constructor(
    private readonly statistics: PhraseStatistics,
    { sampleSize = 1000, reordering, topK = 0, minCount = 1, significance = 'none' }: SamplerOptions = {},
  ) {
    this.array = new SuffixArray(statistics.index.source.words);
    this.scorer = new PhraseScorer(statistics, { reordering, topK, minCount, significance });
    this.sampleSize = sampleSize;
  }

  /** The translations, in table order, of `ids[start..end)` in the source corpus's vocabulary. */
  translations(ids: ArrayLike<number>, start = 0, end = ids.length): SampledTranslation[] {
    if (end - start > this.statistics.index.maxLength) return [];
    const { from, to } = this.array.find(ids, start, end);
    const sample = new Int32Array(Math.min(to - from, this.sampleSize));
    const step = (to - from) / sample.length;
    for (let i = 0; i < sample.length; i++) sample[i] = this.array.suffixes[from + Math.floor((i + 0.5) * step)];
    const found: SampledTranslation[] = [];
    this.scorer.score(sample, 0, sample.length, end - start, (pair) => found.push(this.translationOf(pair, step)));
    return found;
  }

  private translationOf({ scores, counts, orientations, ...pair }: ScoredPair, step: number): SampledTranslation {
    const { text, wordIds } = this.statistics.index.target.words;
    const { starts, partners } = this.statistics.index.target.links;
    const target: number[] = [];
    const links: number[] = [];
    for (let word = 0, position = pair.targetStart; word < pair.targetLength; word++, position++) {
      target.push(wordIds[text[position]]);
      for (let link = starts[position]; link < starts[position + 1]; link++) {
        links.push(packLink(partners[link] - pair.sourceStart, word));
      }
    }
    // The target's count is over the whole corpus, so the pair's is scaled up to match, though never past it.
    const scale = Math.min(step, counts[0] / counts[2]);
    return {
      target,
      scores: [Math.min(1, scores[0] * scale), scores[1], scores[2], scores[3]],
      links,
      counts: [counts[0], counts[1] * step, counts[2] * scale],
      reordering: orientations ? Array.from(orientations.counts, (_, column) => orientations.probability(column)) : [],
    };
  }
}
