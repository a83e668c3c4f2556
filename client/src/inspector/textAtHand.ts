import { window, workspace, type Uri } from 'vscode';
import { Dismissed } from '../workbench/dismissed';
import type { Workbench } from '../workbench/workbench';
import { filePairs } from './pairs';

/** A line of a file; empty beyond its end. */
export async function lineOf(uri: Uri, line: number): Promise<string> {
  const document = await workspace.openTextDocument(uri);
  return line < document.lineCount ? document.lineAt(line).text : '';
}

/**
 * The source text that a command is meant for: the selection, or else the cursor's line.
 * In a paired target file it is the source of the cursor's line, and `target` is what the user has written for it.
 */
export async function textAtHand(workbench: Workbench): Promise<{ uri: Uri; source: string; target?: string }> {
  const editor = window.activeTextEditor;
  if (editor) {
    const { document, selection } = editor;
    const { uri } = document;
    const line = document.lineAt(selection.start.line).text;
    const paired = filePairs(workbench).sourceOf(uri);
    const source = paired ? await lineOf(paired, selection.start.line) : document.getText(selection) || line;
    if (source.trim() !== '') return { uri, source, target: (paired && line.trim()) || undefined };
  }
  workbench.messages.inform('Select a source text first, or put the cursor on its line.');
  throw new Dismissed();
}
