import { randomUUID } from 'node:crypto';
import {
  CancellationTokenSource,
  commands,
  Disposable,
  Range,
  RelativePattern,
  Selection,
  TabInputText,
  TextEditorRevealType,
  ViewColumn,
  window,
  workspace,
  type TextEditor,
  type Uri,
  type WebviewPanel,
} from 'vscode';
import { ResponseError } from 'vscode-languageclient/node';
import type { FailureData } from '../../../server/src/lsp/protocol';
import type { MachineDescription, PathsRequest, ViewAnswer, ViewQuery } from '../../../server/src/model/fst/view/types';
import { chooseOutput } from '../prompts/outputs';
import type { FromViewer, ToViewer } from '../webviews/fstViewer/messages';
import { fileName, sameFile, sibling } from '../workbench/files';
import { openPanel, type Page } from '../workbench/webviewPanel';
import type { Workbench } from '../workbench/workbench';
import { chooseKind, kindOf, onDidChooseKind } from './columns';
import { chooseFstOutput, fstStem } from './fstFiles';
import type { Graphviz } from './graphviz';

/** How long typing must pause before the text is read again, in milliseconds; a large text waits as long as it takes. */
const PAUSE = 150;

/** The picture of one file. It keeps the page, the text and the engine's copy of the machine in step. */
export class FstViewer {
  readonly panel: WebviewPanel;
  private readonly page: Page<ToViewer, FromViewer>;
  private readonly view = randomUUID();
  private readonly queries = new Map<ViewQuery['name'], CancellationTokenSource>();
  private readonly closed = new CancellationTokenSource();
  private description: MachineDescription | undefined;
  /** The cursor's line, from 1. */
  private line: number;
  private loading: Promise<void> = Promise.resolve();
  private isQueued = false;
  private loadTime = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly workbench: Workbench,
    readonly uri: Uri,
    private readonly graphviz: Graphviz,
    private readonly showSaved: (uri: Uri) => unknown,
  ) {
    this.line = (this.editor()?.selection.active.line ?? 0) + 1;
    // The engine reads the file while the page starts.
    this.reload();
    graphviz.start();
    ({ panel: this.panel, page: this.page } = openPanel<ToViewer, FromViewer>(workbench, {
      name: 'fstViewer',
      title: `View ${fileName(uri)}`,
      preserveFocus: true,
      onMessage: (message) => this.receive(message),
    }));
    const changed = (other: Uri): void => {
      if (!sameFile(other, uri)) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.reload(), Math.max(PAUSE, Math.min(this.loadTime, 1000)));
    };
    const listeners = Disposable.from(
      ...(uri.scheme === 'file' ? watchFolderOf(uri, changed) : []),
      onDidChooseKind(changed),
      workspace.onDidChangeTextDocument(({ document }) => changed(document.uri)),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('phrasebench.fst') && changed(uri)),
      window.onDidChangeTextEditorSelection(({ textEditor, selections }) => {
        if (sameFile(textEditor.document.uri, uri)) this.follow(selections[0].active.line + 1);
      }),
    );
    this.panel.onDidDispose(() => {
      listeners.dispose();
      clearTimeout(this.timer);
      for (const source of [this.closed, ...this.queries.values()]) source.cancel();
      this.loading
        .then(() => workbench.runJob('phrasebench/fst/closeView', { view: this.view }, {}))
        .catch(() => undefined);
    });
  }

  /** Shows the best paths of an input, or of the whole machine. */
  run(input?: string): void {
    this.page.post({ type: 'run', input });
  }

  /** Reads the text again, after any reading that is under way. */
  reload(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    this.loading = this.loading.then(() => this.load());
  }

  /** Where the text is, or else a column that does not cover the picture. */
  textColumn(): ViewColumn {
    const holdsText = ({ input }: { input: unknown }): boolean =>
      input instanceof TabInputText && sameFile(input.uri, this.uri);
    const groups = window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== this.panel.viewColumn);
    return (groups.find(({ tabs }) => tabs.some(holdsText)) ?? groups[0])?.viewColumn ?? ViewColumn.Beside;
  }

  private async load(): Promise<void> {
    this.isQueued = false;
    const { view, line, uri, workbench } = this;
    const { token } = this.closed;
    if (token.isCancellationRequested) return;
    const started = Date.now();
    try {
      const request = { view, line, source: await workbench.files.source(uri), kind: kindOf(uri) };
      const opened = await workbench.runJob('phrasebench/fst/openView', request, { token });
      this.loadTime = this.description ? Date.now() - started : 0;
      this.description = opened.description;
      this.page.post({ type: 'machine', ...opened, line: this.line });
    } catch (error) {
      if (!token.isCancellationRequested) this.page.post({ type: 'failure', text: explain(error) });
    }
  }

  private follow(line: number): void {
    if (line === this.line) return;
    this.line = line;
    const { machine = 1, laterMachineLines = [] } = this.description ?? {};
    const machineAtLine = laterMachineLines.findLastIndex((first) => first > 0 && first <= line) + 2;
    if (machineAtLine === machine) this.page.post({ type: 'cursor', line });
    else this.reload();
  }

  private async receive(message: FromViewer): Promise<void> {
    switch (message.type) {
      case 'query':
        return this.answer(message.id, this.ask(message.query));
      case 'place':
        return this.answer(message.id, this.graphviz.place(message.dot));
      case 'reveal':
        return this.reveal(message.line, message.takesFocus);
      case 'kind':
        return chooseKind(this.uri, message.kind);
      case 'machine':
        this.line = this.description?.laterMachineLines[message.machine - 2] || 1;
        return this.reload();
      case 'exportSvg':
        return this.save('svg', message.svg);
      case 'exportDot':
        return this.save('dot', String(await this.ask({ name: 'dot', params: message.params })));
      case 'savePaths':
        return this.savePaths(message.paths);
    }
  }

  private async answer(id: number, pending: Promise<ViewAnswer>): Promise<void> {
    const reply = await pending.then(
      (answer) => ({ answer }),
      (error: unknown) => ({ error: explain(error) }),
    );
    if (!this.closed.token.isCancellationRequested) this.page.post({ type: 'answer', id, ...reply });
  }

  /** A query cancels the one before it of the same name. */
  private async ask(query: ViewQuery): Promise<ViewAnswer> {
    this.queries.get(query.name)?.cancel();
    const cancel = new CancellationTokenSource();
    this.queries.set(query.name, cancel);
    const params = { view: this.view, query };
    return this.whenOpen(() => this.workbench.runJob('phrasebench/fst/queryView', params, { token: cancel.token }));
  }

  /** An engine that was restarted has lost the machine, and answers null until it is read again. */
  private async whenOpen<T>(job: () => Promise<T | null>): Promise<T> {
    let result = await job();
    if (result !== null) return result;
    this.reload();
    await this.loading;
    if ((result = await job()) === null) throw new Error(`${fileName(this.uri)} could not be read.`);
    return result;
  }

  private editor(): TextEditor | undefined {
    const editors = [window.activeTextEditor, ...window.visibleTextEditors];
    return editors.find((editor) => editor && sameFile(editor.document.uri, this.uri));
  }

  private async reveal(line: number, takesFocus: boolean): Promise<void> {
    // The page knows already, and must not take the move for the user's.
    this.line = line;
    if (this.uri.path.endsWith('.gz')) return;
    const editor = this.editor();
    if (editor && !takesFocus) {
      const { range } = editor.document.lineAt(Math.min(line, editor.document.lineCount) - 1);
      editor.selection = new Selection(range.end, range.start);
      return editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
    }
    // This also reaches a file that is too large for VS Code to show to extensions.
    const selection = new Range(line - 1, 0, line - 1, takesFocus ? 0 : 1 << 16);
    const viewColumn = editor?.viewColumn ?? this.textColumn();
    await commands.executeCommand('vscode.open', this.uri, { selection, viewColumn, preserveFocus: !takesFocus });
  }

  private async save(ending: string, text: string): Promise<void> {
    const output = await chooseOutput(this.uri, `${fstStem(this.uri)}.${ending}`);
    await workspace.fs.writeFile(output, Buffer.from(text));
    this.workbench.messages.inform(`The picture is in ${fileName(output)}.`, {
      Open: () => commands.executeCommand('vscode.open', output, { viewColumn: this.textColumn() }),
    });
  }

  private async savePaths(paths: PathsRequest): Promise<void> {
    const output = await chooseFstOutput(this.uri, `${fstStem(this.uri)}.paths`);
    const params = { view: this.view, paths, output: output.fsPath };
    await this.whenOpen(() =>
      this.workbench.runJob('phrasebench/fst/savePaths', params, { title: 'Saving the paths' }),
    );
    await this.showSaved(output);
  }
}

/** The folder is watched, since a file's name may hold the characters of a glob. */
function watchFolderOf(uri: Uri, changed: (uri: Uri) => void): Disposable[] {
  const watcher = workspace.createFileSystemWatcher(new RelativePattern(sibling(uri, '.'), '*'));
  return [watcher, watcher.onDidChange(changed), watcher.onDidCreate(changed)];
}

function explain(error: unknown): string {
  const data: FailureData | undefined = error instanceof ResponseError ? error.data : undefined;
  if (data?.notice) return [data.notice.message, data.notice.remedy].filter(Boolean).join(' ');
  return error instanceof Error ? error.message : String(error);
}
