import { BARS } from './fields';
import { detectDialect, DIALECT_SAMPLE_LINES, type PhraseTableDialect, type Scale } from './phraseTable';

/** A reordering table has a phrase table's first three fields: read its lines with `parsePhraseLine`. */
export function detectReorderingDialect(lines: readonly string[], scale?: Scale): PhraseTableDialect {
  const fieldCounts = lines.slice(0, DIALECT_SAMPLE_LINES).map((line) => line.split(BARS).length);
  const sourceOnly = fieldCounts.filter((n) => n === 2).length > fieldCounts.filter((n) => n > 2).length;
  return detectDialect(lines, { format: 'reordering-table', scale, sourceOnly });
}

/** The orientations whose probabilities make up one distribution. A bidirectional model has two such groups. */
export function orientationsOf(scoreCount: number): string[] {
  if (scoreCount === 8) return ['monotone', 'swap', 'discontinuous left', 'discontinuous right'];
  if (scoreCount === 3 || scoreCount === 6) return ['monotone', 'swap', 'discontinuous'];
  return scoreCount === 2 || scoreCount === 4 ? ['monotone', 'non-monotone'] : [];
}
