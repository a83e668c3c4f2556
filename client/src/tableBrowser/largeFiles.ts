/** VS Code gives up on large files without a word to extensions. This says what is lost, and what to do instead. */
import { open } from 'node:fs/promises';
import { TabInputText, window, workspace, type Tab, type Uri } from 'vscode';
import { displayName, fileName, openFiles, sameFile } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';
import type { BrowserProvider } from './browserProvider';

/** Past either of these VS Code stops colouring. */
export const COLOURED_LINES = 300_000;
const COLOURED_BYTES = 20 << 20;
/** Past this it keeps the document from extensions. */
const SHARED_BYTES = 50 << 20;

const LOSSES = {
  gzip: 'is gzipped, so the text editor cannot show it',
  withheld: 'is over 50 MB, so the text editor gives it no colours, diagnostics or hovers',
  uncoloured: 'is too large for the text editor to colour',
};

/** What keeps the text editor from doing its best with a file, if anything does. */
export async function textEditorLimit(uri: Uri): Promise<keyof typeof LOSSES | undefined> {
  const file = await open(uri.fsPath);
  try {
    const [{ size }, { buffer }] = [await file.stat(), await file.read(Buffer.alloc(2), 0, 2, 0)];
    if (buffer.readUInt16BE() === 0x1f8b) return 'gzip';
    if (size > SHARED_BYTES) return 'withheld';
    const lineCount = workspace.textDocuments.find((document) => sameFile(document.uri, uri))?.lineCount ?? 0;
    return size > COLOURED_BYTES || lineCount > COLOURED_LINES ? 'uncoloured' : undefined;
  } finally {
    await file.close();
  }
}

const textTabsOf = (uri: Uri): Tab[] =>
  window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => input instanceof TabInputText && sameFile(input.uri, uri));

/** Shows a table in the browser in place of the text editor, unless that has unsaved text. */
export async function switchToBrowser(browser: BrowserProvider, uri: Uri): Promise<void> {
  await browser.open(uri);
  await window.tabGroups.close(
    textTabsOf(uri).filter((tab) => !tab.isDirty),
    true,
  );
}

export function watchForLargeFiles(workbench: Workbench, browser: BrowserProvider): void {
  /** Open files that the user has been told of. */
  const told = new Set<string>();

  const look = async (uri: Uri): Promise<void> => {
    const limit = uri.scheme === 'file' ? await textEditorLimit(uri) : undefined;
    if (!limit || told.has(uri.toString()) || textTabsOf(uri).length === 0) return;
    told.add(uri.toString());
    const source = { name: displayName(uri), path: uri.fsPath };
    const found = await workbench.runJob('phrasebench/recognizeFile', { source }, {});
    if (!found) return;
    const loss = `The ${found.title} ${fileName(uri)} ${LOSSES[limit]}.`;
    if (found.format === 'phrase-table' || found.format === 'reordering-table') {
      workbench.messages.inform(`${loss} The table browser can search and edit it.`, {
        'Open in Table Browser': () => switchToBrowser(browser, uri),
      });
    } else {
      const rest =
        limit === 'uncoloured' ? 'Diagnostics and hovers still work.' : '"phrasebench check" lists its problems.';
      workbench.messages.inform(`${loss} ${rest}`);
    }
  };
  // A file that cannot be read is reported by the editor that opens it.
  const lookAt = (uris: Uri[]): void => void Promise.allSettled(uris.map(look));
  const urisOf = (tabs: readonly Tab[]): Uri[] =>
    tabs.flatMap(({ input }) => (input instanceof TabInputText ? input.uri : []));

  workbench.own(
    window.tabGroups.onDidChangeTabs(({ opened, changed, closed }) => {
      for (const uri of urisOf(closed)) if (textTabsOf(uri).length === 0) told.delete(uri.toString());
      lookAt(urisOf([...opened, ...changed.filter((tab) => tab.isActive)]));
    }),
  );
  // The number of lines is known only once the document has loaded.
  workbench.own(workspace.onDidOpenTextDocument(({ uri, lineCount }) => lineCount > COLOURED_LINES && lookAt([uri])));
  lookAt(openFiles('visible'));
}
