import { CancellationTokenSource, commands, Range, Uri, window, workspace } from 'vscode';
import type { TextEditor, WebviewPanel } from 'vscode';
import type { ConcordancePage } from '../../../server/src/lsp/protocol';
import type { ConcordanceQuery } from '../../../server/src/model/concordance/concordance';
import { modelName } from '../views/statusBar';
import type { FromConcordance, ToConcordance } from '../webviews/concordance/messages';
import { exists, fileName, sibling } from '../workbench/files';
import { openPanel, type Page } from '../workbench/webviewPanel';
import type { Workbench } from '../workbench/workbench';
import { chooseCorpus, chosenCorpus, corpusOf } from './concordanceCorpus';
import { openLine } from './places';

const PAGE_SIZE = 50;
const TABLE_LANGUAGES = ['phrasebench-phrase-table', 'phrasebench-reordering-table'];
/** The lines from the top of a table that tell how its fields are separated. */
const SAMPLE_LINES = 200;

/** The argument of `phrasebench.concordance`: a table entry in model spelling, and the path of its table. */
export interface ConcordanceEntry {
  source: string;
  target?: string;
  table?: string;
}

export function registerConcordance(workbench: Workbench): void {
  const view = new ConcordanceView(workbench);
  workbench.command('phrasebench.concordance', async (argument: unknown) => {
    const editor = window.activeTextEditor;
    const entry = isEntry(argument) ? argument : editor && (await entryAtCursor(workbench, editor));
    if (entry) return view.show(entry.table ?? (await modelFor(workbench)), queryOfEntry(entry));
    const file = editor?.document.uri;
    const query = { phrase: editor ? selectedText(editor) : '', file: file?.fsPath, limit: PAGE_SIZE };
    return view.show(await modelFor(workbench, file), query);
  });
}

function isEntry(argument: unknown): argument is ConcordanceEntry {
  return typeof (argument as Partial<ConcordanceEntry> | undefined)?.source === 'string';
}

function queryOfEntry({ source, target }: ConcordanceEntry): ConcordanceQuery {
  const translation = target?.normalize('NFC').split(/[ \t]/).filter(Boolean).join(' ') || undefined;
  const only = translation === undefined ? undefined : { phrase: translation, consistent: true };
  return { phrase: source, exact: true, side: 'source', translation, only, limit: PAGE_SIZE };
}

/** A selection within one field of a table is looked up like any other text. */
async function entryAtCursor(workbench: Workbench, editor: TextEditor): Promise<ConcordanceEntry | undefined> {
  const { document, selection } = editor;
  if (!TABLE_LANGUAGES.includes(document.languageId)) return undefined;
  if (!selection.isEmpty && !/\|\|\||[\t\n]/.test(document.getText(selection))) return undefined;
  const line = document.lineAt(selection.start.line).text;
  const sample = document.getText(new Range(0, 0, SAMPLE_LINES, 0)).split(/\r?\n/);
  const phrases = await workbench.runJob('phrasebench/entryPhrases', { line, sample }, {});
  return phrases ? { ...phrases, table: document.uri.scheme === 'file' ? document.uri.fsPath : undefined } : undefined;
}

function selectedText({ document, selection }: TextEditor): string {
  const range = selection.isEmpty ? document.getWordRangeAtPosition(selection.active) : selection;
  return range ? document.getText(range).replace(/\r?\n/g, ' ').trim() : '';
}

/** The model that `file` lies in, the active one, or the only one in the workspace. */
export async function modelFor(workbench: Workbench, file?: Uri): Promise<string | undefined> {
  if (file?.scheme === 'file' && (await exists(sibling(file, 'model.json')))) return sibling(file, '.').fsPath;
  const active = workbench.model.path(file);
  if (active !== undefined) return active;
  const folders = (workspace.workspaceFolders ?? []).flatMap(({ uri }) => (uri.scheme === 'file' ? [uri.fsPath] : []));
  const found = (await workbench.request('phrasebench/findModels', { folders })).filter(
    ({ kind }) => kind === 'folder',
  );
  return found.length === 1 ? found[0].path : undefined;
}

class ConcordanceView {
  private open: { panel: WebviewPanel; page: Page<ToConcordance, FromConcordance> } | undefined;
  /** A model folder or a file in one, another toolkit's model, or a table. */
  private model: string | undefined;
  private query: ConcordanceQuery = { phrase: '', limit: PAGE_SIZE };
  private texts: ConcordancePage['texts'] | undefined;
  private running: CancellationTokenSource | undefined;

  constructor(private readonly workbench: Workbench) {}

  async show(model: string | undefined, query: ConcordanceQuery): Promise<void> {
    const inFolder = model !== undefined && (await exists(sibling(Uri.file(model), 'model.json')));
    this.model = inFolder ? sibling(Uri.file(model), '.').fsPath : model;
    if (this.open) this.open.panel.reveal();
    else {
      const onMessage = (message: FromConcordance): Promise<unknown> => this.handle(message);
      this.open = openPanel(this.workbench, { name: 'concordance', title: 'Concordance', onMessage });
      this.open.panel.onDidDispose(() => {
        this.open = undefined;
        this.running?.cancel();
      });
    }
    await this.search(query);
  }

  /** With a title, the job shows its progress and its warnings about the files. */
  private async search(query: ConcordanceQuery, title?: string): Promise<void> {
    const { workbench, model } = this;
    this.query = query;
    this.running?.cancel();
    const running = (this.running = new CancellationTokenSource());
    const post = (message: ToConcordance): void => {
      if (this.running === running) this.open?.page.post(message);
    };
    post({ kind: 'searching' });
    try {
      const { corpus, name = '' } = (await corpusOf(workbench, model)) ?? {};
      const display = { title, token: running.token };
      const result = corpus && (await workbench.runJob('phrasebench/concordance', { corpus, query }, display));
      if (!result) return post({ kind: 'noCorpus', model: model && modelName(model) });
      if (this.running === running) this.texts = result.texts;
      const [source, target] = [result.texts.source, result.texts.target].map((text) => fileName(this.uriOf(text)));
      post({ kind: 'found', query, result, names: { corpus: name, source, target } });
    } catch (error) {
      post({ kind: 'failed' });
      throw error;
    }
  }

  private uriOf(name: string): Uri {
    return this.workbench.files.uriOf(name) ?? Uri.file(name);
  }

  private async handle(message: FromConcordance): Promise<unknown> {
    const { workbench, model, texts } = this;
    switch (message.kind) {
      case 'search':
        return this.search(message.query);
      case 'chooseCorpus':
        await chooseCorpus(workbench, model);
        return this.search({ ...this.query, skip: 0 }, 'Indexing the corpus');
      case 'openLine':
        return texts && openLine(this.uriOf(texts[message.side]), message.line - 1, this.open?.panel);
      case 'showAlignment': {
        const files = chosenCorpus(workbench, model);
        return commands.executeCommand('phrasebench.showAlignment', { model, files, line: message.line });
      }
    }
  }
}
