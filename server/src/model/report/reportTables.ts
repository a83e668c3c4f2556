import { METRICS } from '../../engine/metrics/statistics';
import { cells, comparisonRows, METRIC_NAMES, referenceRows, span } from '../score/formatResult';
import type { ScoreResult, SystemScores } from '../score/result';
import type { ReportTable } from './scoreReport';

const systemsOf = (result: ScoreResult): SystemScores[] => [result, ...result.comparisons];
const METRIC_HEADER = METRICS.map((metric) => METRIC_NAMES[metric]);

export function scoreTable(result: ScoreResult): ReportTable {
  const row = (system: SystemScores): string[] =>
    cells(system).map((score, i) => (system.confidence ? `${score} (${span(system.confidence[METRICS[i]])})` : score));
  return {
    caption: 'Scores',
    note: `Lower is better for TER.${result.bootstrap ? ' In brackets is the 95% confidence interval.' : ''}`,
    header: ['Translation', ...METRIC_HEADER],
    rows: systemsOf(result).map((system) => [system.hypothesis, ...row(system)]),
  };
}

export function detailTables(result: ScoreResult): ReportTable[] {
  return [...comparisonTables(result), precisionTable(result), ...referenceTables(result), signatureTable(result)];
}

function comparisonTables({ hypothesis, comparisons, bootstrap }: ScoreResult): ReportTable[] {
  return comparisons.map((other) => {
    const [header, ...rows] = comparisonRows(other);
    return {
      caption: `${other.hypothesis} compared with ${hypothesis}`,
      note:
        bootstrap &&
        `Paired bootstrap with ${bootstrap.resamples} resamples and seed ${bootstrap.seed}. The p-value is one-sided.`,
      header,
      rows,
    };
  });
}

function precisionTable(result: ScoreResult): ReportTable {
  const details = systemsOf(result).map((system) => system.bleuDetails);
  const precisions = result.bleuDetails.precisions.map((_, i) => [
    `${i + 1}-grams`,
    ...details.map(({ precisions, matches, totals }) => `${precisions[i].toFixed(1)}% (${matches[i]} of ${totals[i]})`),
  ]);
  const zeros = systemsOf(result).flatMap(({ hypothesis, bleuDetails: { zeroReason } }) =>
    zeroReason ? [`BLEU of ${hypothesis} is 0 because ${zeroReason}.`] : [],
  );
  return {
    caption: 'N-gram precisions',
    note: zeros.join(' ') || undefined,
    header: ['', ...systemsOf(result).map((system) => system.hypothesis)],
    rows: [
      ...precisions,
      ['Brevity penalty', ...details.map(({ brevityPenalty }) => brevityPenalty.toFixed(3))],
      ['Length', ...details.map((bleu) => `${bleu.hypothesisLength} against ${bleu.referenceLength}`)],
    ],
  };
}

function referenceTables(result: ScoreResult): ReportTable[] {
  return systemsOf(result)
    .filter((system) => system.byReference)
    .map((system) => ({
      caption: `${system.hypothesis} against each reference`,
      header: ['Reference', ...METRIC_HEADER],
      rows: [...referenceRows(system), ['all together', ...cells(system)]],
    }));
}

function signatureTable({ signatures }: ScoreResult): ReportTable {
  return {
    caption: 'Signatures',
    note: 'Scores can be compared only when their test sets and signatures agree.',
    header: [],
    rows: METRICS.map((metric) => [METRIC_NAMES[metric], signatures[metric]]),
  };
}
