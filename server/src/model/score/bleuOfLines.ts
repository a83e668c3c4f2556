import {
  addBleuStatistics,
  BLEU_STATISTICS,
  BleuReferences,
  corpusBleu,
  type BleuResult,
} from '../../engine/metrics/bleu';
import { metricTokens, type Tokenization } from '../../engine/metrics/tokenizers';

/** Corpus BLEU of lines in memory. Each of `references` is a whole reference text, parallel to `hypotheses`. */
export function bleuOfLines(
  hypotheses: readonly string[],
  references: readonly (readonly string[])[],
  { tokenize = '13a', lowercase = false }: Partial<Tokenization> = {},
): BleuResult {
  if (references.some((reference) => reference.length !== hypotheses.length)) {
    throw new RangeError('Each reference must have one line for each hypothesis.');
  }
  const tokens = (line: string): string[] => metricTokens(line, { tokenize, lowercase });
  const sum = new Float64Array(BLEU_STATISTICS);
  const statistics = new Int32Array(BLEU_STATISTICS);
  hypotheses.forEach((hypothesis, line) => {
    const prepared = new BleuReferences(references.map((reference) => tokens(reference[line])));
    prepared.writeStatistics(tokens(hypothesis), statistics);
    addBleuStatistics(sum, statistics);
  });
  return corpusBleu(sum);
}

/** "BLEU 41.26 (precisions 72.1/49.0/34.2/24.0, brevity penalty 1.000, length 13012 against 12968)". */
export function formatBleu(bleu: BleuResult): string {
  return `BLEU ${bleu.score.toFixed(2)} (${formatBleuParts(bleu)})`;
}

export function formatBleuParts(bleu: BleuResult): string {
  const parts =
    `precisions ${bleu.precisions.map((precision) => precision.toFixed(1)).join('/')}, ` +
    `brevity penalty ${bleu.brevityPenalty.toFixed(3)}, length ${bleu.hypothesisLength} against ${bleu.referenceLength}`;
  return bleu.zeroReason ? `${bleu.zeroReason}; ${parts}` : parts;
}
