import { commands, window, type CancellationToken, type Disposable, type ExtensionContext } from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import type { Jobs, Notifications, Requests } from '../../../server/src/lsp/protocol';
import { ActiveModel } from './activeModel';
import { Files } from './files';
import { JobRunner, type JobDisplay } from './jobRunner';
import { createLanguageClient } from './languageClient';
import { Messages } from './messages';
import type { TranslationAction } from './translationAction';

/** All that a feature of the extension needs. Each is one `register…(workbench)` call in extension.ts. */
export class Workbench {
  readonly files = new Files();
  readonly messages: Messages;
  readonly model: ActiveModel;
  readonly client: LanguageClient;
  /** What the user can do with a translated selection. A feature may add to the list. */
  readonly translationActions: TranslationAction[] = [];
  private readonly jobs: JobRunner;

  constructor(readonly context: ExtensionContext) {
    const log = this.own(window.createOutputChannel('Phrasebench'));
    this.messages = new Messages(log, this.files);
    this.model = this.own(new ActiveModel(context.workspaceState));
    this.client = createLanguageClient(context, log);
    this.jobs = this.own(new JobRunner(this.client, this.messages));
    this.command('phrasebench.showLog', () => log.show(true));
    this.command('phrasebench.restartServer', () =>
      this.client.state === State.Running ? this.client.restart() : this.client.start(),
    );
  }

  /** Disposes of `disposable` when the extension ends. */
  own<T extends Disposable>(disposable: T): T {
    this.context.subscriptions.push(disposable);
    return disposable;
  }

  /** Registers a command. What it throws is shown to the user, except `Dismissed`, which ends it quietly. */
  command<Args extends unknown[]>(id: `phrasebench.${string}`, run: (...args: Args) => unknown): void {
    this.own(
      commands.registerCommand(id, async (...args: Args) => {
        try {
          return await run(...args);
        } catch (error) {
          return this.messages.failure(error);
        }
      }),
    );
  }

  /** Asks the language server something that it answers at once. */
  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: CancellationToken,
  ): Promise<Requests[Method]['result']> {
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  /** Runs a job in the engine host, with its progress, notices and a Cancel button. A cancel throws `Dismissed`. */
  runJob<Method extends keyof Jobs>(
    method: Method,
    params: Jobs[Method]['params'],
    display: JobDisplay,
  ): Promise<Jobs[Method]['result']> {
    return this.jobs.run(method, params, display);
  }

  /** Each notification can have one listener. */
  onNotification<Method extends keyof Notifications>(
    method: Method,
    listener: (params: Notifications[Method]) => void,
  ): void {
    this.own(this.client.onNotification(method, listener));
  }
}
