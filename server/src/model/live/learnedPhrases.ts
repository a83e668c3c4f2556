import { linkSource, linkTarget, packLink } from '../../engine/align/alignments';
import type { Feature } from '../../engine/decode/feature';
import type { PhraseLookup, PhrasePair } from '../../engine/decode/phrasePair';
import { consistentSpans } from '../../engine/phrases/spans';
import type { Correction, LivePair } from './liveState';

const LONGEST_PHRASE = 7;
/** Sentences are alike when the Dice coefficient of their longer words reaches this. */
const ALIKE = 0.5;
/**
 * For each source word of a learned pair, in a sentence like the corrected one and in any other. One sentence is thin
 * evidence: with less doubt, corrections lower the BLEU of unrelated sentences of Multi30k's dev set.
 */
const FAVOUR = 5;
const DOUBT = -9;

/** Shorter words are mostly function words, whose translation depends on their neighbours. */
function carriesMeaning(word: string): boolean {
  return /[\p{L}\p{M}]{4}|[\p{sc=Han}\p{sc=Hangul}]/u.test(word);
}

function meaningOf(words: readonly string[]): Set<string> {
  return new Set(words.some(carriesMeaning) ? words.filter(carriesMeaning) : words);
}

/** The phrase pairs of corrected sentences, as one more table. It has no scores, so each pair counts as certain. */
export class LearnedPhrases implements PhraseLookup {
  readonly maxSourceLength = LONGEST_PHRASE;
  private readonly pairs = new Map<string, LivePair[]>();

  constructor(corrections: readonly Correction[]) {
    for (const correction of corrections) {
      for (const pair of phrasesOf(correction)) {
        if (!this.pairs.has(pair.source)) this.pairs.set(pair.source, []);
        this.pairs.get(pair.source)?.unshift(pair);
      }
    }
  }

  /** Each translation once for any sentence, and once favoured; the latest correction stands for those that agree. */
  pairsOf(source: string): PhrasePair[] {
    const distinct = new Map<string, LivePair>();
    for (const pair of this.pairs.get(source) ?? []) {
      if (!distinct.has(pair.target.join(' '))) distinct.set(pair.target.join(' '), pair);
    }
    return [...distinct.values()].flatMap((pair) => [{ ...pair }, { ...pair, isFavoured: true }]);
  }

  /** Which pairs a sentence may use: the favoured ones only if it is like a correction that they come from. */
  allowsFor(words: readonly string[]): (pair: LivePair) => boolean {
    const meaning = meaningOf(words);
    const verdicts = new Map<Correction, boolean>();
    const isAlike = (correction: Correction): boolean => {
      if (!verdicts.has(correction)) {
        const other = meaningOf(correction.sourceWords);
        const common = [...other].filter((word) => meaning.has(word)).length;
        verdicts.set(correction, 2 * common >= ALIKE * (meaning.size + other.size));
      }
      return verdicts.get(correction) === true;
    };
    return ({ isFavoured, source, target }) =>
      !isFavoured ||
      (this.pairs.get(source) ?? []).some(
        (pair) => pair.correction && isAlike(pair.correction) && pair.target.join(' ') === target.join(' '),
      );
  }
}

/** Only the pairs whose outer words are linked, since one sentence cannot show which loose words belong. */
function phrasesOf(correction: Correction): LivePair[] {
  const { sourceWords, targetWords, links, line } = correction;
  const [linkedSource, linkedTarget] = [new Set(links.map(linkSource)), new Set(links.map(linkTarget))];
  return consistentSpans(sourceWords.length, targetWords.length, links, LONGEST_PHRASE)
    .filter((span) => linkedSource.has(span.sourceStart) && linkedSource.has(span.sourceEnd - 1))
    .filter((span) => linkedTarget.has(span.targetStart) && linkedTarget.has(span.targetEnd - 1))
    .map(({ sourceStart, sourceEnd, targetStart, targetEnd }) => ({
      kind: 'table',
      source: sourceWords.slice(sourceStart, sourceEnd).join(' '),
      target: targetWords.slice(targetStart, targetEnd),
      scores: [],
      links: links
        .filter((link) => linkSource(link) >= sourceStart && linkSource(link) < sourceEnd)
        .map((link) => packLink(linkSource(link) - sourceStart, linkTarget(link) - targetStart)),
      count: 0,
      table: -1,
      line,
      correction,
    }));
}

/** What a learned pair gains or loses beside the table's entries. Its weight is that of a typical feature. */
export const learnedPhraseFeature: Feature = {
  name: 'Corrections',
  size: 1,
  scorePair({ correction, isFavoured, source }: LivePair, tally) {
    if (correction) tally.add(0, (isFavoured ? FAVOUR : DOUBT) * source.split(' ').length);
  },
};
