import type { TextSource } from '../../formats/io/textSource';
import type { Scale } from '../../formats/phraseTable';
import type { EntryDraft, RowPage, RowRequest, TableDescription } from '../../language/browser/browsedTable';
import type { FormatName } from '../../language/core/formatNames';
import type { TableEdit } from '../../model/browse/edits';
import type { FileSource } from '../../model/browse/spelling';
import type { Call, ToFile } from '../protocol';

/** Each request names its table in full, so the browser outlives a restart of the engine. */
export interface WithTable {
  table: FileSource;
  /** Inferred when left out. */
  scale?: Scale;
}

export interface TableSize {
  lineCount: number;
  /** Lines in which the parser finds a problem. */
  faultyCount: number;
}

export interface TableBrowserJobs {
  /** Null for a file in none of our formats. */
  'phrasebench/recognizeFile': Call<{ source: TextSource }, { format: FormatName; title: string } | null>;
  'phrasebench/browser/describe': Call<WithTable, TableDescription>;
  'phrasebench/browser/index': Call<WithTable, TableSize>;
  /** With `indexing`, it answers from the first lines where it can, and does not wait for the index. */
  'phrasebench/browser/rows': Call<WithTable & RowRequest & { indexing?: boolean }, RowPage>;
  'phrasebench/browser/compose': Call<WithTable & EntryDraft, { text: string } | { mistake: string }>;
  /** It refuses to replace the table unless that still has this stamp, and answers with the new one. */
  'phrasebench/browser/save': Call<WithTable & ToFile & { stamp: string; edits: TableEdit[] }, { stamp: string }>;
  'phrasebench/browser/close': Call<WithTable, void>;
}
