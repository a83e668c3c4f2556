/** BLEU (Papineni et al. 2002) on sufficient statistics, which add up over sentences. Scores run from 0 to 100. */
import { withRoom, type NumberArray } from '../base/sharedArrays';
import { ABSENT, NgramTrie, ROOT } from './ngramTrie';

export const BLEU_ORDER = 4;

/** The layout of one hypothesis's statistics: 4 matches, 4 totals, its length, the closest reference's length. */
export const BLEU_MATCHES = 0;
export const BLEU_TOTALS = 4;
export const BLEU_HYPOTHESIS_LENGTH = 8;
export const BLEU_REFERENCE_LENGTH = 9;
export const BLEU_STATISTICS = 10;

/** Scratch space that all instances on a thread share. */
let symbols: Int32Array = new Int32Array(256);
let unclaimed: Int32Array = new Int32Array(1024);

/** The references of one sentence, prepared once for any number of hypotheses. Tokens are strings or word ids. */
export class BleuReferences<Token extends string | number = string> {
  private readonly symbolOf = new Map<Token, number>();
  private readonly ngrams: NgramTrie;
  /** For each n-gram, the most times that it occurs in any one reference. */
  private readonly limits: Int32Array;
  private readonly lengths: number[];

  constructor(references: readonly ArrayLike<Token>[]) {
    this.lengths = references.map((reference) => reference.length);
    const capacity = BLEU_ORDER * this.lengths.reduce((sum, length) => sum + length, 0);
    this.ngrams = new NgramTrie(capacity);
    const limits = new Int32Array(capacity + 1);
    const counts = new Int32Array(capacity + 1);
    for (const reference of references) {
      for (let i = 0; i < reference.length; i++) {
        if (!this.symbolOf.has(reference[i])) this.symbolOf.set(reference[i], this.symbolOf.size);
      }
      this.loadSymbols(reference, 0, reference.length);
      counts.fill(0);
      for (let start = 0; start < reference.length; start++) {
        const end = Math.min(reference.length, start + BLEU_ORDER);
        for (let i = start, ngram = ROOT; i < end; i++) {
          ngram = this.ngrams.add(ngram, symbols[i]);
          limits[ngram] = Math.max(limits[ngram], ++counts[ngram]);
        }
      }
    }
    this.limits = limits.subarray(0, this.ngrams.size);
  }

  /** Writes the `BLEU_STATISTICS` numbers of the hypothesis `tokens[start..end)` at `statistics[offset]`. */
  writeStatistics(tokens: ArrayLike<Token>, statistics: NumberArray, offset = 0, start = 0, end = tokens.length): void {
    const length = end - start;
    for (let n = 0; n < BLEU_ORDER; n++) {
      statistics[offset + BLEU_MATCHES + n] = 0;
      statistics[offset + BLEU_TOTALS + n] = Math.max(0, length - n);
    }
    statistics[offset + BLEU_HYPOTHESIS_LENGTH] = length;
    statistics[offset + BLEU_REFERENCE_LENGTH] = this.closestLength(length);
    this.match(tokens, start, end, statistics, offset + BLEU_MATCHES, undefined);
  }

  /** For each token, the order of the longest n-gram that holds it and counts as a match; 0 if there is none. */
  matchOrders(tokens: ArrayLike<Token>): Uint8Array {
    const orders = new Uint8Array(tokens.length);
    this.match(tokens, 0, tokens.length, new Int32Array(BLEU_ORDER), 0, orders);
    return orders;
  }

  /** An n-gram matches as often as a reference holds it; the earliest occurrences take the credit. */
  private match(
    tokens: ArrayLike<Token>,
    start: number,
    end: number,
    matches: NumberArray,
    offset: number,
    orders: Uint8Array | undefined,
  ): void {
    this.loadSymbols(tokens, start, end);
    unclaimed = withRoom(unclaimed, this.limits.length);
    unclaimed.set(this.limits);
    const length = end - start;
    for (let first = 0; first < length; first++) {
      for (let n = 0, ngram = ROOT; n < BLEU_ORDER && first + n < length; n++) {
        ngram = this.ngrams.find(ngram, symbols[first + n]);
        if (ngram === ABSENT) break;
        if (unclaimed[ngram]-- <= 0) continue;
        matches[offset + n]++;
        if (orders) for (let i = first; i <= first + n; i++) orders[i] = Math.max(orders[i], n + 1);
      }
    }
  }

