import { IntList, withRoom } from '../base/sharedArrays';
import type { PhraseIndex } from './phraseIndex';
import { SuffixArray } from './suffixArray';
import type { TargetCounts } from './targetCounts';
import type { Translations } from './translations';

/** With α = ln(sentence pairs), `a-e` keeps the pairs whose two phrases occur once, and `a+e` just drops them. */
export const NAMED_THRESHOLDS = ['none', 'a-e', 'a+e'] as const;
/** The least -ln p that a pair must have. */
export type SignificanceThreshold = (typeof NAMED_THRESHOLDS)[number] | number;

const EPSILON = 0.001;

const SMALL_LOG_FACTORIALS = new Float64Array(256);
for (let n = 2; n < SMALL_LOG_FACTORIALS.length; n++) {
  SMALL_LOG_FACTORIALS[n] = SMALL_LOG_FACTORIALS[n - 1] + Math.log(n);
}

function logFactorial(n: number): number {
  if (n < SMALL_LOG_FACTORIALS.length) return SMALL_LOG_FACTORIALS[n];
  return n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + 1 / (12 * n);
}

function logChoose(n: number, k: number): number {
  return logFactorial(n) - logFactorial(k) - logFactorial(n - k);
}

/** -ln of the chance that unrelated phrases share `both` sentence pairs or more: Fisher's exact test, one-sided. */
export function significance(both: number, source: number, target: number, all: number): number {
  const first = logChoose(source, both) + logChoose(all - source, target - both) - logChoose(all, target);
  let tail = 1;
  for (let k = both, term = 1; k < Math.min(source, target) && term > tail * 1e-12; k++) {
    term *= ((source - k) * (target - k)) / ((k + 1) * (all - source - target + k + 1));
    tail += term;
  }
  return Math.max(0, -first - Math.log(tail));
}

/** Drops the pairs that could share their sentences by chance (Johnson et al. 2007). Links play no part in the test. */
export class SignificanceFilter {
  private readonly source: SuffixArray;
  private readonly target: SuffixArray;
  private readonly sentencePairs: number;
  private readonly threshold: number;
  private readonly sentences = new IntList();
  /** By candidate: the sentences it shares with the source phrase, and the last of those. */
  private both: Int32Array = new Int32Array(64);
  private lastSentence: Int32Array = new Int32Array(64);

  constructor(
    index: PhraseIndex,
    private readonly translations: Translations,
    private readonly targetCounts: TargetCounts,
    threshold: Exclude<SignificanceThreshold, 'none'>,
  ) {
    this.source = new SuffixArray(index.source.words);
    this.target = new SuffixArray(index.target.words);
    this.sentencePairs = index.source.words.boundaries.length - 1;
    const alpha = Math.log(this.sentencePairs);
    this.threshold = threshold === 'a+e' ? alpha + EPSILON : threshold === 'a-e' ? alpha - EPSILON : threshold;
  }

  /** Filters the first `size` translations, sorted, of the phrase at `positions[from..to)`; returns the new size. */
  filter(size: number, positions: Int32Array, from: number, to: number): number {
    const { translations, sentences } = this;
    const candidates = translations.list;
    const both = (this.both = withRoom(this.both, size));
    this.lastSentence = withRoom(this.lastSentence, size);
    this.source.sentencesAt(positions, from, to, sentences);
    const single = sentences.length === 1;
    for (let i = 0; i < size; i++) {
      both[i] = single ? 1 : 0;
      this.lastSentence[i] = -1;
    }
    if (!single) for (let i = 0; i < sentences.length; i++) this.countCandidatesIn(sentences.values[i], size);

    let left = 0;
    for (let i = 0; i < size; i++) {
      const target = this.targetCounts.of(
        translations.otherStart(candidates[i]),
        translations.otherLength(candidates[i]),
      );
      if (significance(both[i], sentences.length, target.sentences, this.sentencePairs) >= this.threshold) {
        candidates[left++] = candidates[i];
      }
    }
    return left;
  }

  /** The candidates are sorted, so each next word of the sentence narrows them to a range. */
  private countCandidatesIn(sentence: number, size: number): void {
    const { text, boundaries, phraseEnd } = this.target.data;
    for (let start = boundaries[sentence] + 1; start < boundaries[sentence + 1]; start++) {
      for (let depth = 0, from = 0, to = size; ; depth++) {
        const symbol = text[start + depth];
        from = this.lowerBound(from, to, depth, symbol);
        to = this.lowerBound(from, to, depth, symbol + 1);
        if (from === to) break;
        const ended = this.lowerBound(from, to, depth + 1, phraseEnd);
        if (ended === to || this.translations.otherLength(this.translations.list[ended]) !== depth + 1) continue;
        if (this.lastSentence[ended] !== sentence) this.both[ended]++;
        this.lastSentence[ended] = sentence;
      }
    }
  }

  private lowerBound(from: number, to: number, depth: number, symbol: number): number {
    while (from < to) {
      const middle = (from + to) >>> 1;
      if (this.translations.symbolAt(this.translations.list[middle], depth) < symbol) from = middle + 1;
      else to = middle;
    }
    return from;
  }
}
