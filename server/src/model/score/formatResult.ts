import type { Interval } from '../../engine/metrics/bootstrap';
import { METRICS, type PerMetric } from '../../engine/metrics/statistics';
import { formatBleu } from './bleuOfLines';
import type { Comparison, ScoreResult, Scores, SystemScores } from './result';

export const METRIC_NAMES: PerMetric<string> = { bleu: 'BLEU', chrf: 'chrF2', ter: 'TER' };

const fixed = (score: number): string => score.toFixed(2);
const signed = (difference: number): string => (difference > 0 ? '+' : '') + fixed(difference);
export const span = ({ low, high }: Interval, format = fixed): string => `${format(low)} to ${format(high)}`;
export const cells = (scores: Scores): string[] => METRICS.map((metric) => fixed(scores[metric]));

/** Indented lines, with the first column flush left and the others flush right. */
function table(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`);
}

function headline(system: SystemScores): string[] {
  return [formatBleu(system.bleuDetails), `chrF2 ${fixed(system.chrf)}`, `TER ${fixed(system.ter)}`];
}

function intervals({ confidence }: SystemScores): string[] {
  if (!confidence) return [];
  return [
    '95% confidence intervals:',
    ...table(METRICS.map((metric) => [METRIC_NAMES[metric], span(confidence[metric])])),
  ];
}

/** The scores against each reference alone, and their mean and deviation. With one reference there are none. */
export function referenceRows({ byReference }: SystemScores): string[][] {
  if (!byReference) return [];
  return [
    ...byReference.scores.map((scores) => [scores.reference, ...cells(scores)]),
    ['mean', ...cells(byReference.mean)],
    ['deviation', ...cells(byReference.deviation)],
  ];
}

function eachReference(system: SystemScores): string[] {
  if (!system.byReference) return [];
  const header = ['', ...METRICS.map((metric) => METRIC_NAMES[metric])];
  return ['Against each reference alone:', ...table([header, ...referenceRows(system)])];
}

/** A header, and a row for each metric. */
export function comparisonRows(other: Comparison): string[][] {
  const { significance } = other;
  const rows = METRICS.map((metric) => {
    const row = [METRIC_NAMES[metric], fixed(other[metric]), signed(other.difference[metric])];
    if (!significance) return row;
    const { interval, wins, pValue } = significance[metric];
    return [...row, span(interval, signed), `${(100 * wins).toFixed(1)}%`, pValue.toPrecision(2)];
  });
  return [['', 'score', 'difference', ...(significance ? ['95% interval', 'better in', 'p'] : [])], ...rows];
}

function comparison(other: Comparison, baseline: string): string[] {
  return [`${other.hypothesis} compared with ${baseline}:`, ...table(comparisonRows(other))];
}

/** The result for people to read. Its first three lines are the three scores. */
export function formatScoreResult(result: ScoreResult): string {
  const sections = [
    headline(result),
    intervals(result),
    eachReference(result),
    ...result.comparisons.map((other) => comparison(other, result.hypothesis)),
    ['Signatures:', ...METRICS.map((metric) => `  ${METRIC_NAMES[metric]}|${result.signatures[metric]}`)],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

/** Tab-separated: a header, then each line's number and scores. Compared systems add `bleu_2` and so on. */
export function formatSentenceScores(result: ScoreResult): string {
  const systems = [result, ...result.comparisons].map((system) => system.sentences ?? []);
  const header = systems.flatMap((_, system) =>
    METRICS.map((metric) => (system === 0 ? metric : `${metric}_${system + 1}`)),
  );
  const rows = systems[0].map(({ line }, i) => [line, ...systems.flatMap((sentences) => cells(sentences[i]))]);
  return [['line', ...header], ...rows].map((row) => `${row.join('\t')}\n`).join('');
}
