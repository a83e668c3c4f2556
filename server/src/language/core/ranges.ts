import type { DocumentSymbol, FoldingRange, Range, SymbolKind, TextEdit } from 'vscode-languageserver';
import type { LineDocument } from './lineDocument';

/** The most items in an outline or a list of references. The editor slows down beyond it. */
export const RESULT_LIMIT = 5000;

/** Editors apply thousands of small edits far more slowly than one large one. */
const MAX_SEPARATE_EDITS = 500;

export function span(line: number, start: number, end: number): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}

/** A cursor just after a word is still on it. */
export function touches(character: number, start: number, end: number): boolean {
  return start < end && character >= start && character <= end;
}

/** Consecutive lines that belong together. */
export interface Section {
  name: string;
  detail?: string;
  kind: SymbolKind;
  first: number;
  last: number;
}

/** The first runs of lines with the same key. A line whose key is negative belongs to none. */
export function runsOf(lineCount: number, keyOf: (line: number) => number): { first: number; last: number }[] {
  const runs: { first: number; last: number }[] = [];
  for (let line = 0, previous = -1; line < lineCount; line++) {
    const key = keyOf(line);
    if (key >= 0 && key === previous) runs[runs.length - 1].last = line;
    else if (runs.length === RESULT_LIMIT) break;
    else if (key >= 0) runs.push({ first: line, last: line });
    previous = key;
  }
  return runs;
}

export function outlineOf(sections: Section[], lines: readonly string[]): DocumentSymbol[] {
  return sections.map(({ name, detail, kind, first, last }) => ({
    // The editor rejects a whole outline if one name is blank.
    name: name.trim() === '' ? '␣' : name,
    detail,
    kind,
    range: { start: { line: first, character: 0 }, end: { line: last, character: lines[last].length } },
    selectionRange: span(first, 0, lines[first].length),
  }));
}

export function foldsOf(sections: Section[]): FoldingRange[] {
  return sections.flatMap(({ first, last }) => (last > first ? [{ startLine: first, endLine: last }] : []));
}

/** An element for each line of a document: its new text, or undefined to delete it. */
export type Rewrite = (string | undefined)[];

export function deleteLine(document: LineDocument, line: number): TextEdit {
  const end = line + 1 < document.lineCount ? { line: line + 1, character: 0 } : document.whole.end;
  return { range: { start: { line, character: 0 }, end }, newText: '' };
}

export function editsOf(document: LineDocument, rewrite: Rewrite): TextEdit[] {
  const { lines, lineEnd } = document;
  const changed: number[] = [];
  for (let line = 0; line < lines.length; line++) if (rewrite[line] !== lines[line]) changed.push(line);
  if (changed.length > MAX_SEPARATE_EDITS) {
    return [{ range: document.whole, newText: rewrite.filter((text) => text !== undefined).join(lineEnd) }];
  }
  return changed.map((line) => {
    const newText = rewrite[line];
    return newText === undefined ? deleteLine(document, line) : { range: span(line, 0, lines[line].length), newText };
  });
}