  private loadSymbols(tokens: ArrayLike<Token>, start: number, end: number): void {
    symbols = withRoom(symbols, end - start);
    for (let i = start; i < end; i++) symbols[i - start] = this.symbolOf.get(tokens[i]) ?? ABSENT;
  }

  /** The shorter reference wins a tie. */
  private closestLength(length: number): number {
    let closest = this.lengths[0] ?? 0;
    for (const candidate of this.lengths) {
      const gain = Math.abs(closest - length) - Math.abs(candidate - length);
      if (gain > 0 || (gain === 0 && candidate < closest)) closest = candidate;
    }
    return closest;
  }
}

export interface BleuResult {
  score: number;
  /** Of 1-grams to 4-grams, in percent, smoothed as in the score. */
  precisions: number[];
  matches: number[];
  totals: number[];
  brevityPenalty: number;
  hypothesisLength: number;
  referenceLength: number;
  /** Why the score is 0, when it is, such as "the translation has no 4-grams". */
  zeroReason?: string;
}

function logBrevityPenalty(statistics: ArrayLike<number>, offset: number): number {
  const hypothesis = statistics[offset + BLEU_HYPOTHESIS_LENGTH];
  const reference = statistics[offset + BLEU_REFERENCE_LENGTH];
  return hypothesis < reference ? 1 - reference / hypothesis : 0;
}

/** The k-th order that has no match counts as 1 / 2^k of one (Chen and Cherry 2014, method 3). */
function smoothedBleu(statistics: ArrayLike<number>, offset: number, orders: number): number {
  if (statistics[offset + BLEU_MATCHES] <= 0) return 0;
  let product = 1;
  let credit = 1;
  for (let n = 0; n < orders; n++) {
    const matches = statistics[offset + BLEU_MATCHES + n];
    const total = statistics[offset + BLEU_TOTALS + n];
    if (total <= 0) return 0;
    product *= (matches > 0 ? matches : (credit /= 2)) / total;
  }
  return 100 * Math.exp(Math.log(product) / orders + logBrevityPenalty(statistics, offset));
}

/** Corpus BLEU of summed statistics, which may be fractional. It allocates nothing. */
export function bleuScore(statistics: ArrayLike<number>, offset = 0): number {
  return smoothedBleu(statistics, offset, BLEU_ORDER);
}

/** BLEU of one sentence, over only the orders that it is long enough to have. It allocates nothing. */
export function sentenceBleu(statistics: ArrayLike<number>, offset = 0): number {
  let orders = 1;
  while (orders < BLEU_ORDER && statistics[offset + BLEU_TOTALS + orders] > 0) orders++;
  return smoothedBleu(statistics, offset, orders);
}

/** Corpus BLEU of summed statistics, with its parts. */
export function corpusBleu(statistics: ArrayLike<number>, offset = 0): BleuResult {
  const part = (start: number): number[] =>
    Array.from({ length: BLEU_ORDER }, (_, n) => statistics[offset + start + n]);
  const matches = part(BLEU_MATCHES);
  const totals = part(BLEU_TOTALS);
  let credit = 1;
  const result: BleuResult = {
    score: bleuScore(statistics, offset),
    precisions: totals.map((total, n) =>
      total > 0 && matches[0] > 0 ? (100 * (matches[n] || (credit /= 2))) / total : 0,
    ),
    matches,
    totals,
    brevityPenalty: Math.exp(logBrevityPenalty(statistics, offset)),
    hypothesisLength: statistics[offset + BLEU_HYPOTHESIS_LENGTH],
    referenceLength: statistics[offset + BLEU_REFERENCE_LENGTH],
  };
  if (totals[0] === 0) result.zeroReason = 'the translation is empty';
  else if (matches[0] === 0) result.zeroReason = 'no token of the translation is in its reference';
  else if (totals.includes(0)) result.zeroReason = `the translation has no ${BLEU_ORDER}-grams`;
  return result;
}

/** Adds `factor` times the statistics at `statistics[offset]` to `sum`; a factor of -1 takes them away. */
export function addBleuStatistics(sum: NumberArray, statistics: ArrayLike<number>, offset = 0, factor = 1): void {
  for (let i = 0; i < BLEU_STATISTICS; i++) sum[i] += factor * statistics[offset + i];
}
