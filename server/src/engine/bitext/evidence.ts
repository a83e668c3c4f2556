/** How much two lines look like translations of each other, learnt from the corpus itself in a few passes. */
import type { Corpus } from '../text/corpus';

/** For each source line, the target line that is believed to be its translation, which may not exist. */
export type Partners = Int32Array;

/** Added to every length, because short lines vary the most. */
const LENGTH_SMOOTHING = 6;
/** A word's translation is sought in at most this many of its sentences, and must be in at least so many. */
const [MOST_SENTENCES, FEWEST_TOGETHER] = [150, 3];
const LONGEST = 200;

function median(values: number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? 0;
}

/** The log of the ratio of lengths has a Laplace distribution, narrow for true pairs and wide for chance ones. */
export class LengthEvidence {
  /** Target characters for each source character. */
  readonly ratio: number;
  private readonly trueScale: number;
  private readonly chanceScale: number;
  private readonly sourceLogs: Float32Array;
  private readonly targetLogs: Float32Array;

  constructor(source: Int32Array, target: Int32Array, partners?: Partners) {
    const typical = (lengths: Int32Array): number => median(Array.from(lengths.filter((length) => length > 0))) || 1;
    this.ratio = typical(target) / typical(source);
    const balance = Math.sqrt(this.ratio);
    this.sourceLogs = Float32Array.from(source, (length) => Math.log(length * balance + LENGTH_SMOOTHING));
    this.targetLogs = Float32Array.from(target, (length) => Math.log(length / balance + LENGTH_SMOOTHING));
    const scaleAt = (shift: number): number => {
      const gaps = Array.from(source, (_, i) => this.gap(i, (partners?.[i] ?? i) + shift));
      return median(gaps.filter(Number.isFinite).map(Math.abs)) / Math.LN2;
    };
    this.trueScale = partners ? Math.max(0.05, scaleAt(0)) : 0.15;
    this.chanceScale = Math.max(scaleAt(11), this.trueScale);
  }

  /** The natural log of how much longer the target is than expected. */
  gap(source: number, target: number): number {
    return this.targetLogs[target] - this.sourceLogs[source];
  }

  /** The log of the likelihood ratio of a true pair to a chance one. */
  score(source: number, target: number): number {
    const gap = Math.abs(this.gap(source, target));
    return Math.log(this.chanceScale / this.trueScale) - gap / this.trueScale + gap / this.chanceScale;
  }
}

/** Each source word has one witness: the target word that goes with it best by Dice's coefficient. */
export class WordEvidence {
  private readonly witness: Int32Array;
  /** The log likelihood ratios of the witness being there, and not being there. */
  private readonly ifPresent: Float32Array;
  private readonly ifAbsent: Float32Array;
  /** For each target word, a stamp that says that it is in the line last looked at. */
  private readonly stamps: Int32Array;
  private stamp = 0;

  /** Each line of the corpora holds no word twice. */
  constructor(
    private readonly source: Corpus,
    private readonly target: Corpus,
    partners: Partners,
  ) {
    const sourceCounts = source.wordCounts();
    const targetCounts = target.wordCounts();
    this.witness = new Int32Array(sourceCounts.length).fill(-1);
    this.ifPresent = new Float32Array(sourceCounts.length);
    this.ifAbsent = new Float32Array(sourceCounts.length);
    this.stamps = new Int32Array(targetCounts.length);

    const together = new Int32Array(targetCounts.length);
    const met: number[] = [];
    forEachWordSample(source, sourceCounts, (word, sentences) => {
      for (const sentence of sentences) {
        const line = partners[sentence];
        if (!(line >= 0 && line < target.size) || target.length(line) > LONGEST) continue;
        for (let i = target.starts[line]; i < target.starts[line + 1]; i++) {
          if (together[target.words[i]]++ === 0) met.push(target.words[i]);
        }
      }
      let bestDice = 0;
      for (const candidate of met) {
        const count = together[candidate];
        together[candidate] = 0;
        const dice = count / (sourceCounts[word] + targetCounts[candidate]);
        // One meeting is taken off, since the pair being judged is itself among them.
        const given = (count - 1) / sentences.length;
        const byChance = targetCounts[candidate] / target.size;
        if (count < FEWEST_TOGETHER || dice <= bestDice || given < 2 * byChance) continue;
        bestDice = dice;
        this.witness[word] = candidate;
        this.ifPresent[word] = Math.min(3, Math.log(given / byChance));
        this.ifAbsent[word] = Math.log((1 - Math.min(0.9, given)) / (1 - byChance));
      }
      met.length = 0;
    });
  }

  /** The log of the likelihood ratio of a true pair to a chance one, if words were independent. */
  score(sourceLine: number, targetLine: number): number {
    const { source, target, stamps, witness } = this;
    const stamp = ++this.stamp;
    for (let i = target.starts[targetLine]; i < target.starts[targetLine + 1]; i++) stamps[target.words[i]] = stamp;
    let score = 0;
    for (let i = source.starts[sourceLine]; i < source.starts[sourceLine + 1]; i++) {
      const word = source.words[i];
      if (witness[word] >= 0) score += stamps[witness[word]] === stamp ? this.ifPresent[word] : this.ifAbsent[word];
    }
    return score;
  }
}

/** Calls `visit` with each word that is frequent enough, and some of its sentences from all over the corpus. */
function forEachWordSample(
  corpus: Corpus,
  counts: ArrayLike<number>,
  visit: (word: number, sentences: Int32Array) => void,
): void {
  const starts = new Int32Array(counts.length + 1);
  for (let word = 0; word < counts.length; word++)
    starts[word + 1] = starts[word] + Math.min(counts[word], MOST_SENTENCES);
  const sentences = new Int32Array(starts[counts.length]);
  const seen = new Int32Array(counts.length);
  for (let sentence = 0; sentence < corpus.size; sentence++) {
    for (let i = corpus.starts[sentence]; i < corpus.starts[sentence + 1]; i++) {
      const word = corpus.words[i];
      sentences[starts[word] + Math.floor((seen[word]++ * (starts[word + 1] - starts[word])) / counts[word])] =
        sentence;
    }
  }
  for (let word = 0; word < counts.length; word++) {
    if (counts[word] >= FEWEST_TOGETHER) visit(word, sentences.subarray(starts[word], starts[word + 1]));
  }
}
