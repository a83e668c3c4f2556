import { Range, Uri, ViewColumn, window } from 'vscode';
import { oneFile } from '../prompts/inputs';
import { sameFile } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';
import { BrowserProvider, VIEW_TYPE } from './browserProvider';
import { COLOURED_LINES, switchToBrowser, textEditorLimit, watchForLargeFiles } from './largeFiles';
import { registerTextCommands } from './textCommands';

export function registerTableBrowser(workbench: Workbench): void {
  const browser = new BrowserProvider(workbench);
  workbench.own(
    window.registerCustomEditorProvider(VIEW_TYPE, browser, { webviewOptions: { retainContextWhenHidden: true } }),
  );

  workbench.command('phrasebench.browseTable', async (...args: unknown[]) =>
    switchToBrowser(browser, await oneFile(args, 'Choose a phrase or reordering table')),
  );

  // The line is 1-based.
  workbench.command('phrasebench.revealTableEntry', async ({ path, line }: { path: string; line: number }) => {
    const uri = Uri.file(path);
    // The browser also explains a file that cannot be read.
    const needsBrowser = line > COLOURED_LINES || (await textEditorLimit(uri).catch(() => true));
    if (needsBrowser || browser.viewOf(uri)) return browser.open(uri, line, ViewColumn.Beside);
    const shown = window.visibleTextEditors.find(({ document }) => sameFile(document.uri, uri));
    const selection = new Range(line - 1, 0, line - 1, 0);
    await window.showTextDocument(uri, { selection, viewColumn: shown?.viewColumn ?? ViewColumn.Beside });
  });

  watchForLargeFiles(workbench, browser);
  registerTextCommands(workbench);
}
