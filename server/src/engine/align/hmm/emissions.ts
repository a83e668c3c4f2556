/**
 * Translation probabilities, backed off from words to stems to spelling:
 *
 *   t(e | g)  = (c(g, e) + α t'(e | g)) / (c(g) + α)
 *   t'(e | g) = p(e | stem e) (c(stem g, stem e) + spelling(g, e) + β p(stem e)) / (c(stem g) + β)
 *
 * for an emitted word e and a given word g, where c counts links and p is the frequency in the corpus.
 * The counts leave out what the two tokens themselves added in the last round. Without that, a rare word is its own
 * only evidence and keeps whatever links it first had. Every emission is divided by p(e), which changes no posterior.
 */
import type { CorpusData } from '../../text/corpus';
import { linkSource, linkTarget } from '../alignments';
import { pairValue, rankOf, SOURCE, TARGET, type Side } from '../pairTable';
import { jumpClassOf } from './jumps';
import type { FeaturedCorpus, Lexicon } from './lexicon';
import type { SoftLinks } from './softLinks';
import { countBits, spellingBonus } from './spelling';
import type { Trellis } from './trellis';
import { FEATURES, SIGNATURE, STEM_KEY, WORD_KEY } from './wordIndex';

const ALPHA = 3;
const BETA = 5;
/** Words more frequent than this have counts enough, and their spelling is not compared. */
const RARE = 50;

/** What the formulas need of each token of one sentence. */
class Sentence {
  length = 0;
  /** As `WordFeatures`, by position. */
  readonly features: Int32Array;
  readonly signatureBits: Int32Array;
  /** The weight of the token's links in the last round. */
  readonly ownLinks: Float64Array;
  /** For the token as the generated word: 1 / p(word) and 1 / p(stem). */
  readonly wordRarities: Float64Array;
  readonly stemRarities: Float64Array;
  /** For the token as the given word: 1 / (c(word) + α) and 1 / (c(stem) + β). */
  readonly wordScales: Float64Array;
  readonly stemScales: Float64Array;

  constructor(
    private readonly side: Side,
    private readonly corpus: CorpusData,
    private readonly wordFeatures: Int32Array,
    longest: number,
  ) {
    this.features = new Int32Array(FEATURES * longest);
    this.signatureBits = new Int32Array(longest);
    this.ownLinks = new Float64Array(longest);
    this.wordRarities = new Float64Array(longest);
    this.stemRarities = new Float64Array(longest);
    this.wordScales = new Float64Array(longest);
    this.stemScales = new Float64Array(longest);
  }

  load(pair: number): void {
    const { words, starts } = this.corpus;
    const { features, wordFeatures } = this;
    this.length = starts[pair + 1] - starts[pair];
    for (let i = 0; i < this.length; i++) {
      const from = FEATURES * words[starts[pair] + i];
      for (let offset = 0; offset < FEATURES; offset++) features[FEATURES * i + offset] = wordFeatures[from + offset];
      this.ownLinks[i] = 0;
    }
  }

  /** Also fills in what `generating` needs for each token. `ownCount` is 1 if the lexicon has counted this pair. */
  weigh(lexicon: Lexicon, ownCount: number, generating: Trellis, nullOdds: number): void {
    const { words, stems, tokenCount } = lexicon.indexes[this.side];
    const { features, ownLinks } = this;
    const tokens = tokenCount + 1 - ownCount;
    const unlinkedShare = Math.max(0.01, 1 - lexicon.linkCount / tokens);
    for (let i = 0; i < this.length; i++) {
      const wordKey = features[FEATURES * i + WORD_KEY];
      const stemKey = features[FEATURES * i + STEM_KEY];
      const others = words.counts[rankOf(wordKey)] - ownCount;
      const linked = Math.max(0, lexicon.words.totals[wordKey] - ownLinks[i]);
      this.wordRarities[i] = tokens / (others + 1);
      this.stemRarities[i] = tokens / (stems.counts[rankOf(stemKey)] - ownCount + 1);
      this.wordScales[i] = 1 / (linked + ALPHA);
      this.stemScales[i] = 1 / (Math.max(0, lexicon.stems.totals[stemKey] - ownLinks[i]) + BETA);
      this.signatureBits[i] =
        others > RARE ? 0 : countBits(features[FEATURES * i + SIGNATURE], features[FEATURES * i + SIGNATURE + 1]);

      // t(e | null) / p(e) is how much more often than the average word e goes unlinked.
      const unlinked = (Math.max(0, others - linked) + unlinkedShare) / (others + 1);
      generating.nullEmissions[i] = (nullOdds * unlinked) / unlinkedShare;
      generating.jumpClasses[i] = jumpClassOf(rankOf(wordKey));
    }
  }
}

