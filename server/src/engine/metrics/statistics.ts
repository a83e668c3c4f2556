/** The statistics of all three metrics for one sentence, as one row of numbers. Rows add up to those of a corpus. */
import { BLEU_STATISTICS, BleuReferences, bleuScore, sentenceBleu } from './bleu';
import { CHRF_STATISTICS, chrfCharacters, chrfScore, writeChrfStatistics } from './chrf';
import { countEdits, TER_STATISTICS, terScore, terWords } from './ter';
import { metricTokens, type Tokenization } from './tokenizers';

export const METRICS = ['bleu', 'chrf', 'ter'] as const;
export type Metric = (typeof METRICS)[number];
export type PerMetric<T> = Record<Metric, T>;

export function perMetric<T>(valueOf: (metric: Metric) => T): PerMetric<T> {
  return { bleu: valueOf('bleu'), chrf: valueOf('chrf'), ter: valueOf('ter') };
}

/** A row holds BLEU's statistics, then chrF's, then TER's. */
const CHRF = BLEU_STATISTICS;
const TER = CHRF + CHRF_STATISTICS;
export const ROW_SIZE = TER + TER_STATISTICS;

export interface MetricSettings extends Tokenization {
  chrfLowercase: boolean;
}

/** A line as each metric sees it. */
interface Views {
  tokens: string[];
  characters: number[];
  words: string[];
}

/** The references of one sentence, prepared for all metrics. */
export class SentenceScorer {
  private readonly references: Views[];
  private readonly bleuTogether: BleuReferences;
  private readonly bleuApart: BleuReferences[];

  constructor(
    references: readonly string[],
    private readonly settings: MetricSettings,
  ) {
    this.references = references.map((line) => this.viewsOf(line));
    const tokens = this.references.map((reference) => reference.tokens);
    this.bleuTogether = new BleuReferences(tokens);
    this.bleuApart = tokens.length === 1 ? [this.bleuTogether] : tokens.map((one) => new BleuReferences([one]));
  }

  /** Writes the row against all references into `together`, and one row against each into `apart`. */
  writeRows(line: string, together: Float64Array, apart: Float64Array): void {
    const hypothesis = this.viewsOf(line);
    // chrF takes the first best reference. TER takes the fewest edits, and the mean length.
    let bestChrf = 0;
    let fewestEdits = Infinity;
    let totalLength = 0;
    this.references.forEach((reference, index) => {
      const row = index * ROW_SIZE;
      this.bleuApart[index].writeStatistics(hypothesis.tokens, apart, row);
      writeChrfStatistics(hypothesis.characters, reference.characters, apart, row + CHRF);
      apart[row + TER] = countEdits(hypothesis.words, reference.words);
      apart[row + TER + 1] = reference.words.length;
      if (chrfScore(apart, row + CHRF) > chrfScore(apart, bestChrf + CHRF)) bestChrf = row;
      fewestEdits = Math.min(fewestEdits, apart[row + TER]);
      totalLength += reference.words.length;
    });
    this.bleuTogether.writeStatistics(hypothesis.tokens, together);
    together.set(apart.subarray(bestChrf + CHRF, bestChrf + TER), CHRF);
    together[TER] = fewestEdits;
    together[TER + 1] = totalLength / this.references.length;
  }

  private viewsOf(line: string): Views {
    return {
      tokens: metricTokens(line, this.settings),
      characters: chrfCharacters(this.settings.chrfLowercase ? line.toLowerCase() : line),
      words: terWords(line),
    };
  }
}

export function rowAt(rows: Float64Array, index: number): Float64Array {
  return rows.subarray(index * ROW_SIZE, (index + 1) * ROW_SIZE);
}

/** The sum of all rows, each taken `weights[row]` times if weights are given. */
export function sumRows(rows: Float64Array, weights?: Int32Array): Float64Array {
  const sum = new Float64Array(ROW_SIZE);
  for (let row = 0, at = 0; at < rows.length; row++, at += ROW_SIZE) {
    const weight = weights ? weights[row] : 1;
    if (weight !== 0) for (let i = 0; i < ROW_SIZE; i++) sum[i] += weight * rows[at + i];
  }
  return sum;
}

export function corpusScores(sum: Float64Array): PerMetric<number> {
  return { bleu: bleuScore(sum), chrf: chrfScore(sum, CHRF), ter: terScore(sum, TER) };
}

export function sentenceScores(row: Float64Array): PerMetric<number> {
  return { ...corpusScores(row), bleu: sentenceBleu(row) };
}
