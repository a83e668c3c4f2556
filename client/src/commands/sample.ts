import { commands, Uri, ViewColumn, window, workspace } from 'vscode';
import { exists } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';

export function registerSampleCommand(workbench: Workbench): void {
  workbench.command('phrasebench.openSample', async () => {
    const files = await openSample(workbench);
    workbench.messages.inform("The sample holds the TypeScript compiler's messages in German and English.", {
      'Train Model': () => trainOn(files),
    });
  });
}

export const trainOn = (files: Uri[]): Thenable<unknown> =>
  commands.executeCommand('phrasebench.train', files[0], files);

/** Copies the built-in sample into the workspace, keeping any files that are there, and returns its folder. */
export async function copySample({ context }: Workbench): Promise<Uri> {
  const home = workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri;
  const folder = Uri.joinPath(home ?? Uri.file(context.globalStorageUri.fsPath), 'phrasebench-sample');
  const original = Uri.joinPath(context.extensionUri, 'dist', 'sample');
  await workspace.fs.createDirectory(folder);
  for (const [name] of await workspace.fs.readDirectory(original)) {
    const copy = Uri.joinPath(folder, name);
    if (!(await exists(copy))) await workspace.fs.copy(Uri.joinPath(original, name), copy);
  }
  return folder;
}

/** Shows the sample's training pair. */
export async function openSample(workbench: Workbench): Promise<Uri[]> {
  const folder = await copySample(workbench);
  const [source, target] = ['train.de', 'train.en'].map((name) => Uri.joinPath(folder, name));
  await window.showTextDocument(target, { viewColumn: ViewColumn.Two, preview: false });
  await window.showTextDocument(source, { viewColumn: ViewColumn.One, preview: false });
  return [source, target];
}
