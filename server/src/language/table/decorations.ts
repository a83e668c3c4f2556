/** What is drawn in and around the text of a table. */
import { InlayHintKind, type Command, type InlayHint } from 'vscode-languageserver';
import { parsePhraseLine, PhraseEntry, SCALE_NAMES, type PhraseTableDialect } from '../../formats/phraseTable';
import { counted } from '../../formats/problem';
import { command, label } from '../core/commands';
import { FORMAT_TITLES } from '../core/formatNames';
import type { LineSpan, Token } from '../core/support';
import type { Columns } from './columns';
import type { Table } from './lookup';

export function scoreHints({ lines, rules, context }: Table, { from, to }: LineSpan): InlayHint[] {
  if (!context.settings.inlayHints) return [];
  const hints: InlayHint[] = [];
  const entry = new PhraseEntry();
  for (let line = from; line < to; line++) {
    parsePhraseLine(lines[line], rules.dialect, entry);
    rules.columns.scores.slice(0, entry.scores.length).forEach(({ hint }, column) => {
      const position = { line, character: entry.scores.starts[column] };
      hints.push({ position, label: hint, kind: InlayHintKind.Parameter, paddingRight: true });
    });
  }
  return hints;
}

export function unlikelyEntries({ lines, rules, context }: Table, { from, to }: LineSpan): Token[] {
  const { ranking } = rules.columns;
  const tokens: Token[] = [];
  const entry = new PhraseEntry();
  for (let line = from; line < to && ranking >= 0; line++) {
    if (!parsePhraseLine(lines[line], rules.dialect, entry)) continue;
    if (rules.probability(entry, ranking) >= context.settings.dimBelow) continue;
    tokens.push({ line, start: 0, end: lines[line].length, type: 'unlikelyEntry' });
  }
  return tokens;
}

/** How a table is read, in words. */
export function readingOf({ format, scale, scoreCount }: PhraseTableDialect, { smoothed }: Columns): string {
  const title = FORMAT_TITLES[format].replace(/^./, (initial) => initial.toUpperCase());
  return `${title}: ${counted(scoreCount, 'score')}, read as ${smoothed ? 'smoothed ' : ''}${SCALE_NAMES[scale]}`;
}

export function tableLenses({ rules, document, context }: Table): Command[] {
  const { scale } = rules.dialect;
  const { uri } = document;
  const lenses = [label(readingOf(rules.dialect, rules.columns))];
  if (context.settings.scale !== undefined) {
    lenses.push(command('Infer the scale', 'phrasebench.read.scale', { uri, scale: 'auto' }));
  } else if (scale !== 'probability') {
    // The signs of the scores leave one other reading open.
    const other = ({ ln: 'log10', log10: 'ln', cost: 'probability' } as const)[scale];
    lenses.push(command(`Read as ${SCALE_NAMES[other]}`, 'phrasebench.read.scale', { uri, scale: other }));
  }
  return lenses;
}
