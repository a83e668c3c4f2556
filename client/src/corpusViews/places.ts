import { commands, Range, TabInputText, ViewColumn, window, type Uri, type WebviewPanel } from 'vscode';
import { sameFile } from '../workbench/files';

/** The column in which a file is open already, or else one that does not hide `panel`. */
export function columnFor(uri: Uri, panel: WebviewPanel | undefined): ViewColumn {
  const others = window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== panel?.viewColumn);
  const holding = others.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof TabInputText && sameFile(input.uri, uri)),
  );
  return (holding ?? others.at(0))?.viewColumn ?? ViewColumn.Beside;
}

/** Opens a file of any size at a 0-based line. */
export async function openLine(uri: Uri, line: number, panel: WebviewPanel | undefined): Promise<void> {
  const selection = new Range(line, 0, line, 0);
  await commands.executeCommand('vscode.open', uri, { selection, viewColumn: columnFor(uri, panel) });
}
