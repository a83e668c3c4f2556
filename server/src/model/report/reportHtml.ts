/** A report as one file with no script and nothing to fetch, so that it can be mailed, printed and searched. */
import { METRICS } from '../../engine/metrics/statistics';
import type { UnknownWord } from '../../engine/metrics/unknownWords';
import { counted } from '../../formats/problem';
import { METRIC_NAMES } from '../score/formatResult';
import { scoreTable } from './reportTables';
import type { ReportSentence, ReportTable, ScoreReport } from './scoreReport';

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --muted: color-mix(in srgb, CanvasText 68%, Canvas); }
body { max-width: 72rem; margin: 2rem auto; padding: 0 1rem; font: 15px/1.5 system-ui, sans-serif; }
h1 { margin-bottom: 0; font-size: 1.5rem; }
h2 { margin: 1.75rem 0 0.4rem; font-size: 1.1rem; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 1.5rem 0.2rem 0; border-bottom: 1px solid var(--line); text-align: start; }
thead th, .muted, dt { color: var(--muted); font-weight: normal; }
.warning { padding-left: 0.6rem; border-left: 3px solid #c90; }
article { padding: 0.5rem 0; border-top: 1px solid var(--line); break-inside: avoid;
  content-visibility: auto; contain-intrinsic-size: auto 8rem; }
dl { display: grid; grid-template-columns: 11rem minmax(0, 1fr); gap: 0.1rem 1rem; margin: 0; overflow-wrap: anywhere; }
dd { margin: 0; white-space: pre-wrap; }
mark { border-radius: 2px; color: inherit; background: rgb(46 160 67 / var(--strength)); print-color-adjust: exact; }
.n1 { --strength: 12%; } .n2 { --strength: 24%; } .n3 { --strength: 36%; } .n4 { --strength: 50%; }`;

const MOST_LINES_LISTED = 10;

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const isolated = (text: string): string => `<bdi>${escaped(text)}</bdi>`;

export function formatReportHtml(report: ScoreReport): string {
  const { result, systems, references, unknownWords, warnings } = report;
  const names = systems.map(({ name }) => name).join(', ');
  const against = references.map(({ name }) => isolated(name)).join(', ');
  const tables = [scoreTable(result), ...report.details, ...(unknownWords ? [unknownTable(unknownWords)] : [])];
  const { sentences } = systems[0];
  const order = [...sentences.keys()].sort((a, b) => sentences[b].bleu - sentences[a].bleu);
  const legend = [1, 2, 3, 4].map((n) => `<mark class="n${n}">${n}-gram</mark>`).join(' ');
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Score report: ${escaped(names)}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Score report</h1>
<p class="muted">${counted(result.lines, 'sentence')} against ${against}</p>
${warnings.map((warning) => `<p class="warning">${escaped(warning)}</p>\n`).join('')}${tables.map(tableHtml).join('\n')}
<h2>Sentences</h2>
<p class="muted">From best to worst by the BLEU of ${isolated(systems[0].name)}. The longest match with a reference: ${legend}</p>
${order.map((line) => sentenceHtml(report, line)).join('\n')}
</body>
</html>
`;
}

function unknownTable(words: UnknownWord[]): ReportTable {
  const listed = (lines: number[]): string =>
    lines.slice(0, MOST_LINES_LISTED).join(', ') + (lines.length > MOST_LINES_LISTED ? ', …' : '');
  return {
    caption: 'Unknown words',
    note: words.length === 0 ? 'The model knows every word of the source.' : undefined,
    header: words.length === 0 ? [] : ['Word', 'Times', 'Lines'],
    rows: words.map(({ word, count, lines }) => [word, String(count), listed(lines)]),
  };
}

function tableHtml({ caption, note, header, rows }: ReportTable): string {
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${isolated(cell)}</${tag}>`).join('')}</tr>`;
  return [
    `<h2>${escaped(caption)}</h2>`,
    `<table><thead>${row('th', header)}</thead><tbody>`,
    ...rows.map((cells) => row('td', cells)),
    `</tbody></table>${note ? `<p class="muted">${escaped(note)}</p>` : ''}`,
  ].join('\n');
}

function sentenceHtml({ source, references, systems }: ScoreReport, line: number): string {
  const entry = (name: string, html: string): string => `<dt>${isolated(name)}</dt><dd dir="auto">${html}</dd>`;
  const marked = ({ pieces }: ReportSentence): string =>
    pieces.map(([text, n]) => (n === 0 ? escaped(text) : `<mark class="n${n}">${escaped(text)}</mark>`)).join('');
  const scores = (sentence: ReportSentence): string =>
    METRICS.map((metric) => `${METRIC_NAMES[metric]} ${sentence[metric].toFixed(1)}`).join(' · ');
  const entries = [
    ...(source ? [source, ...references] : references).map(({ name, lines }) => entry(name, escaped(lines[line]))),
    ...systems.map(
      ({ name, sentences }) =>
        `${entry(name, marked(sentences[line]))}<dt></dt><dd class="muted">${scores(sentences[line])}</dd>`,
    ),
  ];
  return `<article id="line-${line + 1}"><b>Line ${line + 1}</b><dl>${entries.join('')}</dl></article>`;
}
