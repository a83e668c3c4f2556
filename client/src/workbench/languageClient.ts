import { window, type ExtensionContext, type OutputChannel } from 'vscode';
import { CloseAction, LanguageClient, TransportKind, type ErrorHandler } from 'vscode-languageclient/node';

/** How often in three minutes a server that dies is started again. */
const RESTARTS = 4;

export function createLanguageClient(context: ExtensionContext, outputChannel: OutputChannel): LanguageClient {
  const ours: { id: string }[] = context.extension.packageJSON.contributes.languages ?? [];
  const errorHandler: ErrorHandler = {
    error: (...args) => standardHandler.error(...args),
    closed: async () => {
      const result = await standardHandler.closed();
      if (result.action === CloseAction.Restart) {
        void window.showWarningMessage('The Phrasebench language server stopped unexpectedly, and was restarted.');
      }
      return result;
    },
  };
  const client = new LanguageClient(
    'phrasebench',
    'Phrasebench',
    { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
    {
      // The server recognises our formats in plain text by their content.
      documentSelector: [...ours.map(({ id }) => id), 'plaintext', 'ini', { pattern: '**/model.json' }],
      synchronize: { configurationSection: 'phrasebench' },
      outputChannel,
      errorHandler,
    },
  );
  const standardHandler: ErrorHandler = client.createDefaultErrorHandler(RESTARTS);
  return client;
}
