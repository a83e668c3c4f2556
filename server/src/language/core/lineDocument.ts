import type { Position, Range, TextDocument, TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';

/** `removed` lines from `start` on gave way to `inserted` lines. */
export interface LineEdit {
  start: number;
  removed: number;
  inserted: number;
}

/** More arguments than this would overflow the stack in `splice`. */
const MAX_SPREAD = 10_000;

/**
 * An LSP text document that is stored by lines. The library's own copies the whole text at each keystroke, and does
 * not say which lines changed. The class is also the configuration for `new TextDocuments(LineDocument)`.
 */
export class LineDocument implements TextDocument {
  /** Without their ends. After a final line end comes one empty line, as in the editor. */
  lines: string[];
  private ends: string[];
  /** Where each line begins in the whole text; made when first needed. */
  private offsets: number[] | undefined;
  onEdit: ((edit: LineEdit) => void) | undefined;

  private constructor(
    readonly uri: string,
    readonly languageId: string,
    public version: number,
    text: string,
  ) {
    [this.lines, this.ends] = splitLines(text);
  }

  static create(uri: string, languageId: string, version: number, text: string): LineDocument {
    return new LineDocument(uri, languageId, version, text);
  }

  static update(document: LineDocument, changes: TextDocumentContentChangeEvent[], version: number): LineDocument {
    for (const change of changes) document.replace('range' in change ? change.range : document.whole, change.text);
    document.version = version;
    return document;
  }

  get lineCount(): number {
    return this.lines.length;
  }

  /** The line end that new lines should have. */
  get lineEnd(): string {
    return this.ends[0] || '\n';
  }

  get whole(): Range {
    return { start: { line: 0, character: 0 }, end: this.clamp({ line: Infinity, character: 0 }) };
  }

  getText(range = this.whole): string {
    const [start, end] = this.ordered(range);
    const lines = this.lines.slice(start.line, end.line).map((line, i) => line + this.ends[start.line + i]);
    return (lines.join('') + this.lines[end.line].slice(0, end.character)).slice(start.character);
  }

  getLineRange(line: number): Range {
    const end = this.clamp({ line, character: Infinity });
    return { start: { line: end.line, character: 0 }, end };
  }

  getEOLCharacters(line: number): string {
    return this.ends[line] ?? '';
  }

  offsetAt(position: Position): number {
    const { line, character } = this.clamp(position);
    return this.lineOffsets()[line] + character;
  }

  positionAt(offset: number): Position {
    const offsets = this.lineOffsets();
    let [low, high] = [0, offsets.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (offsets[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return this.clamp({ line: low, character: offset - offsets[low] });
  }

  private replace(range: Range, text: string): void {
    const [from, to] = this.ordered(range);
    // A new LF joins a CR before it into one line end, so that line is split again too.
    const start = this.ends[from.line - 1] === '\r' ? from.line - 1 : from.line;
    const before = this.getText({ start: { line: start, character: 0 }, end: from });
    const [lines, ends] = splitLines(before + text + this.lines[to.line].slice(to.character) + this.ends[to.line]);
    if (this.ends[to.line] !== '') lines.length = --ends.length;
    const removed = to.line - start + 1;
    this.lines = spliced(this.lines, start, removed, lines);
    this.ends = spliced(this.ends, start, removed, ends);
    this.offsets = undefined;
    this.onEdit?.({ start, removed, inserted: lines.length });
  }

  private clamp({ line, character }: Position): Position {
    const last = this.lines.length - 1;
    if (line > last) return { line: last, character: this.lines[last].length };
    if (line < 0) return { line: 0, character: 0 };
    return { line, character: Math.max(0, Math.min(character, this.lines[line].length)) };
  }

  private ordered(range: Range): [Position, Position] {
    const [a, b] = [this.clamp(range.start), this.clamp(range.end)];
    return (a.line - b.line || a.character - b.character) <= 0 ? [a, b] : [b, a];
  }

  private lineOffsets(): number[] {
    let next = 0;
    return (this.offsets ??= this.lines.map((line, i) => {
      const offset = next;
      next += line.length + this.ends[i].length;
      return offset;
    }));
  }
}

function splitLines(text: string): [lines: string[], ends: string[]] {
  const hasReturns = text.includes('\r');
  const lines = text.split(hasReturns ? /\r\n|\r|\n/ : '\n');
  const ends: string[] = hasReturns ? (text.match(/\r\n|\r|\n/g) ?? []) : new Array(lines.length - 1).fill('\n');
  ends.push('');
  return [lines, ends];
}

function spliced(list: string[], start: number, removed: number, inserted: string[]): string[] {
  if (inserted.length > MAX_SPREAD) return list.slice(0, start).concat(inserted, list.slice(start + removed));
  list.splice(start, removed, ...inserted);
  return list;
}
