import type { TableChanges } from './tableEdits';

/** The part of an editor's change event that tells which lines it replaced, and by how many. */
export interface LineChange {
  range: { start: { line: number }; end: { line: number } };
  text: string;
}

/** The lines that a text has lost and gained since it was saved. An edit costs its own size, and not the text's. */
export class LineChanges {
  /** For each line, how many more of it the text has now. */
  private readonly surplus = new Map<string, number>();

  constructor(private lines: string[]) {}

  /** Takes the text as it is now for the saved one. */
  clear(): void {
    this.surplus.clear();
  }

  /** Takes `saved` for the lines of the file. */
  compareWith(saved: readonly string[]): void {
    this.clear();
    for (const line of saved) this.count(line, -1);
    for (const line of this.lines) this.count(line, 1);
  }

  /** Follows the changes of one event. `lineAt` reads the text after all of them. */
  apply(changes: readonly LineChange[], lineCount: number, lineAt: (line: number) => string): void {
    if (changes.length === 0) return;
    // Each change is made to the result of the one before, so only the ends that none touches are certain.
    let [head, tail, length] = [Infinity, Infinity, this.lines.length];
    for (const { range, text } of changes) {
      head = Math.min(head, range.start.line);
      tail = Math.min(tail, length - 1 - range.end.line);
      length += text.split(/\r\n|\r|\n/).length - 1 - (range.end.line - range.start.line);
    }
    const gone = this.lines.slice(head, this.lines.length - tail);
    const come = Array.from({ length: lineCount - tail - head }, (_, i) => lineAt(head + i));
    for (let i = 0; i < Math.max(gone.length, come.length); i++) {
      if (gone[i] === come[i]) continue;
      if (i < gone.length) this.count(gone[i], -1);
      if (i < come.length) this.count(come[i], 1);
    }
    if (gone.length === come.length) come.forEach((line, i) => (this.lines[head + i] = line));
    else this.lines = this.lines.slice(0, head).concat(come, this.lines.slice(head + gone.length));
  }

  get changes(): TableChanges {
    const changes: TableChanges = { removed: [], added: [] };
    for (const [line, surplus] of this.surplus) {
      for (let i = 0; i < Math.abs(surplus); i++) changes[surplus > 0 ? 'added' : 'removed'].push(line);
    }
    return changes;
  }

  private count(line: string, change: number): void {
    const surplus = (this.surplus.get(line) ?? 0) + change;
    if (surplus === 0 || line === '') this.surplus.delete(line);
    else this.surplus.set(line, surplus);
  }
}
