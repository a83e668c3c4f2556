import { readFile } from 'node:fs/promises';
import { isAbsolute, posix } from 'node:path';
import { commands, TabInputText, Uri, ViewColumn, window, workspace } from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';
import type { TextSource } from '../../../server/src/formats/io/textSource';
import type { FailureData } from '../../../server/src/lsp/protocol';
import { misreadingOf } from './unsavedText';

/** Turns the editor's documents into the engine's inputs, and the names in its notices back into documents. */
export class Files {
  private readonly named = new Map<string, Uri>();

  /** What the engine should read: the file, or the editor's text where that is unsaved or is not on disk. */
  async source(uri: Uri): Promise<TextSource> {
    const name = displayName(uri);
    this.named.set(name, uri);
    if (uri.scheme !== 'file') return { name, text: (await workspace.openTextDocument(uri)).getText() };
    const document = workspace.textDocuments.find((open) => sameFile(open.uri, uri));
    if (document?.isDirty) {
      const saved = await readFile(uri.fsPath).catch(() => undefined);
      const text = document.getText();
      const misreading = saved && misreadingOf(text, saved);
      if (!misreading) return { name, path: uri.fsPath, text };
      const notice = { ...misreading, file: name };
      throw new ResponseError<FailureData>(LSPErrorCodes.RequestFailed, notice.message, { notice });
    }
    const encoding = workspace.getConfiguration('phrasebench', uri).get<string>('encoding') || undefined;
    return { name, path: uri.fsPath, encoding };
  }

  sources(uris: readonly Uri[]): Promise<TextSource[]> {
    return Promise.all(uris.map((uri) => this.source(uri)));
  }

  /** The document that a notice's `file` means. */
  uriOf(name: string): Uri | undefined {
    return this.named.get(name) ?? (isAbsolute(name) ? Uri.file(name) : undefined);
  }
}

export const sameFile = (a: Uri, b: Uri): boolean => a.toString() === b.toString();

export const fileName = (uri: Uri): string => posix.basename(uri.path);

/** The path within the workspace, which begins with the folder's name when there are several. */
export function displayName(uri: Uri): string {
  return uri.scheme === 'file' ? workspace.asRelativePath(uri) : fileName(uri);
}

export function sibling(uri: Uri, name: string): Uri {
  return Uri.joinPath(uri, '..', name);
}

/** `train.tok.de.gz` has the stem `train.tok` and the ending `de`. */
export function nameParts(uri: Uri): { stem: string; ending: string } {
  const { name, ext } = posix.parse(fileName(uri).replace(/\.gz$/, ''));
  return { stem: name, ending: ext.slice(1) };
}

export function exists(uri: Uri): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

/**
 * The files in text tabs, visible ones first and from left to right. Tabs are asked, and not documents, because
 * VS Code keeps the documents of very large files from extensions.
 */
export function openFiles(which: 'visible' | 'all' = 'all'): Uri[] {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  const ordered = [...tabs.filter((tab) => tab.isActive), ...(which === 'all' ? tabs : [])];
  return distinct(ordered.flatMap(({ input }) => (input instanceof TabInputText ? [input.uri] : [])));
}

export function activeFile(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof TabInputText ? input.uri : undefined;
}

export function distinct(uris: readonly Uri[]): Uri[] {
  return [...new Map(uris.map((uri) => [uri.toString(), uri])).values()];
}

/** Opens a result, of any size, next to the editor that it came from. */
export async function openBeside(uri: Uri): Promise<void> {
  await commands.executeCommand('vscode.open', uri, { viewColumn: ViewColumn.Beside, preview: false });
}
