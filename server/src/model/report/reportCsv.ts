import { METRICS } from '../../engine/metrics/statistics';
import { cells } from '../score/formatResult';
import type { ScoreReport } from './scoreReport';

/**
 * Where a spreadsheet would begin a formula: at the start of a cell, or after a character at which it may split cells
 * in spite of the quotes, as Excel does at semicolons in much of Europe. Full-width signs count in East Asian versions.
 */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

/** Tells Excel that the file is UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

export function csvText(text: string): string {
  return `"${text.replace(FORMULA_START, "'").replaceAll('"', '""')}"`;
}

/** The sentence table, in file order. Further references and systems add `reference_2`, `bleu_2` and so on. */
export function formatReportCsv({ source, references, systems }: ScoreReport): string {
  const numbered = (name: string, index: number): string => (index === 0 ? name : `${name}_${index + 1}`);
  const header = [
    'line',
    ...(source ? ['source'] : []),
    ...references.map((_, i) => numbered('reference', i)),
    ...systems.flatMap((_, i) => ['translation', ...METRICS].map((name) => numbered(name, i))),
  ];
  const texts = source ? [source, ...references] : references;
  const rows = references[0].lines.map((_, line) => [
    line + 1,
    ...texts.map(({ lines }) => csvText(lines[line])),
    ...systems.flatMap(({ sentences }) => [
      csvText(sentences[line].pieces.map(([text]) => text).join('')),
      ...cells(sentences[line]),
    ]),
  ]);
  return BYTE_ORDER_MARK + [header, ...rows].map((row) => `${row.join(',')}\r\n`).join('');
}
