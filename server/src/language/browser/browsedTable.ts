import { basename } from 'node:path';
import { firstLines } from '../../formats/io/firstLines';
import {
  detectDialect,
  DIALECT_SAMPLE_LINES,
  fromProbability,
  type PhraseTableDialect,
  type Scale,
} from '../../formats/phraseTable';
import { formatNumber } from '../../formats/numbers';
import { InputError } from '../../formats/problem';
import { detectReorderingDialect, orientationsOf } from '../../formats/reorderingTable';
import { placeEdits, type TableEdit } from '../../model/browse/edits';
import { IndexedTable } from '../../model/browse/indexedTable';
import { linesWith } from '../../model/browse/lineIndex';
import { matcherOf, wantedPhrases, type TableQuery } from '../../model/browse/selectLines';
import { canSpell, type FileSource } from '../../model/browse/spelling';
import { phrasesOf, withText } from '../../model/browse/tableText';
import type { Job } from '../../model/job';
import { Companions } from '../core/companions';
import { detectFormat } from '../core/detect';
import { FORMAT_TITLES } from '../core/formatNames';
import { describeColumns, type Columns, type ScoreColumn } from '../table/columns';
import { declaredScale } from '../table/declaredScale';
import { readingOf } from '../table/decorations';
import { RowReader, type EntryFields, type TableRow } from './rows';
import { fieldMistake, writeEntry } from './writeEntry';

export interface TableDescription {
  /** Changes when the file does. */
  stamp: string;
  format: PhraseTableDialect['format'];
  /** How the table is read, in words. */
  reading: string;
  scores: ScoreColumn[];
  /** The score by which translations are ranked, or -1. */
  ranking: number;
  /** Whether the likeliest entries have the lowest scores, as costs do. */
  lowIsLikely: boolean;
  hasTarget: boolean;
  /** Whether its entries have links or counts. */
  hasDetails: boolean;
  /** The scores that a new entry starts with. */
  newScores: string[];
}

export interface RowRequest {
  query: TableQuery;
  edits: TableEdit[];
  /** 0-based, in the list that the query gives. */
  from: number;
  count: number;
}

export interface RowPage {
  rows: TableRow[];
  /** The length of the list, or with `partial` of as much as can be shown before the table is indexed. */
  total: number;
  partial?: boolean;
  /** How many rows head the list because their edits have no place in it yet. */
  pinned: number;
}

export interface EntryDraft {
  edits: TableEdit[];
  /** The row that is being changed, if any. */
  original?: Pick<TableRow, 'text' | 'line'>;
  /** A line that cannot be used is mended as text. */
  entry: EntryFields | string;
}

/** One version of a table in the browser. Its first lines can be shown before it has an index. */
export class BrowsedTable {
  private readonly columns: Columns;

  private constructor(
    readonly file: IndexedTable,
    private readonly head: string[],
  ) {
    this.columns = describeColumns(head, file.dialect);
  }

  static async open(source: FileSource, stamp: string, scale?: Scale): Promise<BrowsedTable> {
    const head = await firstLines(source, DIALECT_SAMPLE_LINES);
    const format = detectFormat(head, { name: basename(source.path) });
    if (format !== 'phrase-table' && format !== 'reordering-table') {
      throw new InputError({
        code: 'browser/not-a-table',
        file: source.name,
        message: `This is not a phrase or reordering table${format ? `: it reads as ${FORMAT_TITLES[format]} text` : ''}.`,
        remedy: 'Open it in the text editor.',
      });
    }
    const dialect: PhraseTableDialect =
      format === 'reordering-table'
        ? detectReorderingDialect(head, scale)
        : detectDialect(head, { scale: scale ?? (await declaredScale(source.path, new Companions())) });
    return new BrowsedTable(new IndexedTable(source, stamp, dialect), head);
  }

  describe(): TableDescription {
    const { stamp, dialect } = this.file;
    const { scores, ranking } = this.columns;
    const reader = new RowReader(dialect, this.columns);
    const sample = this.head.slice(0, 100).map((line) => reader.row(line).fields);
    const choices = dialect.format === 'reordering-table' ? orientationsOf(scores.length).length || 1 : 1;
    const newScores = scores.map((_, i) => (dialect.hasConstant && i === scores.length - 1 ? 2.718 : 1 / choices));
    return {
      stamp,
      format: dialect.format,
      reading: readingOf(dialect, this.columns),
      scores,
      ranking,
      lowIsLikely: dialect.scale === 'cost',
      hasTarget: !dialect.sourceOnly,
      hasDetails: sample.some((fields) => fields?.links || fields?.counts),
      newScores: newScores.map((probability) => formatNumber(fromProbability(probability, dialect.scale))),
    };
  }

