import { CancellationTokenSource, commands, type WebviewPanel } from 'vscode';
import type { TableEdit } from '../../../server/src/model/browse/edits';
import { Dismissed } from '../workbench/dismissed';
import { Page } from '../workbench/webviewPanel';
import type { Workbench } from '../workbench/workbench';
import type { FromBrowser, ToBrowser } from './pageMessages';
import { reversed } from './pendingEdits';
import { failureText, type TableDocument } from './tableDocument';

type Message<Kind> = Extract<FromBrowser, { kind: Kind }>;

const STILL_SAVING = 'The table is being saved. Make the edit when that has finished.';

/** Serves one page of the browser. */
export class TableView {
  readonly page: Page<ToBrowser, FromBrowser>;
  private search = { query: '', cancel: new CancellationTokenSource() };

  constructor(
    private readonly workbench: Workbench,
    readonly document: TableDocument,
    readonly panel: WebviewPanel,
    /** Makes a step that can be undone. */
    private readonly edit: (label: string, step: TableEdit) => void,
  ) {
    this.page = new Page(workbench, panel.webview, { name: 'tableBrowser', onMessage: (message) => this.on(message) });
    this.page.post({ kind: 'state', state: document.state });
    const listener = document.onNews((news) => this.page.post(news));
    panel.onDidDispose(() => {
      listener.dispose();
      this.search.cancel.cancel();
    });
  }

  private on(message: FromBrowser): unknown {
    const { document } = this;
    switch (message.kind) {
      case 'rows':
        return this.sendRows(message);
      case 'submit':
        return this.submit(message);
      case 'delete':
      case 'restore': {
        const { text, line, edit } = message.row;
        if (document.saving) return this.workbench.messages.warn(STILL_SAVING);
        if (message.kind === 'delete') return this.edit('Delete Entry', { before: text, line });
        return edit && this.edit('Restore Entry', reversed(edit));
      }
      case 'concordance': {
        const { source, target } = message.row.fields ?? {};
        const table = document.uri.fsPath;
        return commands.executeCommand('phrasebench.concordance', { source, target: target || undefined, table });
      }
      case 'save':
      case 'revert':
        return commands.executeCommand(`workbench.action.files.${message.kind}`);
      case 'keepEdits':
        return document.keepEdits();
      case 'reload':
        return document.load();
    }
  }

  private async sendRows({ id, query, from, count }: Message<'rows'>): Promise<void> {
    const { document, page } = this;
    if (this.search.query !== JSON.stringify(query)) {
      this.search.cancel.cancel();
      this.search = { query: JSON.stringify(query), cancel: new CancellationTokenSource() };
    }
    const { token } = this.search.cancel;
    await document.saving;
    if (token.isCancellationRequested) return;
    const request = { query, from, count, edits: document.unsaved.edits, indexing: !document.state.size };
    try {
      const rows = await this.workbench.runJob(
        'phrasebench/browser/rows',
        { ...document.params, ...request },
        { token, onProgress: (progress) => page.post({ kind: 'progress', progress }) },
      );
      if (!token.isCancellationRequested) page.post({ kind: 'rows', id, page: rows });
    } catch (error) {
      if (!(error instanceof Dismissed)) page.post({ kind: 'rowsFailed', id, failure: failureText(error) });
    }
  }

  private async submit({ original, entry }: Message<'submit'>): Promise<void> {
    const { document } = this;
    const draft = { ...document.params, edits: document.unsaved.edits, original, entry };
    const result = await this.workbench
      .runJob('phrasebench/browser/compose', draft, {})
      .catch((error: unknown) => ({ mistake: failureText(error) }));
    const mistake = 'mistake' in result ? result.mistake : document.saving && STILL_SAVING;
    if ('text' in result && !mistake && result.text !== original?.text) {
      this.edit(original ? 'Edit Entry' : 'Add Entry', {
        before: original?.text,
        after: result.text,
        line: original?.line,
      });
    }
    this.page.post({ kind: 'submitted', mistake });
  }
}
