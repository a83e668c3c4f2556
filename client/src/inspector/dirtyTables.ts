import { readFile } from 'node:fs/promises';
import { workspace, type TextDocument } from 'vscode';
import type { Workbench } from '../workbench/workbench';
import { LineChanges } from './lineChanges';
import { publishTableEdits } from './tableEdits';

const NO_CHANGES = { removed: [], added: [] };

/** Publishes the unsaved edits of phrase tables that are open as text, keystroke by keystroke. */
export function registerDirtyTables(workbench: Workbench): void {
  const tables = new Map<TextDocument, { lines: LineChanges; wasDirty: boolean }>();

  const publish = (document: TextDocument): void => {
    const changes = document.isDirty ? tables.get(document)?.lines.changes : undefined;
    publishTableEdits(workbench, document.uri.fsPath, changes ?? NO_CHANGES);
  };

  const follow = async (document: TextDocument): Promise<void> => {
    if (document.languageId !== 'phrasebench-phrase-table' || document.uri.scheme !== 'file') return;
    const lines = new LineChanges(Array.from({ length: document.lineCount }, (_, i) => document.lineAt(i).text));
    tables.set(document, { lines, wasDirty: document.isDirty });
    if (!document.isDirty) return;
    // Its edits come from an earlier window, or from before it was known for a table.
    const saved = await readFile(document.uri.fsPath, 'utf8').catch(() => '');
    lines.compareWith(saved.replace(/^\ufeff/, '').split(/\r?\n/));
    publish(document);
  };

  for (const document of workspace.textDocuments) void follow(document);
  workbench.own(workspace.onDidOpenTextDocument(follow));
  workbench.own(
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const table = tables.get(document);
      if (!table) return;
      // The first edit is told before the document is marked dirty, and until then looks like a reload from disk.
      if (contentChanges.length > 0 && !table.wasDirty) table.lines.clear();
      table.lines.apply(contentChanges, document.lineCount, (line) => document.lineAt(line).text);
      // A document that stays clean has nothing to say, and must not withdraw the table browser's edits.
      if (table.wasDirty || document.isDirty) publish(document);
      table.wasDirty = document.isDirty;
    }),
  );
  workbench.own(
    workspace.onDidCloseTextDocument((document) => {
      if (tables.get(document)?.wasDirty) publishTableEdits(workbench, document.uri.fsPath, NO_CHANGES);
      tables.delete(document);
    }),
  );
}
