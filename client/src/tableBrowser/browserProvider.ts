import {
  commands,
  EventEmitter,
  Uri,
  workspace,
  type CancellationToken,
  type CustomDocumentBackup,
  type CustomDocumentBackupContext,
  type CustomDocumentEditEvent,
  type CustomDocumentOpenContext,
  type CustomEditorProvider,
  type ViewColumn,
  type WebviewPanel,
} from 'vscode';
import type { TableEdit } from '../../../server/src/model/browse/edits';
import { fileName, sameFile, sibling } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';
import { reversed } from './pendingEdits';
import { TableDocument, type Unsaved } from './tableDocument';
import { TableView } from './tableView';

export const VIEW_TYPE = 'phrasebench.tableBrowser';

/** The table browser as one of VS Code's editors, which gives it saving, undo, and edits that outlive the window. */
export class BrowserProvider implements CustomEditorProvider<TableDocument> {
  private readonly edited = new EventEmitter<CustomDocumentEditEvent<TableDocument>>();
  readonly onDidChangeCustomDocument = this.edited.event;
  private readonly views = new Set<TableView>();
  /** The lines to show in browsers that are being opened, by their URIs. */
  private readonly awaited = new Map<string, number>();

  constructor(private readonly workbench: Workbench) {}

  viewOf(uri: Uri): TableView | undefined {
    return [...this.views].find(({ document }) => sameFile(document.uri, uri));
  }

  /** Shows a table, at a 1-based line if one is given. */
  async open(uri: Uri, line?: number, column?: ViewColumn): Promise<void> {
    if (workspace.textDocuments.some((document) => document.isDirty && sameFile(document.uri, uri))) {
      this.workbench.messages.warn(`The browser shows ${fileName(uri)} as it is on disk, without your unsaved text.`);
    }
    const view = this.viewOf(uri);
    if (line !== undefined && view) view.page.post({ kind: 'reveal', line });
    else if (line !== undefined) this.awaited.set(uri.toString(), line);
    await commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, view?.panel.viewColumn ?? column);
  }

  async openCustomDocument(uri: Uri, { backupId }: CustomDocumentOpenContext): Promise<TableDocument> {
    if (uri.scheme !== 'file') throw new Error('The table browser opens files on disk. Save this one first.');
    const backup = backupId === undefined ? undefined : await workspace.fs.readFile(Uri.parse(backupId));
    return new TableDocument(this.workbench, uri, backup && (JSON.parse(Buffer.from(backup).toString()) as Unsaved));
  }

  resolveCustomEditor(document: TableDocument, panel: WebviewPanel): void {
    const view = new TableView(this.workbench, document, panel, (label, step) => this.edit(document, label, step));
    this.views.add(view);
    panel.onDidDispose(() => this.views.delete(view));
    const line = this.awaited.get(document.uri.toString());
    this.awaited.delete(document.uri.toString());
    if (line !== undefined) view.page.post({ kind: 'reveal', line });
  }

  saveCustomDocument(document: TableDocument, token: CancellationToken): Promise<void> {
    return document.save(document.uri, token);
  }

  saveCustomDocumentAs(document: TableDocument, destination: Uri, token: CancellationToken): Promise<void> {
    return document.save(destination, token);
  }

  revertCustomDocument(document: TableDocument): Promise<void> {
    return document.revert();
  }

  async backupCustomDocument(
    document: TableDocument,
    { destination }: CustomDocumentBackupContext,
  ): Promise<CustomDocumentBackup> {
    await workspace.fs.createDirectory(sibling(destination, '.'));
    await workspace.fs.writeFile(destination, Buffer.from(JSON.stringify(document.unsaved)));
    return {
      id: destination.toString(),
      delete: () => void workspace.fs.delete(destination).then(undefined, () => {}),
    };
  }

  private edit(document: TableDocument, label: string, step: TableEdit): void {
    const take = async (next: TableEdit): Promise<void> => {
      await document.saving;
      document.apply(next);
    };
    document.apply(step);
    this.edited.fire({ document, label, undo: () => take(reversed(step)), redo: () => take(step) });
  }
}
