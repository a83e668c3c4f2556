/** What the readers of `|||`, TSV, CSV, TMX, XLIFF and PO have in common. */
import { counted, LineTally, type Notify } from '../problem';

export const BITEXT_FORMATS = ['bars', 'tsv', 'csv', 'tmx', 'xliff', 'po'] as const;
export type BitextFormat = (typeof BITEXT_FORMATS)[number];

export interface TextPair {
  source: string;
  target: string;
  /** 1-based: where the row, unit or entry begins in its file. */
  line: number;
}

export interface Languages {
  sourceLanguage?: string;
  targetLanguage?: string;
}

/** Which two texts to take from a file. What is left unset is worked out from the file. */
export interface BitextOptions extends Languages {
  format?: BitextFormat;
  /** The source and target columns of a table, each a number from 1 or a name in its header. */
  columns?: [string, string];
  /** Whether the first row of a table names its columns. */
  header?: boolean;
  /** Takes the file's target for the source. It has no effect where the languages settle the direction. */
  swap?: boolean;
}

/** Yields batches of pairs, each with the languages of its two sides as far as the file has named them. */
export type PairReader = AsyncGenerator<{ pairs: TextPair[] } & Languages>;

/** Counts the units that give no pair, by cause, for one note at the end. */
export class LeftOut {
  private readonly causes = new Map<string, LineTally>();

  /** `cause` follows a number, as in "3 fuzzy". */
  add(cause: string, line: number): void {
    const tally = this.causes.get(cause) ?? new LineTally();
    this.causes.set(cause, tally);
    tally.add(line);
  }

  get count(): number {
    return [...this.causes.values()].reduce((sum, { count }) => sum + count, 0);
  }

  /** "2 fuzzy (lines 4, 9); 1 obsolete (line 30)". */
  toString(): string {
    return [...this.causes]
      .map(([cause, lines]) => `${lines.count.toLocaleString('en-US')} ${cause} (${lines})`)
      .join('; ');
  }

  report(file: string, notify: Notify): void {
    if (this.count === 0) return;
    const message = `Left out ${counted(this.count, 'entry', 'entries')}: ${this}.`;
    notify({ code: 'bitext/left-out', severity: 'information', file, message });
  }
}
