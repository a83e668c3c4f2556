/**
 * Exchange clustering (Kneser and Ney 1993). Each word in turn moves to the class that gives the text the highest
 * likelihood under a class bigram model, which up to a constant is, with f(x) = x ln x and counts N,
 *
 *     sum over c, d of f(N(c d))  -  2 sum over c of f(N(c))
 */
import { shared, sharedCopy } from '../base/sharedArrays';
import { Corpus, type CorpusData } from '../text/corpus';
import { Vocabulary } from '../text/vocabulary';
import { neighbourLists, type Neighbours } from './neighbours';

/** The class of a word of the vocabulary that does not occur in the text. */
export const NO_CLASS = -1;

const MAX_ROUNDS = 12;
/** Clustering ends when a round moves the words of less than this share of the text. */
const SETTLED = 0.005;
const TABLE_SIZE = 1 << 16;

/** The class of each word id, from 0 to `classCount` - 1. */
export function clusterWords(data: CorpusData, classCount: number, maxRounds = MAX_ROUNDS): Int32Array {
  const corpus = new Corpus(data);
  const counts = corpus.wordCounts();
  const byFrequency = Int32Array.from(counts.keys())
    .filter((word) => counts[word] > 0)
    .sort((a, b) => counts[b] - counts[a] || a - b);
  // The sentence boundary is one more word, in a class of its own.
  const classes = new Int32Array(counts.length + 1).fill(NO_CLASS);
  classes[counts.length] = classCount;
  byFrequency.forEach((word, rank) => (classes[word] = rank % classCount));

  const exchange = new Exchange(corpus, counts, classes, classCount);
  for (let round = 0; round < maxRounds; round++) {
    let moved = 0;
    for (const word of byFrequency) if (exchange.moveToBestClass(word)) moved += counts[word];
    if (moved <= SETTLED * corpus.words.length) break;
  }
  return sharedCopy(classes, counts.length);
}

/** The same sentences with each word replaced by its class, which is spelled as its number. */
export function classCorpus({ words, starts }: CorpusData, classes: Int32Array): CorpusData {
  const vocabulary = new Vocabulary();
  const highest = classes.reduce((a, b) => Math.max(a, b), NO_CLASS);
  for (let wordClass = 0; wordClass <= highest; wordClass++) vocabulary.add(String(wordClass));
  const classWords = shared(Int32Array, words.length);
  for (let i = 0; i < words.length; i++) classWords[i] = classes[words[i]];
  return { words: classWords, starts, vocabulary: vocabulary.share() };
}

/** The bigrams on one side of the word being moved, by the class of the other word. */
class Side {
  /** Cell `other * width + own` counts the bigrams between a word of class `own` and a neighbour of class `other`. */
  readonly bigrams: Int32Array;
  readonly counts: Int32Array;
  /** The first `size` are the classes whose count is not 0. */
  readonly present: Int32Array;
  size = 0;
  /** How often the word is its own neighbour. */
  loops = 0;

  constructor(
    private readonly neighbours: Neighbours,
    private readonly classes: Int32Array,
    width: number,
  ) {
    this.bigrams = new Int32Array(width * width);
    this.counts = new Int32Array(width);
    this.present = new Int32Array(width);
    const { starts, words, counts } = neighbours;
    for (let word = 0; word < classes.length; word++) {
      for (let i = starts[word]; i < starts[word + 1]; i++)
        this.bigrams[classes[words[i]] * width + classes[word]] += counts[i];
    }
  }

  gather(word: number): void {
    const { starts, words, counts } = this.neighbours;
    while (this.size > 0) this.counts[this.present[--this.size]] = 0;
    this.loops = 0;
    for (let i = starts[word]; i < starts[word + 1]; i++) {
      if (words[i] === word) {
        this.loops = counts[i];
        continue;
      }
      const other = this.classes[words[i]];
      if (this.counts[other] === 0) this.present[this.size++] = other;
      this.counts[other] += counts[i];
    }
  }
}

class Exchange {
  private readonly width: number;
  private readonly left: Side;
  private readonly right: Side;
  private readonly classTotals: Int32Array;
  private readonly gains: Float64Array;
  private readonly table = Float64Array.from({ length: TABLE_SIZE }, (_, x) => (x === 0 ? 0 : x * Math.log(x)));

  constructor(
    corpus: Corpus,
    private readonly wordCounts: Int32Array,
    private readonly classes: Int32Array,
    classCount: number,
  ) {
    this.width = classCount + 1;
    this.left = new Side(neighbourLists(corpus, -1), classes, this.width);
    this.right = new Side(neighbourLists(corpus, 1), classes, this.width);
    this.gains = new Float64Array(classCount);
    this.classTotals = new Int32Array(classCount);
    wordCounts.forEach((count, word) => count > 0 && (this.classTotals[classes[word]] += count));
  }

  /** Returns whether the word changed class. */
  moveToBestClass(word: number): boolean {
    const { left, right, gains, classTotals, width } = this;
    const old = this.classes[word];
    const count = this.wordCounts[word];
    left.gather(word);
    right.gather(word);
    this.shift(old, count, -1);

    for (let c = 0; c < gains.length; c++) gains[c] = 2 * (this.f(classTotals[c]) - this.f(classTotals[c] + count));
    this.addGains(left);
    this.addGains(right);
    // Both sides and the loops meet in the cell (c, c), which `addGains` took for two cells.
    if (left.loops > 0) for (let c = 0; c < gains.length; c++) gains[c] += this.diagonalGain(c, c * width + c);
    else {
      for (let i = 0; i < left.size; i++) {
        const c = left.present[i];
        if (c < gains.length) gains[c] += this.diagonalGain(c, c * width + c);
      }
    }

    let best = old;
    for (let c = 0; c < gains.length; c++) if (gains[c] > gains[best] + 1e-7) best = c;
    this.shift(best, count, 1);
    this.classes[word] = best;
    return best !== old;
  }

  private addGains({ bigrams, counts, present, size }: Side): void {
    const { gains, width } = this;
    for (let i = 0; i < size; i++) {
      const row = present[i] * width;
      const added = counts[present[i]];
      for (let c = 0; c < gains.length; c++) gains[c] += this.f(bigrams[row + c] + added) - this.f(bigrams[row + c]);
    }
  }

  private diagonalGain(c: number, cell: number): number {
    const now = this.left.bigrams[cell];
    const fromLeft = this.left.counts[c];
    const fromRight = this.right.counts[c];
    const together = this.f(now + fromLeft + fromRight + this.left.loops);
    return together - this.f(now + fromLeft) - this.f(now + fromRight) + this.f(now);
  }

  /** Adds the gathered word to a class, or with `sign` -1 takes it out. */
  private shift(own: number, count: number, sign: number): void {
    this.classTotals[own] += sign * count;
    this.shiftSide(this.left, this.right, own, sign);
    this.shiftSide(this.right, this.left, own, sign);
  }

  private shiftSide(side: Side, opposite: Side, own: number, sign: number): void {
    const { width } = this;
    for (let i = 0; i < side.size; i++) {
      const other = side.present[i];
      side.bigrams[other * width + own] += sign * side.counts[other];
      opposite.bigrams[own * width + other] += sign * side.counts[other];
    }
    side.bigrams[own * width + own] += sign * side.loops;
  }

  private f(x: number): number {
    return x < TABLE_SIZE ? this.table[x] : x * Math.log(x);
  }
}
