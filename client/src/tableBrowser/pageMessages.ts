/** What the table browser's page and the extension say to each other. */
import type {
  EntryDraft,
  RowPage,
  RowRequest,
  TableDescription,
} from '../../../server/src/language/browser/browsedTable';
import type { TableRow } from '../../../server/src/language/browser/rows';
import type { TableSize } from '../../../server/src/lsp/protocol';
import type { Progress } from '../../../server/src/model/job';

export interface TableState {
  /** Goes up whenever rows that were fetched may be out of date. */
  revision: number;
  description?: TableDescription;
  /** Undefined until the table is indexed. */
  size?: TableSize;
  /** Why the table cannot be shown. */
  failure?: string;
  editCount: number;
  /** Another program has changed the file under the unsaved edits. */
  changedOnDisk: boolean;
  dimBelow: number;
}

export type ToBrowser =
  | { kind: 'state'; state: TableState }
  | { kind: 'progress'; progress: Progress }
  | { kind: 'rows'; id: number; page: RowPage }
  | { kind: 'rowsFailed'; id: number; failure: string }
  | { kind: 'submitted'; mistake?: string }
  | { kind: 'reveal'; line: number };

export type FromBrowser =
  | ({ kind: 'rows'; id: number } & Omit<RowRequest, 'edits'>)
  | ({ kind: 'submit' } & Omit<EntryDraft, 'edits'>)
  | { kind: RowAction; row: TableRow }
  | { kind: 'save' | 'revert' | 'keepEdits' | 'reload' };

export type RowAction = 'delete' | 'restore' | 'concordance';
