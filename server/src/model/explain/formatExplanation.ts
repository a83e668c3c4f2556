import type { ExplainedPhrase, ExplainedTranslation, Explanation } from './explanation';

/** An explanation for a terminal. The options and the stacks are left to the JSON. */
export function formatExplanation({ source, features, translations, chosen, whyNot }: Explanation): string {
  const given = translations[chosen];
  const featureRows = features.map(({ title, part, weight }, i) => [
    given.values[i].toFixed(3),
    weight.toFixed(3),
    (given.values[i] * weight).toFixed(3),
    `${(100 * given.shares[i]).toFixed(0)}%`,
    part ? `${title}: ${part}` : title,
  ]);
  const sections = [
    `Source:      ${source}\nTranslation: ${given.text}\nScore:       ${given.score.toFixed(3)}`,
    phraseTable(given),
    table(['Value', 'Weight', 'Score', 'Share', 'Feature'], featureRows),
    table(
      ['Rank', 'Score', 'Translation'],
      translations.map(({ score, text }, i) => [String(i + 1), score.toFixed(3), text]),
    ),
  ];
  if (whyNot) sections.push(`Why not: ${whyNot.text}\n${whyNot.summary}`);
  if (whyNot && 'derivation' in whyNot && whyNot.derivation) sections.push(phraseTable(whyNot.derivation));
  return `${sections.join('\n\n')}\n`;
}

function phraseTable({ phrases }: ExplainedTranslation): string {
  const place = ({ origin, path, line }: ExplainedPhrase): string => (path && line ? `${path}:${line}` : origin);
  return table(
    ['Words', 'Score', 'Phrase pair'],
    phrases.map((phrase) => [
      `${phrase.start}-${phrase.end - 1}`,
      phrase.score.toFixed(3),
      `${phrase.source} → ${phrase.target}  (${place(phrase)})`,
    ]),
  );
}

/** Numbers are set right. Text comes last, since its width in a terminal is not known. */
function table(head: string[], rows: string[][]): string {
  const all = [head, ...rows];
  const widths = head.map((_, column) => Math.max(...all.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string =>
    column < head.length - 1 ? cell.padStart(widths[column]) : cell;
  return all.map((row) => row.map(padded).join('  ')).join('\n');
}
