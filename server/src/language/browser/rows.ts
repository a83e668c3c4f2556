/** The lines of a table as the browser shows them. */
import type { PhraseTableDialect } from '../../formats/phraseTable';
import type { Severity } from '../../formats/problem';
import type { TableEdit } from '../../model/browse/edits';
import { phraseOf, type Columns } from '../table/columns';
import { TableRules } from '../table/rules';

/** The parts of an entry, as they are written. */
export interface EntryFields {
  source: string;
  target: string;
  scores: string[];
  links: string;
  counts: string;
}

export interface TableRow {
  /** 1-based. Undefined for an entry that is not in the file. */
  line?: number;
  text: string;
  /** Undefined for a line that is blank or cannot be used. */
  fields?: EntryFields;
  /** Of the score by which translations are ranked, if the table has one. */
  probability?: number;
  problems: { severity: Severity; message: string }[];
  /** The unsaved edit that made the row what it is. */
  edit?: TableEdit;
}

/** Reads lines by the rules of the text editor. It remembers their phrases, so each request makes its own. */
export class RowReader {
  private readonly rules: TableRules;
  private readonly scratch: Float64Array;

  constructor(dialect: PhraseTableDialect, columns: Columns) {
    this.rules = new TableRules(dialect, columns);
    this.scratch = new Float64Array(this.rules.width);
  }

  row(text: string, line?: number, edit?: TableEdit): TableRow {
    const { rules } = this;
    const problems = rules
      .read(text, this.scratch, 0)
      .map(({ severity, message, remedy }) => ({ severity, message: `${message} ${remedy}` }));
    const { entry, usable } = rules.parse(text);
    if (!usable) return { line, text, problems, edit };
    const { scores, links, counts } = entry;
    const fields: EntryFields = {
      source: phraseOf(text, entry, 'source'),
      target: phraseOf(text, entry, 'target'),
      scores: scores.toArray().map((_, i) => text.slice(scores.starts[i], scores.ends[i])),
      links: text.slice(links.start, links.end),
      counts: text.slice(counts.start, counts.end),
    };
    const { ranking } = rules.columns;
    const probability = ranking < 0 ? undefined : Math.min(1, rules.probability(entry, ranking));
    return { line, text, fields, probability, problems, edit };
  }
}
