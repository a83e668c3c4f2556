import { SymbolKind, type Hover, type Position } from 'vscode-languageserver';
import { parseNbestLine } from '../../formats/nbest';
import { counted } from '../../formats/problem';
import type { Analysis } from '../core/analysis';
import { hoverOf, literal, markdownTable, short, strong } from '../core/markdown';
import { runsOf, span, touches } from '../core/ranges';
import type { FormatSupport } from '../core/support';

/** Where each number is in the row of a candidate. */
const ROW = { sentence: 0, total: 1 };

/** By Moses's present names and its old ones. */
const MEANINGS: [name: RegExp, meaning: string][] = [
  [/^(LM|lm)/, "The language model's natural-log probability of the translation."],
  [
    /^(TranslationModel|PhraseDictionary|tm)/,
    'One score of the phrase table, as a natural log summed over the phrases.',
  ],
  [/^LexicalReordering/, 'The natural-log probability of one orientation, summed over the phrases that have it.'],
  [/^Distortion/, 'Minus the total length of the jumps between source phrases.'],
  [/^d$/, 'Minus the total length of the jumps, and then the log probabilities of lexicalised reordering.'],
  [/^(WordPenalty|w$)/, 'Minus the number of words in the translation.'],
  [/^PhrasePenalty/, 'The number of phrases in the translation.'],
];

export const nbestSupport: FormatSupport = {
  sampleLines: 0,
  rules: () => ({
    key: '',
    width: Object.keys(ROW).length,
    read(text, rows, at) {
      const { sentence, total, problems } = parseNbestLine(text);
      rows[at + ROW.sentence] = sentence;
      rows[at + ROW.total] = total?.value ?? NaN;
      return problems;
    },
    startPass(findings) {
      let previous = -1;
      return {
        add(text, line, rows, at) {
          const sentence = rows[at + ROW.sentence];
          if (sentence < 0) return;
          if (sentence < previous) {
            findings.add(line, {
              code: 'nbest/out-of-order',
              severity: 'warning',
              start: text.search(/\d/),
              end: text.search(/\d(?!\d)/) + 1,
              message: `Sentence ${sentence} comes after sentence ${previous}.`,
              remedy: 'Keep the candidates of a sentence together, and the sentences in order.',
            });
          }
          previous = sentence;
        },
      };
    },
  }),
  hover,
  sections(file) {
    const { values, stride } = file.table();
    const sentenceOf = (line: number): number => values[line * stride + 1 + ROW.sentence];
    return runsOf(file.lines.length, sentenceOf).map(({ first, last }) => ({
      name: `Sentence ${sentenceOf(first)}`,
      detail: counted(last - first + 1, 'candidate'),
      kind: SymbolKind.Array,
      first,
      last,
    }));
  },
};

function hover(file: Analysis, { line, character }: Position): Hover | undefined {
  const { sentence, features, total, textStart, textEnd, problems } = parseNbestLine(file.lines[line]);
  if (total === undefined || problems.length > 0) return undefined;
  for (const { name, values } of features) {
    const index = values.findIndex(({ start, end }) => touches(character, start, end));
    if (index < 0) continue;
    return hoverOf(
      span(line, values[index].start, values[index].end),
      `${strong(name || 'Feature')}, value ${index + 1} of ${values.length}, before weighting`,
      MEANINGS.find(([pattern]) => pattern.test(name))?.[1],
    );
  }
  const onTotal = touches(character, total.start, total.end);
  if (!onTotal && !touches(character, textStart, textEnd)) return undefined;

  const { values: rows, stride } = file.table();
  const totalOf = (other: number): number => rows[other * stride + 1 + ROW.total];
  const ranked = [...file.lines.keys()]
    .filter((other) => rows[other * stride + 1 + ROW.sentence] === sentence && !Number.isNaN(totalOf(other)))
    .sort((a, b) => totalOf(b) - totalOf(a));
  const best = parseNbestLine(file.lines[ranked[0]]);
  const differences = features.flatMap(({ name, values }) => {
    const bests = best.features.find((feature) => feature.name === name)?.values;
    const changes = values.map(({ value }, i) => value - (bests?.[i]?.value ?? 0));
    return changes.some((change) => change !== 0) ? [[literal(name), changes.map(short).join(' ')]] : [];
  });
  return hoverOf(
    onTotal ? span(line, total.start, total.end) : span(line, textStart, textEnd),
    `**Candidate ${ranked.indexOf(line) + 1} of ${ranked.length}** for sentence ${sentence}, by the weighted sum of its features`,
    ranked[0] !== line &&
      `It is ${short(totalOf(ranked[0]) - total.value)} behind ${strong(file.lines[ranked[0]].slice(best.textStart, best.textEnd))}`,
    differences.length > 0 && markdownTable(['feature', 'difference from the best'], differences),
  );
}
