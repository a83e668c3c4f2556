import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Notify } from '../../formats/problem';
import type { OpenTableData } from '../tables/tableReader';
import type { LoadedModel } from '../translate/loadModel';
import { parseEdited } from './editedTable';
import type { TableEdits } from './liveState';

/** One name for a file, by whichever link or spelling of a drive it was reached. */
function realName(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

function tablesOf({ features, data }: LoadedModel): { path: string; table: OpenTableData }[] {
  return features.flatMap((feature, i) =>
    feature.type === 'phraseTable' ? [{ path: feature.path, table: data[i] as OpenTableData }] : [],
  );
}

/** The unsaved edits of phrase tables, whichever model uses them. */
export class UnsavedTables {
  private readonly edits = new Map<string, TableEdits>();
  /** The last edits of each table, which outlive their withdrawal. */
  private readonly latest = new Map<string, TableEdits>();

  set(path: string, edits: TableEdits): void {
    if (edits.removed.length + edits.added.length === 0) this.edits.delete(realName(path));
    else for (const map of [this.edits, this.latest]) map.set(realName(path), edits);
  }

  readonly of = (path: string): TableEdits | undefined =>
    this.edits.size > 0 ? this.edits.get(realName(path)) : undefined;

  isTableOf(model: LoadedModel, path: string): boolean {
    return tablesOf(model).some((table) => realName(table.path) === realName(path));
  }

  /** Warns of the edited lines that translation has to do without. */
  check(model: LoadedModel, notify: Notify): void {
    for (const { path, table } of tablesOf(model)) {
      const [first] = parseEdited(this.of(path)?.added ?? [], table.index.dialect).unusable;
      if (!first) continue;
      const { code, message, remedy } = first.problem;
      notify({
        code,
        severity: 'warning',
        file: path,
        message: `The unsaved line “${first.line}” is left out. ${message}`,
        remedy,
      });
    }
  }

  /**
   * The tables that have changed in size by exactly their last edits, all of which are good lines.
   * They have been saved, and indexing them need not check every line again, which is most of its work.
   */
  savedTablesOf(model: LoadedModel): string[] {
    const bytes = (lines: string[]): number => lines.reduce((sum, line) => sum + Buffer.byteLength(line) + 1, 0);
    return tablesOf(model).flatMap(({ path, table: { index } }) => {
      const edits = this.latest.get(realName(path));
      if (!edits || index.isCopy || index.notices.length > 0) return [];
      const size = index.textLength - bytes(edits.removed) + bytes(edits.added);
      const areGood =
        edits.added.every((line) => line === line.normalize('NFC')) &&
        parseEdited(edits.added, index.dialect).unusable.length === 0;
      return areGood && statSync(path, { throwIfNoEntry: false })?.size === size ? [path] : [];
    });
  }
}
