import {
  TextDocuments,
  TextDocumentSyncKind,
  type CancellationToken,
  type Connection,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { LineDocument } from '../language/core/lineDocument';
import { toResponseError } from './errors';
import { registerJobHandlers } from './jobHandlers';
import { languageCapabilities, registerLanguageFeatures } from './languageFeatures';
import { registerModelHandlers } from './modelHandlers';
import type { Requests } from './protocol';

/** What handlers are registered on. They run on the thread that answers hovers, so anything slow is a job instead. */
export class Server {
  readonly documents = new TextDocuments<LineDocument>(LineDocument);

  constructor(readonly connection: Connection) {}

  onRequest<Method extends keyof Requests>(
    method: Method,
    handle: (params: Requests[Method]['params'], token: CancellationToken) => Promise<Requests[Method]['result']>,
  ): void {
    this.connection.onRequest(method, (params: Requests[Method]['params'], token: CancellationToken) =>
      handle(params, token).catch(toResponseError),
    );
  }
}

export function startServer(connection: Connection): void {
  const server = new Server(connection);
  connection.onInitialize(() => ({
    serverInfo: { name: 'phrasebench', version },
    capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental, ...languageCapabilities },
  }));

  registerLanguageFeatures(connection, server.documents);
  registerModelHandlers(server);
  registerJobHandlers(server);

  server.documents.listen(connection);
  connection.listen();
}
