import type { Hover, Range } from 'vscode-languageserver';
import { formatNumber } from '../../formats/numbers';

const MAX_SHOWN_LENGTH = 200;
const BAR_CELLS = 10;
const PARTIAL_CELLS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

/** Text from a file, made to show as typed: any ASCII punctuation may be escaped in Markdown, so all of it is. */
export function literal(text: string): string {
  const cut = text.length > MAX_SHOWN_LENGTH ? `${[...text].slice(0, MAX_SHOWN_LENGTH).join('')}…` : text;
  return cut.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/[\t\r\n]/g, ' ');
}

export function strong(text: string): string {
  // Emphasis does not open or close next to white space.
  return `**${literal(text).replace(/^\s|\s$/g, (space) => `&#${space.charCodeAt(0)};`)}**`;
}

export function short(value: number): string {
  return formatNumber(value, 4);
}

/** A bar whose length is `fraction` of the full one. */
export function bar(fraction: number): string {
  const eighths = Math.max(1, Math.round(Math.min(1, fraction || 0) * BAR_CELLS * 8));
  return '█'.repeat(eighths >> 3) + PARTIAL_CELLS[eighths & 7];
}

/** The cells are Markdown already. */
export function markdownTable(header: string[], rows: string[][]): string {
  // Hovers draw tables with no room between the columns.
  const padded = (cells: string[]): string[] => cells.map((cell, i) => (i < cells.length - 1 ? `${cell}&emsp;` : cell));
  return [padded(header), header.map(() => ':--'), ...rows.map(padded)]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

/** One probability, given as a natural log, in each of the scales that files use. */
export function scalesTable(log: number): string {
  const values = [Math.exp(log), log, log / Math.LN10, 0 - log];
  return markdownTable(['probability', 'ln', 'log10', 'cost (−ln)'], [values.map(short)]);
}

/** Paragraphs that are false or undefined are left out. */
export function hoverOf(range: Range, ...paragraphs: (string | false | undefined)[]): Hover {
  return { range, contents: { kind: 'markdown', value: paragraphs.filter(Boolean).join('\n\n') } };
}
