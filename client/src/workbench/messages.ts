import { commands, Range, window, type OutputChannel } from 'vscode';
import { ErrorCodes, ResponseError } from 'vscode-languageclient/node';
import type { Notice } from '../../../server/src/formats/problem';
import type { FailureData } from '../../../server/src/lsp/protocol';
import { Dismissed } from './dismissed';
import type { Files } from './files';
import { plainMessage } from './plainText';

/** The buttons of a message, by their titles. */
export type Actions = Record<string, () => unknown>;

/** Tells the user things, and keeps them in the log. No method waits for the user. */
export class Messages {
  constructor(
    private readonly channel: OutputChannel,
    private readonly files: Files,
  ) {}

  log(line: string): void {
    this.channel.appendLine(line);
  }

  inform(text: string, actions: Actions = {}): void {
    this.log(text);
    this.show('information', text, actions);
  }

  warn(text: string, actions: Actions = {}): void {
    this.log(text);
    this.show('warning', text, actions);
  }

  /** In the command line's form, whose `file:line:column` the log turns into a link. */
  logNotice({ file, line, column, severity, message, remedy }: Notice): void {
    const path = file && (this.files.uriOf(file)?.fsPath ?? file);
    const place = [path, line, column].filter((part) => part !== undefined).join(':');
    this.log(`${place && `${place}: `}${severity}: ${message} ${remedy ?? ''}`.trimEnd());
  }

  /** Shows a notice, with a button that opens its place. `more` is the number of others that are only in the log. */
  showNotice({ file, line, column, severity, message, remedy }: Notice, more = 0): void {
    const actions: Actions = {};
    const uri = file === undefined ? undefined : this.files.uriOf(file);
    if (uri && line !== undefined) {
      const selection = new Range(line - 1, (column ?? 1) - 1, line - 1, (column ?? 1) - 1);
      actions.Open = () => commands.executeCommand('vscode.open', uri, { selection });
    }
    if (more > 0) actions[`Show ${more} More`] = () => this.channel.show(true);
    const place = file && `${file}${line === undefined ? '' : `, line ${line}`}:`;
    this.show(severity, [place, message, remedy].filter(Boolean).join(' '), actions);
  }

  /** Explains why a command stopped. */
  failure(error: unknown): void {
    if (error instanceof Dismissed) return;
    if (error instanceof ResponseError && error.code === ErrorCodes.PendingResponseRejected) {
      return this.warn('The command was cut short, because the language server stopped. Run it again.');
    }
    const data: FailureData | undefined = error instanceof ResponseError ? error.data : undefined;
    if (data?.notice) {
      this.logNotice(data.notice);
      return this.showNotice(data.notice);
    }
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    this.log(data?.stack ?? stack ?? message);
    this.show('error', `Phrasebench failed: ${message}`, { 'Show Log': () => this.channel.show(true) });
  }

  private show(severity: Notice['severity'], text: string, actions: Actions): void {
    const show = {
      information: window.showInformationMessage,
      warning: window.showWarningMessage,
      error: window.showErrorMessage,
    }[severity];
    Promise.resolve(show(plainMessage(text), ...Object.keys(actions)))
      .then((title) => title && actions[title]())
      .catch((error: unknown) => this.failure(error));
  }
}