  /** The rows that need no index, if a request asks for no others. */
  firstRows({ query, edits, from, count }: RowRequest): RowPage | undefined {
    if (edits.length > 0 || query.sort || query.faulty || wantedPhrases(query)) return undefined;
    if (from > 0 && from >= this.head.length) return undefined;
    const reader = new RowReader(this.file.dialect, this.columns);
    const rows = this.head.slice(from, from + count).map((text, i) => reader.row(text, from + i + 1));
    return { rows, total: this.head.length, partial: true, pinned: 0 };
  }

  /** Edited and deleted entries keep their places until they are saved. */
  async rows({ query, edits, from, count }: RowRequest, job: Job): Promise<RowPage> {
    const { dialect } = this.file;
    const [index, lines] = [await this.file.index(job), await this.file.select(query, job)];
    const reader = new RowReader(dialect, this.columns);
    const matches = matcherOf(query, dialect);
    const editedRow = (edit: TableEdit, line?: number): TableRow =>
      reader.row(edit.after ?? edit.before ?? '', line === undefined ? undefined : line + 1, edit);

    return withText(index, (text) => {
      const { byLine, added, lost } = placeEdits(text, edits);
      const shows = ({ after }: TableEdit): boolean => !query.faulty && after !== undefined && matches(after);
      const message = 'The entry that you edited is no longer in the file. Restore it, and make the edit again.';
      const pinned = [
        ...lost.map((edit): TableRow => ({ ...editedRow(edit), problems: [{ severity: 'error', message }] })),
        ...added.filter(shows).map((edit) => editedRow(edit)),
        ...[...byLine].flatMap(([line, edit]) =>
          shows(edit) && !matches(text.line(line)) ? editedRow(edit, line) : [],
        ),
      ];
      const total = pinned.length + (lines?.length ?? index.lineCount);
      const rows = pinned.slice(from, from + count);
      for (let at = Math.max(from, pinned.length); at < Math.min(total, from + count); at++) {
        const line = lines ? lines[at - pinned.length] : at - pinned.length;
        const edit = byLine.get(line);
        rows.push(edit ? editedRow(edit, line) : reader.row(text.line(line), line + 1));
      }
      return { rows, total, pinned: pinned.length };
    });
  }

  /** The line of a new or changed entry, or why it cannot go into the table. */
  async compose({ edits, original, entry }: EntryDraft, job: Job): Promise<{ text: string } | { mistake: string }> {
    const { dialect } = this.file;
    const mistake = typeof entry === 'string' ? undefined : fieldMistake(entry);
    if (mistake) return { mistake };
    const text =
      typeof entry === 'string'
        ? entry.normalize('NFC').replace(/[\n\r\v\f\x85\u2028\u2029]/g, ' ')
        : writeEntry(entry, dialect, original?.text);
    const { fields, problems } = new RowReader(dialect, this.columns).row(text);
    const error = problems.find(({ severity }) => severity === 'error');
    if (error || !fields) return { mistake: error?.message ?? 'Write an entry, or delete the line.' };

    const index = await this.file.index(job);
    if (!(await canSpell(text, index.spelling))) {
      return { mistake: `This entry cannot be written in the file's encoding, ${index.spelling.encoding}.` };
    }
    const pair = phrasesOf(text, dialect);
    const isPair = (line: string | undefined): boolean =>
      line !== undefined && JSON.stringify(phrasesOf(line, dialect)) === JSON.stringify(pair);
    if (isPair(original?.text)) return { text };
    const { byLine } = await withText(index, (table) => placeEdits(table, edits));
    const twin = linesWith(index, pair).find((line) => !byLine.has(line) && line + 1 !== original?.line);
    if (twin === undefined && !edits.some(({ after }) => isPair(after))) return { text };
    const place = twin === undefined ? 'among your edits' : `on line ${(twin + 1).toLocaleString('en-US')}`;
    return { mistake: `This pair already has an entry, ${place}. Edit that one.` };
  }
}