/** Fills in the inputs of the two directions' trellises for one sentence pair after another. */
export class Emissions {
  private readonly source: Sentence;
  private readonly target: Sentence;
  /** The weight of each link in the last round, at `i * targetLength + j`; all zero between pairs. */
  private readonly ownLinks: Float32Array;

  constructor(
    corpus: FeaturedCorpus,
    private readonly lexicon: Lexicon,
    private readonly forward: Trellis,
    private readonly reverse: Trellis,
    private readonly nullOdds: { forward: number; reverse: number },
    longest: number,
  ) {
    this.source = new Sentence(SOURCE, corpus.source, corpus.features[SOURCE], longest);
    this.target = new Sentence(TARGET, corpus.target, corpus.features[TARGET], longest);
    this.ownLinks = new Float32Array(longest * longest);
  }

  /** `counted` holds the links of this pair that the lexicon was built from, if it was. */
  load(pair: number, counted: SoftLinks | undefined): void {
    const { source, target } = this;
    source.load(pair);
    target.load(pair);
    if (counted) this.recall(pair, counted);
    source.weigh(this.lexicon, counted ? 1 : 0, this.reverse, this.nullOdds.reverse);
    target.weigh(this.lexicon, counted ? 1 : 0, this.forward, this.nullOdds.forward);
    this.fill();
  }

  private recall(pair: number, { from, starts, links, weights }: SoftLinks): void {
    for (let at = starts[pair - from]; at < starts[pair - from + 1]; at++) {
      this.ownLinks[linkSource(links[at]) * this.target.length + linkTarget(links[at])] = weights[at];
      this.source.ownLinks[linkSource(links[at])] += weights[at];
      this.target.ownLinks[linkTarget(links[at])] += weights[at];
    }
  }

  private fill(): void {
    const { source, target, ownLinks } = this;
    const {
      length: targetLength,
      features,
      signatureBits,
      wordRarities,
      stemRarities,
      wordScales,
      stemScales,
    } = target;
    const wordPairs = this.lexicon.words.pairs;
    const stemPairs = this.lexicon.stems.pairs;
    const forward = this.forward.emissions;
    const reverse = this.reverse.emissions;
    const sourceLength = source.length;
    for (let i = 0; i < sourceLength; i++) {
      const wordKey = source.features[FEATURES * i + WORD_KEY];
      const stemKey = source.features[FEATURES * i + STEM_KEY];
      const low = source.features[FEATURES * i + SIGNATURE];
      const high = source.features[FEATURES * i + SIGNATURE + 1];
      const bits = source.signatureBits[i];
      const wordRarity = source.wordRarities[i];
      const stemRarity = source.stemRarities[i];
      const wordScale = source.wordScales[i];
      const stemScale = source.stemScales[i];
      for (let j = 0; j < targetLength; j++) {
        const cell = i * targetLength + j;
        let stemCount = pairValue(stemPairs, stemKey, features[FEATURES * j + STEM_KEY]);
        let wordCount = 0;
        if (stemCount > 0) {
          wordCount = pairValue(wordPairs, wordKey, features[FEATURES * j + WORD_KEY]) - ownLinks[cell];
          stemCount -= ownLinks[cell];
          ownLinks[cell] = 0;
        }
        if (bits > 0 && signatureBits[j] > 0) {
          const common = countBits(
            low & features[FEATURES * j + SIGNATURE],
            high & features[FEATURES * j + SIGNATURE + 1],
          );
          stemCount += spellingBonus(common, bits + signatureBits[j]);
        }
        const forwardStem = (stemCount * stemRarities[j] + BETA) * stemScale;
        const reverseStem = (stemCount * stemRarity + BETA) * stemScales[j];
        forward[j * sourceLength + i] = (wordCount * wordRarities[j] + ALPHA * forwardStem) * wordScale;
        reverse[cell] = (wordCount * wordRarity + ALPHA * reverseStem) * wordScales[j];
      }
    }
  }
}
