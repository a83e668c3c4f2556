import { linesWith, sortKey } from './lineIndex';
import { phrasesOf, type TableText } from './tableText';

/**
 * An unsaved change to one entry: without `before` it is added, and without `after` deleted. The text says which entry
 * is meant, so an edit still holds after a save or another program has moved the lines.
 */
export interface TableEdit {
  before?: string;
  after?: string;
  /** Where `before` was seen, 1-based. It tells lines with the same text apart. */
  line?: number;
}

export interface PlacedEdits {
  byLine: Map<number, TableEdit>;
  added: TableEdit[];
  /** Those whose entry is no longer in the file. */
  lost: TableEdit[];
}

export function placeEdits(text: TableText, edits: readonly TableEdit[]): PlacedEdits {
  const { index } = text;
  const placed: PlacedEdits = { byLine: new Map(), added: [], lost: [] };
  for (const edit of edits) {
    if (edit.before === undefined) {
      placed.added.push(edit);
      continue;
    }
    const holds = (line: number): boolean =>
      line >= 0 && line < index.lineCount && !placed.byLine.has(line) && text.line(line) === edit.before;
    const seen = (edit.line ?? 0) - 1;
    const line = holds(seen) ? seen : linesWith(index, phrasesOf(edit.before, index.dialect)).find(holds);
    if (line === undefined) placed.lost.push(edit);
    else placed.byLine.set(line, edit);
  }
  return placed;
}

/** The line before which a new entry goes: among those of its source phrase, or in order, or else at the end. */
export function placeOfEntry(text: TableText, entry: string): number {
  const { dialect, lineCount, sorted } = text.index;
  const { source } = phrasesOf(entry, dialect);
  const rivals = linesWith(text.index, { source });
  if (rivals.length > 0) {
    const bytes = Buffer.from(entry);
    return rivals.find((line) => bytes.compare(Buffer.from(text.line(line))) < 0) ?? rivals[rivals.length - 1] + 1;
  }
  const key = sortKey(source, dialect);
  let first = sorted ? 0 : lineCount;
  for (let end = lineCount; first < end;) {
    const middle = (first + end) >>> 1;
    if (sortKey(phrasesOf(text.line(middle), dialect).source, dialect).compare(key) < 0) first = middle + 1;
    else end = middle;
  }
  return first;
}
