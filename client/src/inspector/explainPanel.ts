import { commands, Disposable, Range, Uri, ViewColumn, workspace, type WebviewPanel } from 'vscode';
import { ResponseError } from 'vscode-languageclient/node';
import type { ExplainParams, FailureData } from '../../../server/src/lsp/protocol';
import type { ExplainedPair } from '../../../server/src/model/explain/explanation';
import { requireModel } from '../commands/selectModel';
import { RunOptions } from '../prompts/runOptions';
import { modelName } from '../views/statusBar';
import type { FromInspector, Question, ToInspector } from '../webviews/inspector/messages';
import { Dismissed } from '../workbench/dismissed';
import { displayName, fileName } from '../workbench/files';
import { openPanel, type Page } from '../workbench/webviewPanel';
import type { Workbench } from '../workbench/workbench';
import { onDidChangeModel } from './modelChanges';
import { remember } from './remember';
import { textAtHand } from './textAtHand';

type Subject = Pick<ExplainParams, 'model' | 'text' | 'options'>;

/** Saving one of these may change a translation. */
const MODEL_FILE = /\.(?:tsv|ini|arpa)$|^model\.json$|^reordering-table/;

let inspector: Inspector | undefined;

export function registerExplainCommand(workbench: Workbench): void {
  workbench.translationActions.push({
    label: '$(inspect) Explain Translation',
    run: ({ model, document: { uri }, parts }) =>
      explain(workbench, { model, uri, source: parts.map(({ source }) => source).join('\n') }),
  });
  workbench.command('phrasebench.explainTranslation', async () => {
    const text = await textAtHand(workbench);
    return explain(workbench, { ...text, model: await requireModel(workbench, text.uri) });
  });
}

/** Shows how a text of the file `uri` is translated, and why not as `target`. A new inspector opens in `column`. */
export function explain(
  workbench: Workbench,
  { model, uri, source, target }: { model: string; uri: Uri; source: string; target?: string },
  column?: ViewColumn,
): Promise<void> {
  inspector ??= new Inspector(workbench, column, () => (inspector = undefined));
  const options = new RunOptions(workbench.context, 'translate', uri).values();
  return inspector.show({ model, text: source, options }, target);
}

/** The one inspector. It translates its sentence again whenever the question or the model changes. */
class Inspector {
  private readonly panel: WebviewPanel;
  private readonly page: Page<ToInspector, FromInspector>;
  private subject: Subject = { model: '', text: '' };
  private subjects = 0;
  private question: Question = { sentence: 0 };
  private isOutdated = false;
  private isBusy = false;
  private isClosed = false;

  constructor(
    private readonly workbench: Workbench,
    column: ViewColumn | undefined,
    onClose: () => void,
  ) {
    ({ panel: this.panel, page: this.page } = openPanel(workbench, {
      name: 'inspector',
      title: 'Translation Inspector',
      column,
      onMessage: (message: FromInspector) => this.handle(message),
    }));
    const listeners = Disposable.from(
      onDidChangeModel(() => this.refresh()),
      workbench.model.onDidChange(() => this.refresh()),
      workspace.onDidSaveTextDocument(({ uri }) => MODEL_FILE.test(fileName(uri)) && this.refresh()),
    );
    this.panel.onDidDispose(() => {
      this.isClosed = true;
      listeners.dispose();
      onClose();
    });
  }

  show(subject: Subject, whyNot?: string): Promise<void> {
    // Weights that are being tried out are worth trying on the next sentence too.
    const weights = subject.model === this.subject.model ? this.question.weights : undefined;
    this.subject = subject;
    this.subjects++;
    this.panel.reveal();
    return this.ask({ sentence: 0, weights, whyNot }, `Translating with ${modelName(subject.model)}`);
  }

  private async handle(message: FromInspector): Promise<unknown> {
    const { workbench, question } = this;
    const { model } = this.subject;
    switch (message.kind) {
      case 'ask':
        return this.ask({ ...question, ...message.changes });
      case 'weigh':
        return this.ask({ ...question, weights: message.weights ?? undefined });
      case 'saveWeights': {
        const { weights } = question;
        if (!weights) return;
        const { path } = await workbench.runJob(
          'phrasebench/saveWeights',
          { model, weights },
          { title: 'Saving weights' },
        );
        workbench.messages.inform(
          `Saved the weights in ${displayName(Uri.file(path))}. The old file is kept as a backup.`,
        );
        return this.ask({ ...this.question, weights: undefined });
      }
      case 'reveal':
        return reveal(message.pair);
      case 'concordance': {
        const { source, target, path, origin } = message.pair;
        const table = origin === 'table' || origin === 'unsaved' ? path : undefined;
        return commands.executeCommand('phrasebench.concordance', { source, target: table && target, table });
      }
      case 'remember':
        return remember(workbench, model, 'correction', { source: message.source, target: message.target });
    }
  }

  private ask(question: Question, title?: string): Promise<void> {
    this.question = question;
    return this.refresh(title);
  }

  /** A slider asks faster than sentences are translated, so only the latest question waits for its turn. */
  private async refresh(title?: string): Promise<void> {
    this.isOutdated = true;
    if (this.isBusy) return;
    this.isBusy = true;
    while (this.isOutdated && !this.isClosed) {
      this.isOutdated = false;
      const { subject, subjects, question } = this;
      const message = await this.workbench.runJob('phrasebench/explain', { ...subject, ...question }, { title }).then(
        (result): ToInspector => ({
          kind: 'explained',
          model: modelName(subject.model),
          subject: subjects,
          question,
          result,
        }),
        (error: unknown) => this.failure(error),
      );
      if (!this.isClosed) this.page.post(message);
    }
    this.isBusy = false;
  }

  private failure(error: unknown): ToInspector {
    if (error instanceof Dismissed) return { kind: 'failed', message: 'Cancelled.' };
    const data: FailureData | undefined = error instanceof ResponseError ? error.data : undefined;
    if (data?.notice?.code === 'model/weight-count' && this.question.weights) {
      this.question = { ...this.question, weights: undefined };
      this.isOutdated = true;
    } else {
      this.workbench.messages.failure(error);
    }
    return { kind: 'failed', message: data?.notice?.message ?? 'The sentence could not be explained.' };
  }
}

function reveal({ origin, path, line = 1 }: ExplainedPair): Thenable<unknown> | undefined {
  if (path === undefined) return undefined;
  if (origin === 'table' || origin === 'unsaved')
    return commands.executeCommand('phrasebench.revealTableEntry', { path, line });
  const selection = new Range(line - 1, 0, line - 1, 0);
  return commands.executeCommand('vscode.open', Uri.file(path), { selection, viewColumn: ViewColumn.One });
}
