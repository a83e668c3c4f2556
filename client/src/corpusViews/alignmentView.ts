import { commands, Disposable, RelativePattern, Selection, Uri, window, workspace } from 'vscode';
import type { TextEditor, WebviewPanel } from 'vscode';
import type { FailureData } from '../../../server/src/lsp/protocol';
import type { AlignedPair, PairRequest } from '../../../server/src/model/alignmentView/pairReader';
import { RunOptions } from '../prompts/runOptions';
import type { FromAlignment, Preferences, ToAlignment } from '../webviews/alignment/messages';
import { fileName, sameFile, sibling } from '../workbench/files';
import { openPanel, type Page } from '../workbench/webviewPanel';
import type { Workbench } from '../workbench/workbench';
import { changeFiles, engineFiles, entriesOf, mapFiles, pickRole, remember, roleOf } from './alignmentFiles';
import type { FileSet } from './alignmentFiles';
import { editLink } from './linkEdits';
import { columnFor, openLine } from './places';
import type { ScrollTogether } from './scrollTogether';

const PREFERENCES = 'alignmentView';
const DEFAULTS: Preferences = { hidden: [], heuristic: 'grow-diag-final-and', maxPhraseLength: 3, zoom: 0 };

/** The open alignment view. It shows the pair under the cursor of any of its files, and follows their edits. */
export class AlignmentView {
  readonly panel: WebviewPanel;
  private readonly page: Page<ToAlignment, FromAlignment>;
  private at: PairRequest['at'] = { role: 'source', line: 0 };
  private shown: AlignedPair | undefined;
  private watchers: Disposable[] = [];
  private isStale = false;
  private isClosed = false;
  private isUndoing = false;
  private loading: Promise<void> | undefined;
  /** Edits are made one after another, since each is worked out from the text that the last one left. */
  private edits: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workbench: Workbench,
    private readonly scrolling: ScrollTogether,
    public set: FileSet,
  ) {
    const onMessage = (message: FromAlignment): Promise<unknown> => this.handle(message);
    const opened = openPanel<ToAlignment, FromAlignment>(workbench, {
      name: 'alignment',
      title: 'Alignment',
      onMessage,
    });
    [this.panel, this.page] = [opened.panel, opened.page];
    const refreshFor = (uri: Uri): void => void (roleOf(this.set, uri) && this.refresh());
    const listeners = [
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        // A cursor that an edit or this view has moved is not the user's choice of a pair.
        if (textEditor === window.activeTextEditor && !this.panel.active && !this.isUndoing) this.follow(textEditor);
      }),
      window.onDidChangeActiveTextEditor((editor) => editor && !this.isUndoing && this.follow(editor)),
      workspace.onDidChangeTextDocument(({ document }) => refreshFor(document.uri)),
      workspace.onDidCloseTextDocument(({ uri }) => refreshFor(uri)),
      scrolling.onDidToggle(() => this.refresh()),
    ];
    this.panel.onDidDispose(() => {
      this.isClosed = true;
      Disposable.from(...listeners, ...this.watchers).dispose();
    });
  }

  private get preferences(): Preferences {
    return { ...DEFAULTS, ...this.workbench.context.workspaceState.get<Partial<Preferences>>(PREFERENCES) };
  }

  show(set: FileSet, at: PairRequest['at'] = { role: 'source', line: this.shown?.pair ?? 0 }): Promise<void> {
    [this.set, this.at] = [set, at];
    const titled = set.files.alignment ?? set.files.source;
    this.panel.title = titled ? `Alignment: ${fileName(titled)}` : 'Alignment';
    Disposable.from(...this.watchers).dispose();
    this.watchers = entriesOf(set.files).map(([, uri]) => {
      const watcher = workspace.createFileSystemWatcher(new RelativePattern(sibling(uri, '.'), '*'));
      const changed = (file: Uri): void => void (sameFile(file, uri) && this.refresh());
      return Disposable.from(watcher, watcher.onDidChange(changed), watcher.onDidCreate(changed));
    });
    return this.refresh();
  }

  private follow({ document, selection }: TextEditor): void {
    const role = roleOf(this.set, document.uri);
    const { line } = selection.active;
    if (role === undefined || role === 'aligner' || (role === this.at.role && line === this.at.line)) return;
    this.at = { role, line };
    void this.refresh();
  }

  /** Loads the pair again. Calls that come while it loads make one more load, of whatever is wanted by then. */
  private refresh(): Promise<void> {
    this.isStale = true;
    if (this.isClosed) return Promise.resolve();
    return (this.loading ??= this.loadWhileStale());
  }

  private async loadWhileStale(): Promise<void> {
    do {
      this.isStale = false;
      const message = await this.load().catch(failure);
      if (!this.isClosed) this.page.post(message);
    } while (this.isStale && !this.isClosed);
    this.loading = undefined;
  }

  private async load(): Promise<ToAlignment> {
    const { workbench, set, at } = this;
    const { heuristic, maxPhraseLength } = this.preferences;
    const request = { ...(await engineFiles(workbench, set)), at, heuristic, maxPhraseLength };
    const pair = await workbench.runJob('phrasebench/alignedPair', request, {});
    this.shown = pair;
    const { source, target, alignment } = set.files;
    if (set === this.set) {
      const links = alignment && pair.linePerPair ? [alignment] : [];
      this.scrolling.alsoParallel = [source ?? [], target ?? [], set.originals, links].flat();
    }
    const unsaved = request.files.alignment?.text !== undefined;
    const { preferences } = this;
    const names = mapFiles(set.files, fileName);
    return { kind: 'pair', pair, names, preferences, unsaved, scrollTogether: this.scrolling.isOn };
  }

  private async handle(message: FromAlignment): Promise<unknown> {
    const { workbench, set } = this;
    switch (message.kind) {
      case 'goTo':
        return this.goTo(message.pair);
      case 'toggle':
        // An edit can move the lines of a NAACL file from under the cursor.
        this.at = { role: 'source', line: message.pair };
        return this.inTurn(() => editLink(workbench, set, message.pair, message.link));
      case 'undo':
      case 'redo':
        return this.inTurn(() => this.undo(message.kind));
      case 'save':
        return this.inTurn(
          async () => set.files.alignment && (await workspace.openTextDocument(set.files.alignment)).save(),
        );
      case 'prefer':
        await workbench.context.workspaceState.update(PREFERENCES, { ...this.preferences, ...message.changes });
        return this.refresh();
      case 'scrollTogether':
        return this.scrolling.toggle();
      case 'chooseFiles':
        return this.show(await changeFiles(workbench, set));
      case 'chooseFile':
        return this.change({ [message.role]: await pickRole(message.role, set.files) });
      case 'computeDirections':
        return this.computeDirections();
      case 'openNotice': {
        const uri = workbench.files.uriOf(message.file);
        return uri && openLine(uri, message.line - 1, this.panel);
      }
    }
  }

  private inTurn(edit: () => Promise<unknown>): Promise<unknown> {
    const done = this.edits.then(edit);
    this.edits = done.catch(() => undefined);
    return done;
  }

  private async change(files: FileSet['files']): Promise<void> {
    const set = { ...this.set, files: { ...this.set.files, ...files } };
    await remember(this.workbench, set);
    await this.show(set);
  }

  /** Shows another pair, and takes the cursors of the files on screen along. */
  private async goTo(line: number): Promise<void> {
    this.at = { role: 'source', line };
    await this.refresh();
    const { shown } = this;
    for (const editor of window.visibleTextEditors) {
      const role = roleOf(this.set, editor.document.uri);
      if (!shown || role === undefined || role === 'aligner') continue;
      const wanted = role === 'source' || role === 'target' ? shown.pair : shown.lines[role];
      if (wanted === undefined) continue;
      editor.selection = new Selection(wanted, 0, wanted, 0);
      editor.revealRange(editor.selection);
    }
  }

  /** VS Code undoes only in the focused editor, so the alignment file has the focus for a moment. */
  private async undo(command: 'undo' | 'redo'): Promise<void> {
    const uri = this.set.files.alignment;
    if (!uri) return;
    this.isUndoing = true;
    try {
      await window.showTextDocument(uri, { viewColumn: columnFor(uri, this.panel), preview: false });
      await commands.executeCommand(command);
      this.panel.reveal();
    } finally {
      this.isUndoing = false;
    }
  }

  private async computeDirections(): Promise<void> {
    const { workbench } = this;
    const { source, target } = this.set.files;
    if (!source || !target) return this.show(await changeFiles(workbench, this.set));
    const options = new RunOptions(workbench.context, 'align', source).values();
    const texts = await workbench.files.sources([source, target]);
    const aligner = await workbench.runJob(
      'phrasebench/trainAligner',
      { source: texts[0], target: texts[1], options },
      { title: `Training an aligner on ${fileName(source)}` },
    );
    await this.change({ aligner: Uri.file(aligner) });
  }
}

/** Trouble is shown in the view, since a message for every move of the cursor would bury the user. */
function failure({ message, data }: Error & { data?: FailureData }): ToAlignment {
  return { kind: 'failed', notice: data?.notice ?? { code: 'alignment/failed', severity: 'error', message } };
}
